package dev.thaw.internal.flush;

import dev.thaw.internal.jdbc.Catalog;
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
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Keys;
import jakarta.persistence.InheritanceType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The keys and triggers that decide the order of writes. The database is asked only when an answer matters. */
final class Constraints {
    private final Mappings mappings;
    private final Catalog catalog;
    private final Function<EntityModel, EntityWriter> writers;
    private final Map<EntityModel, int[]> declared = new ConcurrentHashMap<>();
    private final Map<EntityModel, Object> families = new ConcurrentHashMap<>();
    private final Map<EntityModel, Known<List<UniqueKey>>> unique = new ConcurrentHashMap<>();
    private final Map<TableName, Known<List<Name>>> hiddenTargets = new ConcurrentHashMap<>();

    /** What was worked out from the database's keys, which it reads again when the schema changes. */
    private record Known<T>(TableKeys from, T value) {
        @SuppressWarnings("ReferenceEquality") // A new reading is a new object.
        boolean isOlderThan(TableKeys current) {
            return from != current;
        }
    }

    Constraints(Mappings mappings, Catalog catalog, Function<EntityModel, EntityWriter> writers) {
        this.mappings = mappings;
        this.catalog = catalog;
        this.writers = writers;
    }

    /** Something that is equal for all classes whose rows may meet in a table. */
    Object familyOf(EntityModel model) {
        Object family = families.get(model);
        if (family == null) {
            EntityMapping root = model.root().mapping();
            boolean shares = Stream.concat(Stream.of(root), mappings.descendants(root).stream())
                    .flatMap(entity -> entity.tables().stream())
                    .anyMatch(table -> isShared(table.name().name()));
            family = shares ? Constraints.class : model.root();
            families.put(model, family);
        }
        return family;
    }

    boolean sharesTable(EntityModel one, EntityModel other) {
        return familyOf(one).equals(familyOf(other));
    }

    /** Whether several hierarchies write a table, so that the associations of one do not show all its rows. */
    boolean isShared(Name table) {
        return mappings.entities().stream()
                        .filter(entity -> entity.tables().stream()
                                .anyMatch(own -> own.name().name().matches(table)))
                        .map(Constraints::rootOf)
                        .distinct()
                        .count()
                > 1;
    }

    private static Class<?> rootOf(EntityMapping entity) {
        EntityMapping parent = entity.parent();
        return parent == null ? entity.type() : rootOf(parent);
    }

    boolean changesDeclaredKey(Change update) {
        for (int slot :
                declared.computeIfAbsent(update.entry.model(), model -> UniqueKeys.declaredSlots(model, mappings))) {
            if (update.before[slot] != update.after[slot]) {
                return true;
            }
        }
        return false;
    }

    /** The id, and then the unique keys of the database on which a collision can be foretold. */
    List<UniqueKey> uniqueKeys(JdbcSession jdbc, EntityModel model) {
        List<EntityTable> tables = model.mapping().tables();
        if (tables.isEmpty()) {
            return List.of(UniqueKeys.id(model));
        }
        TableKeys first = catalog.keys(jdbc, tables.get(0).name());
        Known<List<UniqueKey>> known = unique.get(model);
        if (known == null || known.isOlderThan(first)) {
            List<UniqueKey> keys = new ArrayList<>(List.of(UniqueKeys.id(model)));
            for (TableWriter table : writers.apply(model).tables) {
                keys.addAll(UniqueKeys.enforced(
                        jdbc, table, isShared(table.table().name().name())));
            }
            known = new Known<>(first, List.copyOf(keys));
            unique.put(model, known);
        }
        return known.value;
    }

    /** Whether any unique key of the database has one of the columns. */
    boolean isInUniqueKey(JdbcSession jdbc, List<Column> columns) {
        return columns.stream()
                .anyMatch(column -> catalog.keys(jdbc, column.table()).uniqueKeys().stream()
                        .anyMatch(key -> key.columns().stream().anyMatch(column.name()::matches)));
    }

    boolean hasTriggers(JdbcSession jdbc, TableName table) {
        return catalog.hasTriggers(jdbc, table);
    }

    boolean hasTriggers(JdbcSession jdbc, Change change) {
        for (TableWriter table : change.writer.tables) {
            if (hasTriggers(jdbc, table.table().name())) {
                return true;
            }
        }
        return false;
    }

    /** Whether the table that a collection writes has triggers. */
    boolean hasTriggers(JdbcSession jdbc, CollectionWriter collection) {
        TableName table = collection.writtenTable();
        return table != null && hasTriggers(jdbc, table);
    }

    boolean numbersRows(JdbcSession jdbc, TableName table) {
        return catalog.numbersRows(jdbc, table);
    }

    /** Whether the database has a foreign key from one table to another whose rows no association is sure to link. */
    boolean hidesForeignKey(JdbcSession jdbc, TableName from, TableName to) {
        TableKeys keys = catalog.keys(jdbc, from);
        Known<List<Name>> known = hiddenTargets.get(from);
        if (known == null || known.isOlderThan(keys)) {
            known = new Known<>(
                    keys,
                    keys.foreignKeys().stream()
                            .filter(key -> isShared(from.name()) || isShared(key.targetTable()) || !isMapped(from, key))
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

    /** The tables that a table's foreign keys lead to, in any number of steps, by their names in lower case. */
    Set<String> reachedFrom(JdbcSession jdbc, TableName from) {
        Set<String> reached = new HashSet<>();
        Deque<TableName> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            for (TableKeys.Reference key : catalog.keys(jdbc, open.remove()).foreignKeys()) {
                if (reached.add(Keys.folded(key.targetTable().text()))) {
                    open.add(new TableName(from.catalog(), from.schema(), key.targetTable()));
                }
            }
        }
        return reached;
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
