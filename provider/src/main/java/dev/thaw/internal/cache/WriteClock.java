package dev.thaw.internal.cache;

import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Knows for each table when a transaction of the factory that wrote it last ended. It is shared by threads. */
public final class WriteClock {
    private final AtomicLong time = new AtomicLong();
    private final RowClock rows = new RowClock();
    private final TableUse use;
    private final Map<String, Table> tables = new ConcurrentHashMap<>();
    private final Map<Property, List<Table>> read = new ConcurrentHashMap<>();
    private final Map<EntityMapping, List<Table>> entities = new ConcurrentHashMap<>();
    private final Map<EntityMapping, List<Table>> collections = new ConcurrentHashMap<>();

    /** Written by SQL whose tables are unknown, and read by all. */
    final Table unknown = new Table();

    /** Written by all, and read by SQL whose tables are unknown. */
    final Table any = new Table();

    static final class Table {
        private final AtomicLong ended = new AtomicLong();
        /** Transactions whose commit may have reached the database already. */
        private final AtomicInteger committing = new AtomicInteger();

        boolean isUnwrittenSince(long moment) {
            // In this order, as a transaction ends in the opposite one.
            return committing.get() == 0 && ended.get() <= moment;
        }

        void beginCommit() {
            committing.incrementAndGet();
        }

        void end(long now, boolean wasCommitting) {
            ended.accumulateAndGet(now, Math::max);
            if (wasCommitting) {
                committing.decrementAndGet();
            }
        }
    }

    public WriteClock(Mappings mappings) {
        this.use = new TableUse(mappings);
    }

    public RowClock rows() {
        return rows;
    }

    public long now() {
        return time.get();
    }

    /** Whether no transaction that wrote the rows of an association has ended since a moment, or is ending. */
    public boolean isUnwrittenSince(long moment, Property association) {
        for (Table table : read.computeIfAbsent(association, this::readBy)) {
            if (!table.isUnwrittenSince(moment)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether a write to other tables may have reached the rows of an association since a moment.
     *
     * @param indirect gives the tables with triggers, and the views. It is asked only if anything was written
     */
    public boolean mayBeReachedSince(long moment, Property association, Supplier<Set<String>> indirect) {
        if (any.isUnwrittenSince(moment)) {
            return false;
        }
        List<Table> own = read.computeIfAbsent(association, this::readBy);
        return tables(indirect.get()).stream()
                .anyMatch(table -> own.contains(table) || !table.isUnwrittenSince(moment));
    }

    long tick() {
        return time.incrementAndGet();
    }

    Table table(TableName name) {
        return table(TableUse.nameOf(name));
    }

    List<Table> tablesOf(EntityMapping entity) {
        return entities.computeIfAbsent(entity, key -> tables(use.ofHierarchy(key)));
    }

    /** Stands for the deletes in a table, which the database may pass on to others. */
    Table deletesIn(TableName name) {
        return table(TableUse.deletesIn(TableUse.nameOf(name)));
    }

    List<Table> collectionTablesOf(EntityMapping entity) {
        return collections.computeIfAbsent(entity, key -> tables(use.ofCollections(key)));
    }

    private List<Table> readBy(Property association) {
        Set<String> names = use.readBy(
                association instanceof CollectionProperty collection
                        ? collection.mapping()
                        : ((ReferenceProperty) association).mapping());
        if (names == null) {
            return List.of(any);
        }
        List<Table> all = new ArrayList<>(tables(names));
        all.add(unknown);
        return all;
    }

    private List<Table> tables(Set<String> names) {
        return names.stream().map(this::table).toList();
    }

    Table table(String name) {
        return tables.computeIfAbsent(name, key -> new Table());
    }
}
