package dev.thaw.internal.cache;

import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.TableName;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Knows when a transaction of the factory that updated a row last began to commit. Rows share a fixed number of slots,
 * so it may take one row for another. It is shared by threads.
 */
public final class RowClock {
    /** The slot of writes whose tables are unknown. */
    static final int ANY_TABLE = 0;

    private static final int SLOTS = 8191;

    private final AtomicLongArray committed = new AtomicLongArray(SLOTS + 1);

    static int slotOf(EntityMapping entity, Object key) {
        return slot(31 * entity.root().name().hashCode() + key.hashCode());
    }

    /** The slot of writes that may reach any row of a table. */
    static int slotOf(TableName table) {
        return slot(TableUse.nameOf(table).hashCode());
    }

    private static int slot(int hash) {
        return 1 + Math.floorMod(hash, SLOTS);
    }

    void commit(BitSet slots, long now) {
        slots.stream().forEach(slot -> committed.accumulateAndGet(slot, now, Math::max));
    }

    public boolean mayBeWrittenSince(long moment, EntityMapping entity, Object key) {
        return committed.get(ANY_TABLE) > moment
                || committed.get(slotOf(entity, key)) > moment
                || entity.tables().stream().anyMatch(table -> committed.get(slotOf(table.name())) > moment);
    }
}
