package dev.thaw.internal.cache;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The cached rows of one hierarchy.
 *
 * <p>A transaction takes a row out before it writes it, and while any transaction is writing, nobody may put a row in.
 * Nor may a reader whose view of the database is older than the end of the last write. So the cache never holds what is
 * uncommitted or overtaken.
 */
final class Region {
    private final RowStore store;
    private final AtomicLong clock;
    private int writers;
    private long writesBegun;
    private long lastWriteEnded;

    Region(RowStore store, AtomicLong clock) {
        this.store = store;
        this.clock = clock;
    }

    RowStore store() {
        return store;
    }

    synchronized void offer(Object key, CachedRow row, long readSince) {
        if (writers == 0 && lastWriteEnded <= readSince) {
            store.put(key, row);
        }
    }

    /** Returns the ticket for {@link #endWrite}. */
    synchronized long beginWrite() {
        writesBegun++;
        return ++writers == 1 ? writesBegun : -1;
    }

    /** The committed rows go in only if no other writer overlapped, as the order of commits is unknown. */
    synchronized void endWrite(long ticket, Map<Object, CachedRow> committed) {
        writers--;
        lastWriteEnded = clock.incrementAndGet();
        if (ticket == writesBegun) {
            committed.forEach(store::put);
        }
    }

    /** Takes out one row, or all if the key is null, on the application's word that they have changed. */
    void evict(@Nullable Object key) {
        long ticket = beginWrite();
        try {
            if (key == null) {
                store.clear();
            } else {
                store.remove(key);
            }
        } finally {
            endWrite(ticket, Map.of());
        }
    }
}
