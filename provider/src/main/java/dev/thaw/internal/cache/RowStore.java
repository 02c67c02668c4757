package dev.thaw.internal.cache;

import org.jspecify.annotations.Nullable;

/** Where one region keeps its rows. It hides JCache, which may be absent. */
interface RowStore {
    @Nullable
    CachedRow get(Object key);

    void put(Object key, CachedRow row);

    void remove(Object key);

    void clear();

    /** Gives up what was made for it alone. */
    void close();
}
