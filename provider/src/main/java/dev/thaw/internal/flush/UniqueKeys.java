package dev.thaw.internal.flush;

import dev.thaw.internal.jdbc.Catalog;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.TableKeys;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.state.EntityModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the unique keys of an entity class. */
final class UniqueKeys {
    private UniqueKeys() {}

    static UniqueKey id(EntityModel model) {
        return new UniqueKey(
                "id of " + model.root(),
                Arrays.stream(model.identity().slots())
                        .<UniqueKey.Part>mapToObj(slot -> new UniqueKey.Slot(slot, false))
                        .toList());
    }

    /** The slots of the keys that the mapping declares. That proves nothing, but tells when to ask the database. */
    static int[] declaredSlots(EntityModel model, Mappings mappings) {
        IntStream.Builder slots = IntStream.builder();
        for (TableDefinition definition : mappings.tables()) {
            for (EntityTable table : model.mapping().tables()) {
                if (Sql.isSame(table.name(), definition.name())) {
                    uniqueColumns(definition).forEach(column -> slots.add(model.slotOf(table.name(), column)));
                }
            }
        }
        return slots.build().filter(slot -> slot >= 0).toArray();
    }

    private static List<Name> uniqueColumns(TableDefinition table) {
        List<Name> columns = new ArrayList<>();
        for (TableDefinition.ColumnDefinition column : table.columns()) {
            if (column.unique()) {
                columns.add(column.name());
            }
        }
        table.uniqueKeys().forEach(key -> columns.addAll(key.columns()));
        for (TableDefinition.Index index : table.indexes()) {
            if (index.unique()) {
                index.columns().forEach(column -> columns.add(column.name()));
            }
        }
        return columns;
    }

    /** The keys that the database enforces on one table, as far as the class knows all their values. */
    static List<UniqueKey> enforced(JdbcSession jdbc, TableWriter writer, boolean shared) {
        Catalog catalog = jdbc.database().catalog();
        EntityTable table = writer.table();
        // Otherwise a key that holds the whole id collides only where the id does.
        boolean idMatters = !table.optional()
                && (shared
                        || table.key().stream()
                                .anyMatch(column ->
                                        column.type().columnType().kind().isText()));
        boolean anyOther = false;
        for (TableKeys.Unique key : catalog.keys(jdbc, table.name()).uniqueKeys()) {
            anyOther |= !holdsId(key.columns(), table);
        }
        if (!idMatters && !anyOther) {
            return List.of();
        }
        List<UniqueKey> keys = new ArrayList<>();
        for (List<Catalog.KeyColumn> columns : catalog.plainUniqueKeys(jdbc, table.name())) {
            boolean byId = holdsId(columns.stream().map(Catalog.KeyColumn::name).toList(), table);
            boolean wanted =
                    !byId || (idMatters && (shared || columns.stream().anyMatch(Catalog.KeyColumn::ignoresCase)));
            UniqueKey key = wanted ? keyOf(columns, writer, jdbc.dialect().name(table.name())) : null;
            if (key != null) {
                keys.add(key);
            }
        }
        return keys;
    }

    private static boolean holdsId(List<Name> columns, EntityTable table) {
        return table.key().stream()
                .map(Column::name)
                .allMatch(id -> columns.stream().anyMatch(id::matches));
    }

    private static @Nullable UniqueKey keyOf(List<Catalog.KeyColumn> columns, TableWriter writer, String table) {
        List<Catalog.KeyColumn> sorted = new ArrayList<>(columns);
        sorted.sort(Comparator.comparing(column -> column.name().text()));
        List<UniqueKey.Part> parts = new ArrayList<>();
        for (Catalog.KeyColumn column : sorted) {
            UniqueKey.Part part = writer.keyPart(column.name(), column.ignoresCase());
            if (part == null) {
                return null;
            }
            parts.add(part);
        }
        return new UniqueKey(table.toLowerCase(Locale.ROOT) + sorted, parts);
    }
}
