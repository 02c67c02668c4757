package dev.thaw.internal.collection;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.LazyFailures;
import dev.thaw.internal.bytecode.PlainCopies;
import java.io.Serial;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A collection or map that loads on first use, and from then on only forwards to an ordinary one. It tracks no changes:
 * a flush compares it with a snapshot, as it does any collection that the application assigns.
 *
 * @param <C> the ordinary collection or map
 */
public abstract class LazyContainer<C> implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // Always one of the JDK's serializable collections.
    private @Nullable C content;

    private transient @Nullable CollectionLoader loader;
    private String description = "";

    LazyContainer() {}

    /** Queuing additions, rather than loading for them, suits a list that is an inverse side with no index. */
    void bind(CollectionLoader source, boolean queuesAdditions) {
        loader = source;
    }

    public final boolean isLoaded() {
        return content != null;
    }

    /** Null once it is loaded, and after serialization. */
    public final @Nullable CollectionLoader loader() {
        return loader;
    }

    /** The ordinary collection or map, loaded if need be. */
    public final C content() {
        if (content == null) {
            if (loader == null) {
                throw LazyFailures.unreachable(description);
            }
            loader.load();
        }
        return requireNonNull(content);
    }

    /** Takes what was loaded, which must be of the kind that this container stands for. */
    @SuppressWarnings("unchecked")
    public void fill(Object loaded) {
        content = (C) loaded;
        loader = null;
    }

    /** Elements that were added without loading. */
    public List<Object> queued() {
        return List.of();
    }

    /** Forgets the queued elements, once the database has them. */
    public void clearQueued() {}

    /** The reading JVM may lack a generated subclass. */
    @Serial
    protected final Object writeReplace() {
        if (loader != null) {
            description = loader.describe();
        }
        return getClass().isSynthetic() ? PlainCopies.of(this, getClass().getSuperclass()) : this;
    }

    @Override
    public final String toString() {
        return content().toString();
    }
}
