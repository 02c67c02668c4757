package dev.thaw;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.state.LoadStates;
import org.jspecify.annotations.Nullable;

/** Inspects and loads lazy references and collections. */
public final class Lazy {
    private Lazy() {}

    /** Loads a lazy reference or collection now. Does nothing for null or any other object. */
    public static void initialize(@Nullable Object value) {
        LoadStates.load(value);
    }

    /** Returns false only for a lazy reference or collection that is not loaded yet. */
    public static boolean isInitialized(@Nullable Object value) {
        return LoadStates.isLoaded(value);
    }

    /** Loads a lazy reference, and returns the plain instance behind it. Any other object is returned as it is. */
    @SuppressWarnings("unchecked")
    public static <T> T unproxy(T entity) {
        return (T) Proxies.unproxy(entity);
    }

    /** Returns the class of an entity, looking through a proxy without loading it. */
    @SuppressWarnings("unchecked")
    public static <T> Class<? extends T> entityClass(T entity) {
        return (Class<? extends T>) Proxies.entityClass(entity);
    }
}
