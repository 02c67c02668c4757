package dev.thaw.internal.bytecode;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a hidden class whose code can use objects as constants. The JIT compiler sees through them, so a method handle
 * costs what a field access does, while it still reaches private and final fields in any class loader.
 */
public final class ConstantClass<T> {
    private static final Handle CLASS_DATA = new Handle(
            Opcodes.H_INVOKESTATIC,
            Type.getInternalName(MethodHandles.class),
            "classDataAt",
            MethodType.methodType(Object.class, MethodHandles.Lookup.class, String.class, Class.class, int.class)
                    .toMethodDescriptorString(),
            false);

    private final MethodHandles.Lookup host;
    private final Class<T> implemented;
    private final ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final List<Object> constants = new ArrayList<>();

    /** The class joins the package of {@code host}, and implements one interface. */
    public ConstantClass(MethodHandles.Lookup host, Class<T> implemented) {
        this.host = host;
        this.implemented = implemented;
        String parent = Type.getInternalName(Object.class);
        file.visit(
                Opcodes.V17,
                Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
                Type.getInternalName(host.lookupClass()) + "$Compiled",
                null,
                parent,
                new String[] {Type.getInternalName(implemented)});
        MethodVisitor code = file.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
        end(code, Opcodes.RETURN);
    }

    /** Starts a method, which must have no branches. */
    public MethodVisitor method(String name, MethodType type) {
        return file.visitMethod(Opcodes.ACC_PUBLIC, name, type.toMethodDescriptorString(), null, null);
    }

    public static void end(MethodVisitor code, int returnOpcode) {
        code.visitInsn(returnOpcode);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    public <C> void push(MethodVisitor code, Class<C> type, C constant) {
        code.visitLdcInsn(new ConstantDynamic("_", Type.getDescriptor(type), CLASS_DATA, constants.size()));
        constants.add(constant);
    }

    /** Calls the handle that lies under its arguments. */
    public static void invoke(MethodVisitor code, MethodType type) {
        code.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL,
                Type.getInternalName(MethodHandle.class),
                "invokeExact",
                type.toMethodDescriptorString(),
                false);
    }

    public static void call(MethodVisitor code, int opcode, Class<?> owner, String name, MethodType type) {
        code.visitMethodInsn(
                opcode, Type.getInternalName(owner), name, type.toMethodDescriptorString(), owner.isInterface());
    }

    public T instantiate() {
        try {
            Class<?> compiled = host.defineHiddenClassWithClassData(file.toByteArray(), List.copyOf(constants), true)
                    .lookupClass();
            return implemented.cast(Reflection.open(compiled.getConstructor()).newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot define the generated " + implemented.getSimpleName(), e);
        }
    }
}
