package dev.thaw.internal.collection;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.ConstantClass;
import dev.thaw.internal.bytecode.Instantiator;
import dev.thaw.internal.mapping.Plural;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes lazy containers. Hibernate's own {@code Hibernate.initialize} passes over a collection that lacks one of its
 * interfaces, so where that interface exists the containers are of generated subclasses that have it.
 */
public final class LazyContainers {
    private static final @Nullable Class<?> INITIALIZABLE = findInitializable();
    private static final Map<Class<?>, Instantiator> SUBCLASSES = new ConcurrentHashMap<>();

    private LazyContainers() {}

    public static LazyContainer<?> unloaded(Plural mapping, CollectionLoader loader) {
        return create(mapping, loader);
    }

    /** A loaded container that forwards to the application's collection or map. */
    public static LazyContainer<?> around(Plural mapping, Object content) {
        LazyContainer<?> container = create(mapping, null);
        // An attribute that is declared as a Collection may hold a set.
        container.fill(
                container instanceof LazyList && !(content instanceof List<?>)
                        ? new ArrayList<>((Collection<?>) content)
                        : content);
        return container;
    }

    /** Gives a container that never loaded another loader. */
    public static void rebind(LazyContainer<?> container, Plural mapping, CollectionLoader loader) {
        container.forgetQueue();
        container.bind(mapping, loader);
    }

    private static LazyContainer<?> create(Plural mapping, @Nullable CollectionLoader loader) {
        LazyContainer<?> container = switch (mapping.shape()) {
            case COLLECTION, LIST -> new LazyList();
            case SET -> new LazySet();
            case SORTED_SET -> new LazySortedSet();
            case MAP -> new LazyMap();
            case SORTED_MAP -> new LazySortedMap();
        };
        if (INITIALIZABLE != null) {
            container = (LazyContainer<?>) SUBCLASSES
                    .computeIfAbsent(container.getClass(), LazyContainers::subclass)
                    .create();
        }
        container.bind(mapping, loader);
        return container;
    }

    private static @Nullable Class<?> findInitializable() {
        try {
            return Class.forName(
                    "org.hibernate.collection.spi.LazyInitializable", false, LazyContainers.class.getClassLoader());
        } catch (ClassNotFoundException absent) {
            return null;
        }
    }

    private static Instantiator subclass(Class<?> type) {
        String parent = Type.getInternalName(type);
        ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        file.visit(
                Opcodes.V17,
                Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
                parent + "$Initializable",
                null,
                parent,
                new String[] {Type.getInternalName(requireNonNull(INITIALIZABLE))});
        forward(file, "<init>", "()V", parent, "<init>", "()V");
        forward(file, "wasInitialized", "()Z", parent, "isLoaded", "()Z");
        forward(file, "forceInitialization", "()V", parent, "content", "()Ljava/lang/Object;");
        try {
            return Instantiator.of(MethodHandles.lookup().defineClass(file.toByteArray()));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Cannot define a subclass of " + type.getName(), e);
        }
    }

    private static void forward(
            ClassWriter file, String name, String descriptor, String parent, String called, String calledDescriptor) {
        MethodVisitor code = file.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, called, calledDescriptor, false);
        ConstantClass.end(code, Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
    }
}
