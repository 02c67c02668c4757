package dev.thaw.internal.collection;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.LazyFailures;
import java.io.IOException;
import java.io.ObjectOutputStream;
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
public abstract sealed class LazyContainer<C> implements Serializable permits LazyCollection, LazyMap {
    @Serial
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // Always one of the JDK's serializable collections.
    private @Nullable C content;

    private transient @Nullable CollectionLoader loader;
    private String description = "";

    LazyContainer(CollectionLoader loader) {
        this.loader = loader;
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

    @Serial
    private void writeObject(ObjectOutputStream out) throws IOException {
        if (loader != null) {
            description = loader.describe();
        }
        out.defaultWriteObject();
    }

    @Override
    public final String toString() {
        return content().toString();
    }
}
