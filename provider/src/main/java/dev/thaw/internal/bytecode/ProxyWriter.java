package dev.thaw.internal.bytecode;

import static org.objectweb.asm.Opcodes.ACC_BRIDGE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;
import static org.objectweb.asm.Opcodes.ACC_VARARGS;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_APPEND;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.F_SAME1;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the class file of a proxy: each method loads the plain instance, and calls the same method on it. */
final class ProxyWriter {
    private static final String PROXIED = Type.getInternalName(Proxied.class);
    private static final String PROXIES = Type.getInternalName(Proxies.class);

    private static final Handle LINK = new Handle(
            H_INVOKESTATIC,
            PROXIES,
            "link",
            MethodType.methodType(CallSite.class, MethodHandles.Lookup.class, String.class, MethodType.class)
                    .toMethodDescriptorString(),
            false);

    private final Class<?> type;
    private final IdMembers ids;
    private final List<Method> methods;
    private final boolean withConstructor;
    private final String parent;
    private final String name;
    private final ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);

    ProxyWriter(Class<?> type, IdMembers ids, List<Method> methods, boolean withConstructor) {
        this.type = type;
        this.ids = ids;
        this.methods = methods;
        this.withConstructor = withConstructor;
        this.parent = Type.getInternalName(type);
        // Units may map one class with different ids. Spring takes "$$" as the mark of a generated subclass.
        this.name = parent + "$$Thaw$" + Integer.toHexString(ids.text().hashCode());
    }

    String className() {
        return name.replace('/', '.');
    }

    byte[] write() {
        Class<?> hibernateProxy = ProxyClass.load(HibernateProxies.PROXY, type);
        String[] interfaces = hibernateProxy == null
                ? new String[] {PROXIED}
                : new String[] {PROXIED, Type.getInternalName(hibernateProxy)};
        file.visit(V17, ACC_PUBLIC | ACC_SUPER | ACC_SYNTHETIC, name, null, parent, interfaces);
        writeProperty("thaw$loader", Type.getDescriptor(ProxyLoader.class));
        writeProperty("thaw$target", Type.getDescriptor(Object.class));
        writeProperty("thaw$idReader", Type.getDescriptor(UnaryOperator.class));
        writeProperty("thaw$standsForSuperclass", Type.BOOLEAN_TYPE.getDescriptor());
        if (withConstructor) {
            MethodVisitor code = begin(ACC_PUBLIC, "<init>", "()V");
            code.visitMethodInsn(INVOKESPECIAL, parent, "<init>", "()V", false);
            end(code, RETURN);
        }
        methods.forEach(this::writeForwarding);
        writeReplacement();
        if (hibernateProxy != null) {
            writeLazyInitializerGetter();
        }
        return file.toByteArray();
    }

    private void writeProperty(String field, String descriptor) {
        file.visitField(ACC_PRIVATE | ACC_TRANSIENT | ACC_SYNTHETIC, field, descriptor, null, null);
        MethodVisitor getter = begin(ACC_PUBLIC, field, "()" + descriptor);
        getter.visitFieldInsn(GETFIELD, name, field, descriptor);
        end(getter, Type.getType(descriptor).getOpcode(IRETURN));
        MethodVisitor setter = begin(ACC_PUBLIC, field, "(" + descriptor + ")V");
        setter.visitVarInsn(Type.getType(descriptor).getOpcode(ILOAD), 1);
        setter.visitFieldInsn(PUTFIELD, name, field, descriptor);
        end(setter, RETURN);
    }

    /** With no target, as in the constructor or in the id's getter before the load, the entity's own code runs. */
    private void writeForwarding(Method method) {
        String descriptor = Type.getMethodDescriptor(method);
        int returns = Type.getReturnType(method).getOpcode(IRETURN);
        int target = Type.getArgumentsAndReturnSizes(descriptor) >> 2;
        int access = (method.getModifiers() & (ACC_PUBLIC | ACC_PROTECTED))
                | (method.isVarArgs() ? ACC_VARARGS : 0)
                | (method.isBridge() ? ACC_BRIDGE | ACC_SYNTHETIC : 0);
        MethodVisitor code = file.visitMethod(access, method.getName(), descriptor, GenericSignatures.of(method), null);
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(
                INVOKESTATIC,
                PROXIES,
                ids.hasGetter(type, method) ? "targetIfLoaded" : "target",
                "(L" + PROXIED + ";)Ljava/lang/Object;",
                false);
        code.visitTypeInsn(CHECKCAST, parent);
        code.visitVarInsn(ASTORE, target);
        Label forward = new Label();
        code.visitVarInsn(ALOAD, target);
        code.visitJumpInsn(IFNONNULL, forward);
        pushCall(code, 0, method);
        code.visitMethodInsn(INVOKESPECIAL, parent, method.getName(), descriptor, false);
        code.visitInsn(returns);

        code.visitLabel(forward);
        code.visitFrame(F_APPEND, 1, new Object[] {parent}, 0, null);
        if (method.getName().equals("equals") && descriptor.equals("(Ljava/lang/Object;)Z")) {
            keepReflexive(code, target);
        }
        pushCall(code, target, method);
        if (Modifier.isPublic(method.getModifiers()) || ProxyClass.isInPackageOf(type, method)) {
            code.visitMethodInsn(INVOKEVIRTUAL, parent, method.getName(), descriptor, false);
        } else {
            code.visitInvokeDynamicInsn(method.getName(), "(L" + parent + ";" + descriptor.substring(1), LINK);
        }
        if (method.getReturnType().isAssignableFrom(type)) {
            returnProxyForTarget(code, target, method);
        }
        end(code, returns);
    }

    private static void pushCall(MethodVisitor code, int receiver, Method method) {
        code.visitVarInsn(ALOAD, receiver);
        int local = 1;
        for (Type parameter : Type.getArgumentTypes(method)) {
            code.visitVarInsn(parameter.getOpcode(ILOAD), local);
            local += parameter.getSize();
        }
    }

    /** An equals that compares classes or fields would else find that the proxy differs from itself. */
    private static void keepReflexive(MethodVisitor code, int target) {
        Label other = new Label();
        code.visitVarInsn(ALOAD, 0);
        code.visitVarInsn(ALOAD, 1);
        code.visitJumpInsn(IF_ACMPNE, other);
        code.visitVarInsn(ALOAD, target);
        code.visitVarInsn(ASTORE, 1);
        code.visitLabel(other);
        code.visitFrame(F_SAME, 0, null, 0, null);
    }

    private void returnProxyForTarget(MethodVisitor code, int target, Method method) {
        Label other = new Label();
        code.visitInsn(DUP);
        code.visitVarInsn(ALOAD, target);
        code.visitJumpInsn(IF_ACMPNE, other);
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, name, "thaw$standsForSuperclass", Type.BOOLEAN_TYPE.getDescriptor());
        code.visitJumpInsn(IFNE, other);
        code.visitVarInsn(ALOAD, 0);
        code.visitInsn(ARETURN);
        code.visitLabel(other);
        code.visitFrame(F_SAME1, 0, null, 1, new Object[] {Type.getInternalName(method.getReturnType())});
    }

    private void writeReplacement() {
        MethodVisitor code = begin(ACC_PUBLIC, "writeReplace", "()Ljava/lang/Object;");
        code.visitLdcInsn(ids.text());
        code.visitMethodInsn(
                INVOKESTATIC,
                PROXIES,
                "replaceForSerialization",
                "(L" + PROXIED + ";Ljava/lang/String;)Ljava/lang/Object;",
                false);
        end(code, ARETURN);
    }

    private void writeLazyInitializerGetter() {
        String initializer = HibernateProxies.INITIALIZER.replace('.', '/');
        MethodVisitor code =
                file.visitMethod(ACC_PUBLIC, "getHibernateLazyInitializer", "()L" + initializer + ";", null, null);
        // It looks like a property, which JSON libraries would write. An absent annotation class does no harm.
        code.visitAnnotation("Lcom/fasterxml/jackson/annotation/JsonIgnore;", true)
                .visitEnd();
        code.visitAnnotation("Ljakarta/json/bind/annotation/JsonbTransient;", true)
                .visitEnd();
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(
                INVOKESTATIC,
                Type.getInternalName(HibernateProxies.class),
                "initializerOf",
                "(L" + PROXIED + ";)Ljava/lang/Object;",
                false);
        code.visitTypeInsn(CHECKCAST, initializer);
        end(code, ARETURN);
    }

    /** Starts a method and pushes {@code this}. */
    private MethodVisitor begin(int access, String method, String descriptor) {
        MethodVisitor code = file.visitMethod(access, method, descriptor, null, null);
        code.visitVarInsn(ALOAD, 0);
        return code;
    }

    private static void end(MethodVisitor code, int returnOpcode) {
        code.visitInsn(returnOpcode);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
