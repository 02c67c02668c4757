package dev.thaw.internal.bytecode;

import jakarta.persistence.PersistenceException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The exception for a lazy load that comes too late. */
public final class LazyFailures {
    private LazyFailures() {}

    /** It is Hibernate's exception where that class exists, so that code which catches it goes on working. */
    public static RuntimeException unreachable(String what) {
        String message =
                "Cannot load " + what + ": its EntityManager was closed, or its owner detached, before the first use."
                        + " Fetch it with the query (join fetch, or an entity graph), or use it while the EntityManager is open";
        for (ClassLoader loader :
                Arrays.asList(Thread.currentThread().getContextClassLoader(), LazyFailures.class.getClassLoader())) {
            RuntimeException compatible = hibernateException(message, loader);
            if (compatible != null) {
                return compatible;
            }
        }
        return new PersistenceException(message);
    }

    private static @Nullable RuntimeException hibernateException(String message, @Nullable ClassLoader loader) {
        try {
            return Class.forName("org.hibernate.LazyInitializationException", true, loader)
                    .asSubclass(RuntimeException.class)
                    .getConstructor(String.class)
                    .newInstance(message);
        } catch (ReflectiveOperationException absent) {
            return null;
        }
    }
}
