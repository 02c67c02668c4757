package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.cache.CacheSession;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gets rows by their keys, from the shared cache or the database. The context is left alone. */
record RowSelects(LoadPlans plans, JdbcSession jdbc, CacheSession cache) {
    /** The rows at the other end of an association, for each key. */
    Map<Object, List<Row>> targets(
            Property association, List<Object> keys, KeyedSelect.Ahead ahead, LoadOptions options) {
        return association instanceof ReferenceProperty reference && reference.holdsTargetId()
                ? entities(reference.target(), keys, ahead, options)
                : run(planOf(association), keys, ahead, options);
    }

    /** As {@link #targets}, under a lock, so that they are current. */
    Map<Object, List<Row>> lockedTargets(Property association, List<Object> keys, RowLock lock) {
        return planOf(association).runLocking(jdbc, keys, lock);
    }

    private KeyedSelect planOf(Property association) {
        return association instanceof CollectionProperty collection
                ? plans.elementsOf(collection)
                : plans.targetsOf((ReferenceProperty) association);
    }

    /** For each key, a row that is good only for telling the concrete class. */
    Map<Object, List<Row>> classes(
            EntityModel entity, List<Object> keys, KeyedSelect.Ahead ahead, LoadOptions options) {
        return cachedOr(entity, keys, options, rest -> plans.classesOf(entity).run(jdbc, rest, ahead));
    }

    /** The concrete class of a row, or the given one if there is none. */
    EntityModel classOf(EntityModel entity, Object key, LoadOptions options) {
        KeyedSelect select = plans.classesOf(entity);
        // Hibernate sends no select, and a first read would fix the snapshot before the transaction has its locks.
        List<Row> rows = requireNonNull(cachedOr(
                        entity,
                        List.of(key),
                        options,
                        rest -> jdbc.dialect().readsSnapshot()
                                ? jdbc.withoutKeepingConnection(session -> select.run(session, rest))
                                : select.run(jdbc, rest))
                .get(key));
        return rows.isEmpty() ? entity : ((EntityRow) rows.get(0)).model();
    }

    Map<Object, List<Row>> entities(
            EntityModel entity, List<Object> keys, KeyedSelect.Ahead ahead, LoadOptions options) {
        return cachedOr(entity, keys, options, rest -> run(plans.byIds(entity), rest, ahead, options));
    }

    private Map<Object, List<Row>> cachedOr(
            EntityModel entity,
            List<Object> keys,
            LoadOptions options,
            Function<List<Object>, Map<Object, List<Row>>> select) {
        if (!cache.isOn()) {
            return select.apply(keys);
        }
        Map<Object, List<Row>> found = new HashMap<>();
        List<Object> uncached = new ArrayList<>();
        for (Object key : keys) {
            EntityRow cached = cached(entity, key, options);
            if (cached == null) {
                uncached.add(key);
            } else {
                found.put(key, List.of(cached));
            }
        }
        found.putAll(select.apply(uncached));
        return found;
    }

    private Map<Object, List<Row>> run(
            KeyedSelect select, List<Object> keys, KeyedSelect.Ahead ahead, LoadOptions options) {
        long readSince = cache.readSince();
        Map<Object, List<Row>> found = select.run(jdbc, keys, ahead);
        if (cache.isOn()) {
            found.forEach((key, rows) -> {
                if (!ahead.siblings().contains(key)) {
                    offer(rows, readSince, options);
                }
            });
        }
        return found;
    }

    /** Offers rows to the shared cache. Those of siblings wait until they are used, or they would outlast later changes. */
    void offer(List<Row> rows, long readSince, LoadOptions options) {
        if (cache.isOn() && options.storeMode() != CacheStoreMode.BYPASS) {
            for (Row row : rows) {
                if ((row instanceof ValueRow element ? element.target() : row) instanceof EntityRow entity) {
                    cache.offer(entity, readSince);
                }
            }
        }
    }

    @Nullable
    EntityRow cached(EntityModel entity, Object key, LoadOptions options) {
        if (!cache.isOn()
                || options.retrieveMode() == CacheRetrieveMode.BYPASS
                || options.storeMode() == CacheStoreMode.REFRESH) {
            return null;
        }
        EntityRow row = cache.get(entity, key);
        return row != null && entity.type().isAssignableFrom(row.model().type()) ? row : null;
    }
}
