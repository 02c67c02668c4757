package dev.thaw.internal.state;

import org.jspecify.annotations.Nullable;

/** What a row holds for a collection. */
public interface CollectionSlot {
    /** The collection or map to put into the attribute. */
    @Nullable
    Object container();
}
