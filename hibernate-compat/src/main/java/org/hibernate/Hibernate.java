package org.hibernate;

import dev.thaw.Lazy;
import jakarta.persistence.Persistence;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Inspects and loads lazy references and collections, through {@link Lazy}. */
public final class Hibernate {
    private Hibernate() {}

    /** Loads a lazy reference or collection now. */
    public static void initialize(@Nullable Object value) {
        Lazy.initialize(value);
    }

    /** Returns false only for a lazy reference or collection that is not loaded yet. */
    public static boolean isInitialized(@Nullable Object value) {
        return Lazy.isInitialized(value);
    }

    /** Returns whether an entity and one of its attributes are both loaded. */
    public static boolean isPropertyInitialized(Object entity, String attribute) {
        return Persistence.getPersistenceUtil().isLoaded(entity, attribute);
    }

    /** Returns the class of an entity, looking through a proxy. */
    public static <T> Class<? extends T> getClass(T entity) {
        return Lazy.entityClass(entity);
    }

    /** The same as {@link #getClass(Object)}, which never needs to load the entity. */
    public static <T> Class<? extends T> getClassLazy(T entity) {
        return Lazy.entityClass(entity);
    }

    /** Returns whether an entity, or the one behind a proxy, is of a class. */
    public static boolean isInstance(@Nullable Object entity, Class<?> type) {
        return type.isInstance(entity) || (entity != null && type.isAssignableFrom(Lazy.entityClass(entity)));
    }

    /** Loads a lazy reference, and returns the plain instance behind it. */
    public static @Nullable Object unproxy(@Nullable Object value) {
        return value == null ? null : Lazy.unproxy(value);
    }

    /** As {@link #unproxy(Object)}, with a cast. */
    public static <T> @Nullable T unproxy(@Nullable T value, Class<T> type) {
        return type.cast(unproxy(value));
    }

    /** Returns the size of a collection, loading it if need be. */
    public static int size(Collection<?> collection) {
        return collection.size();
    }

    /** Returns whether a collection is empty, loading it if need be. */
    public static boolean isEmpty(Collection<?> collection) {
        return collection.isEmpty();
    }

    /** Returns whether a collection holds an element, loading it if need be. */
    public static <T> boolean contains(Collection<? super T> collection, T element) {
        return collection.contains(element);
    }
}
