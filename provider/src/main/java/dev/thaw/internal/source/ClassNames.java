package dev.thaw.internal.source;

import jakarta.persistence.PersistenceException;
import org.jspecify.annotations.Nullable;

/** Finds the classes that descriptors name. */
public final class ClassNames {
    private ClassNames() {}

    /** The class, not initialized, or null if there is none. A nested class may be written with a dot. */
    public static @Nullable Class<?> find(String name, ClassLoader loader) {
        String candidate = name;
        while (true) {
            try {
                return Class.forName(candidate, false, loader);
            } catch (ClassNotFoundException e) {
                int dot = candidate.lastIndexOf('.');
                if (dot < 0) {
                    return null;
                }
                candidate = candidate.substring(0, dot) + '$' + candidate.substring(dot + 1);
            } catch (LinkageError e) {
                throw new PersistenceException("The class " + name + " cannot be loaded: " + e, e);
            }
        }
    }
}
