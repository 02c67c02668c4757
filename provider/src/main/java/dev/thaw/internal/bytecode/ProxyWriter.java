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
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.reflect.Method;
import java.util.List;
import java.util.function.UnaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the class file of a proxy: each method loads the instance, and then runs the entity's own code on it. */
final class ProxyWriter {
    private static final String PROXIED = Type.getInternalName(Proxied.class);
    private static final String PROXIES = Type.getInternalName(Proxies.class);

    private final Class<?> type;
    private final String idGetters;
    private final List<Method> methods;
    private final boolean withConstructor;
    private final String parent;
    private final String name;
    private final ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);

    ProxyWriter(Class<?> type, String idGetters, List<Method> methods, boolean withConstructor) {
        this.type = type;
        this.idGetters = idGetters;
        this.methods = methods;
        this.withConstructor = withConstructor;
        this.parent = Type.getInternalName(type);
        // Units may map one class with different ids. Spring takes "$$" as the mark of a generated subclass.
        this.name = parent + "$$Thaw$" + Integer.toHexString(idGetters.hashCode());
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
        writeProperty("thaw$idReader", Type.getDescriptor(UnaryOperator.class));
        if (withConstructor) {
            MethodVisitor code = begin(ACC_PUBLIC, "<init>", "()V");
            code.visitMethodInsn(INVOKESPECIAL, parent, "<init>", "()V", false);
            end(code, RETURN);
        }
        for (Method method : methods) {
            if (isEquality(method) && MethodScan.of(type, method, List.of()).dependsOnClass()) {
                writeOnPlainCopy(method);
            } else {
                writeLoading(method);
            }
        }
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
        end(getter, ARETURN);
        MethodVisitor setter = begin(ACC_PUBLIC, field, "(" + descriptor + ")V");
        setter.visitVarInsn(ALOAD, 1);
        setter.visitFieldInsn(PUTFIELD, name, field, descriptor);
        end(setter, RETURN);
    }

    private void writeLoading(Method method) {
        String descriptor = Type.getMethodDescriptor(method);
        int access = (method.getModifiers() & (ACC_PUBLIC | ACC_PROTECTED))
                | (method.isVarArgs() ? ACC_VARARGS : 0)
                | (method.isBridge() ? ACC_BRIDGE | ACC_SYNTHETIC : 0);
        MethodVisitor code = file.visitMethod(access, method.getName(), descriptor, GenericSignatures.of(method), null);
        code.visitVarInsn(ALOAD, 0);
        code.visitMethodInsn(INVOKESTATIC, PROXIES, "load", "(L" + PROXIED + ";)V", false);
        code.visitVarInsn(ALOAD, 0);
        int local = 1;
        for (Type parameter : Type.getArgumentTypes(method)) {
            code.visitVarInsn(parameter.getOpcode(ILOAD), local);
            local += parameter.getSize();
        }
        code.visitMethodInsn(INVOKESPECIAL, parent, method.getName(), descriptor, false);
        end(code, Type.getReturnType(method).getOpcode(IRETURN));
    }

    private static boolean isEquality(Method method) {
        String signature = method.getName() + Type.getMethodDescriptor(method);
        return signature.equals("equals(Ljava/lang/Object;)Z") || signature.equals("hashCode()I");
    }

    /** An equals or hashCode that asks for the class would set a proxy apart from other instances of the entity. */
    private void writeOnPlainCopy(Method method) {
        String descriptor = Type.getMethodDescriptor(method);
        MethodVisitor code = begin(ACC_PUBLIC, method.getName(), descriptor);
        if (method.getParameterCount() == 1) {
            code.visitVarInsn(ALOAD, 1);
        }
        code.visitMethodInsn(
                INVOKESTATIC,
                PROXIES,
                method.getName() + "AsPlain",
                "(L" + PROXIED + ";" + descriptor.substring(1),
                false);
        end(code, IRETURN);
    }

    private void writeReplacement() {
        MethodVisitor code = begin(ACC_PUBLIC, "writeReplace", "()Ljava/lang/Object;");
        code.visitLdcInsn(idGetters);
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
