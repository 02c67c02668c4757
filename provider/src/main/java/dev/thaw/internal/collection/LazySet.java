package dev.thaw.internal.collection;

import java.io.Serial;
import java.util.Set;

/** A lazy {@code Set}. */
public class LazySet extends LazyCollection<Set<Object>> implements Set<Object> {
    @Serial
    private static final long serialVersionUID = 1;

    LazySet() {}
}
