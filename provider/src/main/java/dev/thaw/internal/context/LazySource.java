package dev.thaw.internal.context;

import dev.thaw.internal.state.ReferenceProperty;
import org.jspecify.annotations.Nullable;

/** Loads what one result left lazy. Knowing the whole result, it can load the siblings of what is asked for too. */
public interface LazySource {
    /** Loads a proxy, which was reached through {@code via} or else came from {@code getReference}. */
    void load(Entry proxy, @Nullable ReferenceProperty via);

    /** Only a use by the application loads {@code inBatch}, where the mapping asks for that. */
    void load(CollectionState collection, boolean inBatch);
}
