package dev.thaw.internal.flush;

import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.TableKeys;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Keys;
import jakarta.persistence.InheritanceType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The unique and foreign keys that decide the order of writes. The database is asked for its own only when needed. */
final class Constraints {
    private final Mappings mappings;
    private final Database database;
    private final Map<EntityModel, List<UniqueKey>> declared = new ConcurrentHashMap<>();
    private final Map<EntityModel, Known<List<UniqueKey>>> unique = new ConcurrentHashMap<>();
    private final Map<TableName, Known<List<Name>>> hiddenTargets = new ConcurrentHashMap<>();

    /** What was worked out from the database's keys, which it reads again when the schema changes. */
    private record Known<T>(TableKeys from, T value) {
        @SuppressWarnings("ReferenceEquality") // A new reading is a new object.
        boolean isOlderThan(TableKeys current) {
            return from != current;
        }
    }

    Constraints(Mappings mappings, Database database) {
        this.mappings = mappings;
        this.database = database;
    }

    /** The id, and the unique keys that the mapping declares. */
    List<UniqueKey> declaredUniqueKeys(EntityModel model) {
        return declared.computeIfAbsent(model, key -> {
            Map<String, UniqueKey> keys = new LinkedHashMap<>();
            UniqueKey id =
                    new UniqueKey("id of " + model.root(), model.identity().slots());
            keys.put(id.name(), id);
            for (TableDefinition definition : mappings.tables()) {
                for (EntityTable table : model.mapping().tables()) {
                    if (Sql.isSame(table.name(), definition.name())) {
                        uniqueColumns(definition).forEach(columns -> add(model, table, columns, keys));
                    }
                }
            }
            return List.copyOf(keys.values());
        });
    }

    private static List<List<Name>> uniqueColumns(TableDefinition table) {
        List<List<Name>> keys = new ArrayList<>();
        for (TableDefinition.ColumnDefinition column : table.columns()) {
            if (column.unique()) {
                keys.add(List.of(column.name()));
            }
        }
        for (TableDefinition.UniqueKey key : table.uniqueKeys()) {
            keys.add(key.columns());
        }
        for (TableDefinition.Index index : table.indexes()) {
            if (index.unique()) {
                keys.add(index.columns().stream()
                        .map(TableDefinition.IndexColumn::name)
                        .toList());
            }
        }
        return keys;
    }

    /** The id, and the unique keys that the database has. */
    List<UniqueKey> uniqueKeys(JdbcSession jdbc, EntityModel model) {
        List<EntityTable> tables = model.mapping().tables();
        if (tables.isEmpty()) {
            return declaredUniqueKeys(model);
        }
        TableKeys first = database.keys(jdbc, tables.get(0).name());
        Known<List<UniqueKey>> known = unique.get(model);
        if (known == null || known.isOlderThan(first)) {
            Map<String, UniqueKey> keys = new LinkedHashMap<>();
            declaredUniqueKeys(model).forEach(key -> keys.put(key.name(), key));
            for (EntityTable table : tables) {
                database.keys(jdbc, table.name()).uniqueKeys().forEach(key -> add(model, table, key.columns(), keys));
            }
            known = new Known<>(first, List.copyOf(keys.values()));
            unique.put(model, known);
        }
        return known.value;
    }

    private static void add(EntityModel model, EntityTable table, List<Name> columns, Map<String, UniqueKey> keys) {
        int[] slots = columns.stream()
                .mapToInt(column -> model.slotOf(table.name(), column))
                .filter(slot -> slot >= 0)
                .sorted()
                .toArray();
        // A key that holds the whole id collides only where the id does.
        if (!Arrays.stream(model.identity().slots()).allMatch(id -> Arrays.binarySearch(slots, id) >= 0)) {
            String name = table.name() + " "
                    + columns.stream()
                            .map(column -> Keys.folded(column.text()))
                            .sorted()
                            .toList();
            keys.put(name, new UniqueKey(name, slots));
        }
    }

    /** Whether the database has a foreign key from one table to another whose value no association supplies. */
    boolean hidesForeignKey(JdbcSession jdbc, TableName from, TableName to) {
        TableKeys keys = database.keys(jdbc, from);
        Known<List<Name>> known = hiddenTargets.get(from);
        if (known == null || known.isOlderThan(keys)) {
            known = new Known<>(
                    keys,
                    keys.foreignKeys().stream()
                            .filter(key -> !isMapped(from, key))
                            .map(TableKeys.Reference::targetTable)
                            .toList());
            hiddenTargets.put(from, known);
        }
        for (Name target : known.value) {
            if (target.matches(to.name())) {
                return true;
            }
        }
        return false;
    }

    private boolean isMapped(TableName table, TableKeys.Reference key) {
        List<Column> written = new ArrayList<>();
        List<Column> plain = new ArrayList<>();
        for (EntityMapping entity : mappings.entities()) {
            boolean own = entity.tables().stream().anyMatch(candidate -> Sql.isSame(candidate.name(), table));
            for (EntityTable candidate : entity.tables()) {
                if (Sql.isSame(candidate.name(), table)
                        && !Sql.isSame(entity.tables().get(0).name(), table)
                        && entity.tables().stream()
                                .anyMatch(other -> other.name().name().matches(key.targetTable()))) {
                    written.addAll(candidate.key());
                }
            }
            boolean perClass = own && entity.hierarchy().strategy() == InheritanceType.TABLE_PER_CLASS;
            sort(entity.attributes(), column -> perClass || Sql.isSame(column.table(), table), written, plain);
            plain.removeAll(entity.id().columns());
        }
        return key.columns().stream().allMatch(name -> names(written, name) && !names(plain, name));
    }

    private static boolean names(List<Column> columns, Name name) {
        return columns.stream().anyMatch(column -> column.name().matches(name));
    }

    /** Sorts the written columns of a table into those of associations and those of plain values. */
    private static void sort(
            List<Attribute> attributes, Predicate<Column> inTable, List<Column> associations, List<Column> plain) {
        for (Attribute attribute : attributes) {
            Value value = attribute.value();
            if (value instanceof EmbeddedValue embedded) {
                sort(embedded.attributes(), inTable, associations, plain);
            } else if (value instanceof Plural plural && !plural.isInverse()) {
                Stream.concat(
                                plural.ownerKey().columns().stream(),
                                plural.table() == null ? Stream.empty() : plural.element().columns().stream())
                        .filter(column -> column.insertable() && inTable.test(column))
                        .forEach(associations::add);
            } else {
                boolean derived = value instanceof ToOne reference && reference.mapsId() != null;
                value.columns().stream()
                        .filter(column -> (derived || column.insertable()) && inTable.test(column))
                        .forEach((value instanceof ToOne ? associations : plain)::add);
            }
        }
    }
}
