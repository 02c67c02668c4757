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

/** Knows for each table when a transaction of the factory that wrote it last ended. It is shared by threads. */
public final class WriteClock {
    private final AtomicLong time = new AtomicLong();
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

    public long now() {
        return time.get();
    }

    /** Whether no transaction that wrote the rows of an association has ended since a moment, or is ending. */
    public boolean isUnwrittenSince(long moment, Property association) {
        for (Table table : read.computeIfAbsent(association, this::readBy)) {
            // In this order, as a transaction ends in the opposite one.
            if (table.committing.get() > 0 || table.ended.get() > moment) {
                return false;
            }
        }
        return true;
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

    private Table table(String name) {
        return tables.computeIfAbsent(name, key -> new Table());
    }
}
