package dev.thaw.internal.collection;

import java.io.Serial;
import java.util.Set;

/** A lazy {@code Set}. */
public sealed class LazySet extends LazyCollection<Set<Object>> implements Set<Object> permits LazySortedSet {
    @Serial
    private static final long serialVersionUID = 1;

    public LazySet(CollectionLoader loader) {
        super(loader);
    }
}
