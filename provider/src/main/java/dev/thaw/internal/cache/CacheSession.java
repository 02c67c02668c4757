package dev.thaw.internal.cache;

import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** How one entity manager, and its transaction, use the shared cache. It passes all writes on to the write clock. */
public final class CacheSession {
    private static final long NO_TRANSACTION = -1;

    private final SharedCache cache;
    private final TableWrites tables;
    private @Nullable Map<Region, Writes> writes;
    private long transactionBegan = NO_TRANSACTION;

    private static final class Writes {
        final long ticket;
        final Map<Object, CachedRow> rows = new HashMap<>();

        Writes(long ticket) {
            this.ticket = ticket;
        }
    }

    public CacheSession(SharedCache cache, TableWrites tables) {
        this.cache = cache;
        this.tables = tables;
    }

    public boolean isOn() {
        return cache.isOn();
    }

    public void begin() {
        transactionBegan = cache.now();
    }

    /** The oldest moment that a statement sent now may see the database at. */
    public long readSince() {
        return transactionBegan == NO_TRANSACTION ? cache.now() : transactionBegan;
    }

    public @Nullable EntityRow get(EntityModel model, Object key) {
        EntityRow row = cache.get(model.mapping(), key);
        if (row != null) {
            cache.counters().cacheHit();
        } else if (cache.regionOf(model.mapping()) != null) {
            cache.counters().cacheMissed();
        }
        return row;
    }

    /** Offers a row that was read by a statement sent after {@link #readSince} gave that moment. */
    public void offer(EntityRow row, long readSince) {
        Region region = cache.regionOf(row.model().mapping());
        if (region != null && row.model().mapping().cacheable()) {
            region.offer(row.key(), cached(row.model(), row.row()), readSince);
        }
    }

    /** Takes out a row that a read found to be outdated or gone. */
    public void evict(EntityModel model, Object key) {
        Region region = cache.regionOf(model.mapping());
        if (region != null) {
            region.store().remove(key);
        }
    }

    /** To be called before a row is written. */
    public void willWrite(EntityModel model, @Nullable Object key) {
        tables.row(model);
        Region region = cache.regionOf(model.mapping());
        if (region != null) {
            Writes mine = writesTo(region);
            if (key != null) {
                mine.rows.remove(key);
                region.store().remove(key);
            }
        }
    }

    /** Notes all that the database holds of a written entity, to be cached on commit. */
    public void wrote(EntityModel model, Object key, @Nullable Object[] row) {
        Region region = cache.regionOf(model.mapping());
        if (region != null && model.mapping().cacheable()) {
            writesTo(region).rows.put(key, cached(model, row));
        }
    }

    /** To be called before a write that may change any row of a hierarchy. */
    public void willWriteAll(EntityMapping entity) {
        tables.entity(entity);
        Region region = cache.regionOf(entity);
        if (region != null) {
            writesTo(region).rows.clear();
            region.store().clear();
        }
    }

    /** To be called before a write whose effects are unknown. */
    public void willWriteAnything() {
        if (cache.isOn()) {
            for (EntityMapping entity : cache.model().mappings().entities()) {
                if (entity.parent() == null) {
                    willWriteAll(entity);
                }
            }
        }
    }

    /** Ends a transaction. What it wrote goes into the cache only if it is to {@code keep} that. */
    public void end(boolean keep) {
        tables.end();
        transactionBegan = NO_TRANSACTION;
        Map<Region, Writes> ended = writes;
        writes = null;
        if (ended == null) {
            return;
        }
        ended.forEach((region, mine) -> {
            try {
                region.endWrite(mine.ticket, keep ? mine.rows : Map.of());
            } catch (RuntimeException e) {
                // The transaction is over, and the rows are only missing from the cache.
                LoggerFactory.getLogger(CacheSession.class).warn("The shared cache did not take the committed rows", e);
            }
        });
    }

    private Writes writesTo(Region region) {
        if (writes == null) {
            writes = new HashMap<>();
        }
        return writes.computeIfAbsent(region, first -> new Writes(first.beginWrite()));
    }

    private static CachedRow cached(EntityModel model, @Nullable Object[] row) {
        return new CachedRow(model.mapping().name(), model.layout().columnsOnly(row));
    }
}
