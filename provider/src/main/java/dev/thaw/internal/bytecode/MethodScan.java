package dev.thaw.internal.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Reads the code of an entity's method, and of what it calls past any override, to tell if it can run on a proxy. */
final class MethodScan {
    private final Map<String, Class<?>> hierarchy = new HashMap<>();
    private final IdMembers ids;
    private final Set<Call> seen = new HashSet<>();
    private final Deque<Call> open = new ArrayDeque<>();
    private Finding finding = Finding.SAFE;

    enum Finding {
        /** It reaches all state but the id through methods that a proxy forwards. */
        SAFE,
        USES_STATE,
        UNREADABLE
    }

    private record Call(Class<?> owner, String name, String descriptor) {}

    private MethodScan(Class<?> entity, IdMembers ids) {
        this.ids = ids;
        for (Class<?> level = entity; level != null && level != Object.class; level = level.getSuperclass()) {
            hierarchy.put(Type.getInternalName(level), level);
        }
    }

    static Finding of(Class<?> entity, Method method, IdMembers ids) {
        MethodScan scan = new MethodScan(entity, ids);
        scan.open.add(new Call(method.getDeclaringClass(), method.getName(), Type.getMethodDescriptor(method)));
        while (!scan.open.isEmpty() && scan.finding == Finding.SAFE) {
            scan.read(scan.open.remove());
        }
        return scan.finding;
    }

    private void read(Call call) {
        try (InputStream file = call.owner.getResourceAsStream("/" + Type.getInternalName(call.owner) + ".class")) {
            new ClassReader(file)
                    .accept(
                            new ClassVisitor(Opcodes.ASM9) {
                                @Override
                                public @Nullable MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        String signature,
                                        String[] exceptions) {
                                    return name.equals(call.name) && descriptor.equals(call.descriptor)
                                            ? new Body()
                                            : null;
                                }
                            },
                            ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        } catch (IOException | IllegalArgumentException unreadable) {
            finding = Finding.UNREADABLE;
        }
    }

    /** Follows a call that no override can catch. */
    private void follow(String owner, String name, String descriptor, boolean virtual) {
        for (Class<?> level = hierarchy.get(owner);
                level != null && level != Object.class;
                level = level.getSuperclass()) {
            for (Method method : level.getDeclaredMethods()) {
                if (method.getName().equals(name)
                        && Type.getMethodDescriptor(method).equals(descriptor)) {
                    Call call = new Call(level, name, descriptor);
                    if ((!virtual || Modifier.isPrivate(method.getModifiers())) && seen.add(call)) {
                        open.add(call);
                    }
                    return;
                }
            }
        }
    }

    private final class Body extends MethodVisitor {
        Body() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            boolean usesState = opcode == Opcodes.PUTFIELD || (opcode == Opcodes.GETFIELD && !ids.hasField(name));
            if (usesState && hierarchy.containsKey(owner)) {
                finding = Finding.USES_STATE;
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            follow(owner, name, descriptor, opcode == Opcodes.INVOKEVIRTUAL);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle lambda) {
                    follow(
                            lambda.getOwner(),
                            lambda.getName(),
                            lambda.getDesc(),
                            lambda.getTag() == Opcodes.H_INVOKEVIRTUAL);
                }
            }
        }
    }
}
