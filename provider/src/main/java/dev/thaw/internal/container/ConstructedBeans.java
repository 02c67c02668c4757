package dev.thaw.internal.container;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Beans from the application's factory function, or else from their no-argument constructors. */
final class ConstructedBeans implements BeanSource {
    private final Map<Class<?>, Object> instances = new ConcurrentHashMap<>();
    private final @Nullable Function<Class<?>, ?> factory;

    ConstructedBeans(@Nullable Function<Class<?>, ?> factory) {
        this.factory = factory;
    }

    @Override
    public <T> T get(Class<T> type) {
        Object instance = instances.get(type);
        if (instance == null) {
            // Not computeIfAbsent: making one bean may ask for another.
            Object made = factory == null ? construct(type) : factory.apply(type);
            instance = Objects.requireNonNullElse(instances.putIfAbsent(type, made), made);
        }
        return type.cast(instance);
    }

    private static Object construct(Class<?> type) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (NoSuchMethodException e) {
            throw new PersistenceException(type.getName() + " needs a constructor without parameters", e);
        } catch (InvocationTargetException e) {
            throw new PersistenceException(
                    "The constructor of " + type.getName() + " threw " + e.getCause(), e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException("Cannot create an instance of " + type.getName(), e);
        }
    }
}
