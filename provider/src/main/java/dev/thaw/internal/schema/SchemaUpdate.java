package dev.thaw.internal.schema;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.TableAddress;
import dev.thaw.internal.jdbc.TableKeys;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableDefinition.ColumnDefinition;
import dev.thaw.internal.mapping.TableDefinition.Index;
import dev.thaw.internal.mapping.TableDefinition.Reference;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.BasicType;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The statements that add what the database lacks. Nothing that exists is changed. */
final class SchemaUpdate {
    private final UnitDdl unit;
    private final ExistingSchema existing;
    private final List<String> statements = new ArrayList<>();
    private final List<String> foreignKeys = new ArrayList<>();

    private SchemaUpdate(UnitDdl unit, ExistingSchema existing) {
        this.unit = unit;
        this.existing = existing;
    }

    static List<String> statements(UnitDdl unit, Connection connection, Dialect dialect) throws SQLException {
        SchemaUpdate update = new SchemaUpdate(unit, new ExistingSchema(connection, dialect));
        for (BasicType type : unit.namedTypes()) {
            if (!update.existing.hasType(type)) {
                update.statements.addAll(dialect.ddl().createType(type));
            }
        }
        for (Generation.Sequence sequence : unit.sequences()) {
            update.sequence(sequence);
        }
        for (TableDdl table : unit.tables()) {
            update.table(table);
        }
        update.statements.addAll(update.foreignKeys);
        return update.statements;
    }

    private void sequence(Generation.Sequence sequence) throws SQLException {
        TableName name = sequence.name();
        if (existing.increment(name) == null && !(existing.allowsStandIn(name) && existing.find(name) != null)) {
            statements.addAll(unit.createSequence(sequence));
        }
    }

    private void table(TableDdl table) throws SQLException {
        TableAddress address = existing.find(table.definition().name());
        TableKeys keys = address == null ? new TableKeys(List.of(), List.of()) : existing.keys(address);
        if (address == null) {
            statements.addAll(table.create(true));
        } else {
            addColumns(table, address);
            addIndexes(table, address, keys);
        }
        for (Reference key : table.foreignKeys()) {
            if (keys.foreignKeys().stream().noneMatch(found -> isSame(key, found))) {
                foreignKeys.add(unit.addForeignKey(table, key));
            }
        }
    }

    private static boolean isSame(Reference mapped, TableKeys.Reference found) {
        return (mapped.name() != null && mapped.name().text().equalsIgnoreCase(found.name()))
                || (Names.same(mapped.columns(), found.columns())
                        && mapped.target().name().matches(found.targetTable()));
    }

    private void addColumns(TableDdl table, TableAddress address) throws SQLException {
        List<ExistingSchema.Found> columns = existing.columns(address);
        for (ColumnDefinition column : table.definition().columns()) {
            if (existing.column(columns, column.name()) == null) {
                statements.addAll(table.addColumn(column));
            }
        }
    }

    private void addIndexes(TableDdl table, TableAddress address, TableKeys keys) throws SQLException {
        for (TableDdl.Unique key : table.uniqueKeys()) {
            if (keys.uniqueKeys().stream().noneMatch(found -> Names.same(key.columns(), found.columns()))) {
                statements.add(table.addUnique(key));
            }
        }
        List<Name> names = table.indexes().isEmpty() ? List.of() : existing.indexNames(address);
        for (Index index : table.indexes()) {
            if (!Names.contain(names, table.nameOf(index))) {
                statements.add(table.createIndex(index));
            }
        }
    }
}
