package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.cache.WriteClock;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.ElementRows;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.StaleRows;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Keeps it from showing that one entity manager reads rows for the siblings of what is asked for.
 *
 * <p>Such rows are dropped when the entity manager writes, locks, queries or hands out its connection, and when a
 * transaction of the factory that wrote their tables ends. Other programs' writes cannot be seen, so what was made from
 * the rows is checked before it is written: an entity by its update, and a collection here.
 */
public final class ReadAhead {
    private static final long NEVER = Long.MAX_VALUE;

    private final boolean on;
    private final EntityContext context;
    private final WriteClock clock;
    private final JdbcSession jdbc;
    private final List<Watched> watched = new ArrayList<>(0);
    private long guardsSince = NEVER;
    private long idleAt;

    /** A moment before a select was sent. */
    record Stamp(int epoch, long time) {}

    private record Watched(CollectionState collection, List<Row> rows, Stamp readAt) {}

    public ReadAhead(boolean on, EntityContext context, WriteClock clock, JdbcSession jdbc) {
        this.jdbc = jdbc;
        this.on = on;
        this.context = context;
        this.clock = clock;
        this.idleAt = clock.now();
    }

    boolean isOn() {
        return on && !context.isConnectionShared();
    }

    Stamp stamp() {
        return new Stamp(context.epoch(), clock.now());
    }

    boolean isCurrent(Stamp stamp, Property association) {
        return stamp.epoch == context.epoch()
                && clock.isUnwrittenSince(stamp.time, association)
                && !clock.mayBeReachedSince(stamp.time, association, () -> triggeredBeside(association));
    }

    private Set<String> triggeredBeside(Property association) {
        TableName table = association instanceof CollectionProperty collection
                ? collection.mapping().ownerKey().columns().get(0).table()
                : ((ReferenceProperty) association)
                        .target()
                        .mapping()
                        .id()
                        .columns()
                        .get(0)
                        .table();
        return jdbc.database().catalog().triggeredBeside(jdbc, table);
    }

    /** Has the updates of an entity that is made from a held row compare what they overwrite. */
    void guard(Entry entry, Stamp readAt) {
        if (entry.model().version() == null) {
            entry.setReadAhead(true);
            guardsSince = Math.min(guardsSince, readAt.time);
        }
    }

    /**
     * Whether the factory may have written the row of a guarded entity. That came after its first use, or the held row
     * would have been dropped, so a select then would have missed it too.
     */
    public boolean mayBeWrittenAfterUse(Entry entry) {
        // A snapshot hides what was written since the transaction began.
        long since = jdbc.readsSnapshot() ? Math.min(idleAt, guardsSince) : guardsSince;
        return clock.rows().mayBeWrittenSince(since, entry.model().mapping(), entry.key());
    }

    public void transactionEnded() {
        stopWatching();
        idleAt = clock.now();
    }

    /** To be called when the entity manager writes past its context, as a difference may then be its own work. */
    public void stopGuarding() {
        // SQL may also have set this transaction's isolation, which the connection does not show.
        idleAt = NEVER;
        stopWatching();
        if (guardsSince != NEVER) {
            guardsSince = NEVER;
            context.forEach(entry -> entry.setReadAhead(false));
        }
    }

    /** Notes a collection that is made from held rows, unless it writes nothing or its owner's version guards it. */
    void watch(CollectionState collection, List<Row> rows, Stamp readAt) {
        CollectionProperty property = collection.property();
        if (collection.owner().model().version() == null
                && (!property.mapping().isInverse() || property.removesOrphans())) {
            watched.add(new Watched(collection, rows, readAt));
        }
    }

    /** To be called once the entity manager has written, as a difference may then be its own work. */
    public void stopWatching() {
        watched.clear();
    }

    /**
     * Refuses to flush a collection whose rows are no longer those that were held, if what is written depends on them.
     * The factory's own commits came after the first use, so a select then would have missed them too.
     */
    void verify(BiFunction<CollectionProperty, List<Object>, Map<Object, List<Row>>> select) {
        if (watched.isEmpty()) {
            return;
        }
        Map<CollectionProperty, Map<Object, Watched>> changed = new LinkedHashMap<>();
        for (Watched one : watched) {
            CollectionState collection = one.collection;
            Entry owner = collection.owner();
            if (owner.status() == Status.STORED
                    && owner.collection(collection.property()) == collection
                    && collection.isLoaded()
                    && collection.mayHaveChanged()
                    && dependsOnSnapshot(collection)) {
                changed.computeIfAbsent(collection.property(), key -> new LinkedHashMap<>())
                        .put(requireNonNull(Cohort.keyOf(collection.property(), owner)), one);
            }
        }
        changed.forEach((property, byKey) -> select.apply(property, new ArrayList<>(byKey.keySet()))
                .forEach((key, rows) -> {
                    Watched one = requireNonNull(byKey.get(key));
                    if (!valuesOf(rows).equals(valuesOf(one.rows))
                            && clock.isUnwrittenSince(one.readAt.time, property)) {
                        throw StaleRows.changed(
                                one.collection.describe(),
                                one.collection.owner().visible());
                    }
                }));
    }

    /** Mere additions without an index are right whatever else the table holds. */
    private static boolean dependsOnSnapshot(CollectionState collection) {
        CollectionProperty property = collection.property();
        if (property.index() != null) {
            return true;
        }
        int[] slots = property.layout().columnSlots();
        Set<Object> now = new HashSet<>();
        ElementRows.of(property, collection.current()).forEach(row -> now.add(Keys.allowingNulls(row, slots)));
        return collection.rows().stream().anyMatch(row -> !now.contains(Keys.allowingNulls(row, slots)));
    }

    private static Map<Object, Integer> valuesOf(List<Row> rows) {
        Map<Object, Integer> counts = new HashMap<>();
        rows.forEach(
                row -> counts.merge(Keys.allowingNulls(row.row(), row.layout().columnSlots()), 1, Integer::sum));
        return counts;
    }
}
