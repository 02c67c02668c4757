package dev.thaw.internal.bytecode;

import jakarta.persistence.PersistenceException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import org.jspecify.annotations.Nullable;

/** Creates instances of an entity, embeddable or id class, also of one that lacks the constructor it should have. */
public final class Instantiator {
    private final Constructor<?> constructor;

    private final boolean ordinary;

    private Instantiator(Constructor<?> constructor, boolean ordinary) {
        this.constructor = constructor;
        this.ordinary = ordinary;
    }

    /** Uses the canonical constructor of a record, else the one without parameters, else none. */
    public static Instantiator of(Class<?> type) {
        Constructor<?> constructor = constructorOf(type);
        return constructor == null ? running(null, type) : new Instantiator(Reflection.open(constructor), true);
    }

    /** Creates a {@code type} by running only the given constructor of a superclass, which may be private, or none. */
    static Instantiator running(@Nullable Constructor<?> inherited, Class<?> type) {
        try {
            // Named as text because the compiler's warning about this supported class cannot be suppressed.
            Class<?> factoryClass = Class.forName("sun.reflect.ReflectionFactory");
            Object factory = factoryClass.getMethod("getReflectionFactory").invoke(null);
            Method make = factoryClass.getMethod("newConstructorForSerialization", Class.class, Constructor.class);
            Constructor<?> run = inherited == null ? Object.class.getConstructor() : inherited;
            return new Instantiator((Constructor<?>) make.invoke(factory, type, run), false);
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException(
                    "Cannot create a " + type.getName() + ". Give it a protected constructor without parameters", e);
        }
    }

    static @Nullable Constructor<?> constructorOf(Class<?> type) {
        RecordComponent[] components = type.isRecord() ? type.getRecordComponents() : new RecordComponent[0];
        Class<?>[] parameters = new Class<?>[components.length];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = components[i].getType();
        }
        try {
            return type.getDeclaredConstructor(parameters);
        } catch (NoSuchMethodException e) {
            return null;
        }
    }

    public Object create(@Nullable Object... arguments) {
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw Reflection.failure(constructor, e);
        }
    }

    /** A handle without parameters that returns a new instance as an {@code Object}. */
    public MethodHandle asHandle() {
        try {
            if (ordinary && !Modifier.isAbstract(constructor.getDeclaringClass().getModifiers())) {
                return MethodHandles.lookup()
                        .unreflectConstructor(constructor)
                        .asType(MethodType.methodType(Object.class));
            }
            return MethodHandles.insertArguments(
                    MethodHandles.lookup()
                            .unreflect(Instantiator.class.getMethod("create", Object[].class))
                            .asFixedArity(),
                    0,
                    this,
                    new Object[0]);
        } catch (ReflectiveOperationException e) {
            throw Reflection.failure(constructor, e);
        }
    }
}
