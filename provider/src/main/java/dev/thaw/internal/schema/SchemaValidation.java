package dev.thaw.internal.schema;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.TableAddress;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.mapping.TableDefinition.ColumnDefinition;
import dev.thaw.internal.schema.ExistingSchema.Found;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.SqlType;
import dev.thaw.internal.types.Storage;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Lists every difference that would make a statement fail or a value change. A wider column is no difference. */
final class SchemaValidation {
    private final ExistingSchema existing;
    private final Dialect dialect;
    private final List<String> mismatches = new ArrayList<>();

    private SchemaValidation(Connection connection, Dialect dialect) {
        this.existing = new ExistingSchema(connection, dialect);
        this.dialect = dialect;
    }

    static List<String> mismatches(UnitDdl unit, Connection connection, Dialect dialect) throws SQLException {
        SchemaValidation validation = new SchemaValidation(connection, dialect);
        for (TableDdl table : unit.tables()) {
            validation.table(table.definition());
        }
        for (Generation.Sequence sequence : unit.sequences()) {
            validation.sequence(sequence, unit);
        }
        return validation.mismatches;
    }

    private void sequence(Generation.Sequence sequence, UnitDdl unit) throws SQLException {
        Long increment = existing.increment(sequence.name());
        if (increment != null) {
            if (Math.abs(increment) != sequence.allocationSize() && sequence.allocationSize() > 1) {
                mismatches.add("sequence " + sequence.name() + " has the increment " + increment
                        + ", but its allocationSize is " + sequence.allocationSize());
            }
        } else if (existing.allowsStandIn(sequence.name()) && existing.find(sequence.name()) != null) {
            table(unit.standIn(sequence).definition());
        } else {
            mismatches.add("missing sequence " + sequence.name());
        }
    }

    private void table(TableDefinition table) throws SQLException {
        TableAddress address = existing.find(table.name());
        if (address == null) {
            mismatches.add("missing table " + table.name());
            return;
        }
        List<Found> columns = existing.columns(address);
        for (ColumnDefinition column : table.columns()) {
            Found found = existing.column(columns, column.name());
            if (found == null) {
                mismatches.add("missing column " + table.name() + "." + column.name());
            } else if (column.definition().isEmpty() && !holds(found, column.type())) {
                mismatches.add("column " + table.name() + "." + column.name() + " is " + found.typeName() + ", but a "
                        + column.type().javaType().getSimpleName() + " needs "
                        + dialect.ddl().typeName(column.type()));
            }
        }
    }

    private boolean holds(Found found, BasicType type) {
        SqlType wanted = type.columnType().kind();
        SqlType actual = kindOf(found);
        if (actual == wanted || actual == SqlType.OTHER) {
            return true;
        }
        boolean exactNumber = actual.isIntegral() || actual == SqlType.DECIMAL;
        boolean zoned = actual == SqlType.TIMESTAMP || actual == SqlType.TIMESTAMP_WITH_ZONE;
        boolean largeObject = found.typeName().equals("oid");
        return switch (wanted) {
            case BOOLEAN -> exactNumber && dialect.storage().typing() != Storage.Typing.INFERRED;
            case TINYINT ->
                exactNumber
                        || found.typeName().startsWith("tinyint")
                        || (actual == SqlType.BOOLEAN && !dialect.hasSchemas());
            case SMALLINT, INTEGER, BIGINT ->
                exactNumber
                        && (actual == SqlType.DECIMAL
                                || actual.compareTo(wanted) > 0
                                || !type.allowedValues().isEmpty()
                                || type.javaType() == Year.class);
            case REAL, DOUBLE -> actual == SqlType.DOUBLE || actual == SqlType.DECIMAL || actual == SqlType.REAL;
            case DECIMAL -> actual.isIntegral() && type.columnType().scale() == 0;
            case CHAR, VARCHAR, ENUM, NAMED_ENUM -> actual.isText() || actual == SqlType.JSON || actual == SqlType.UUID;
            case CLOB -> actual.isText() || largeObject || actual == SqlType.JSON;
            case BINARY, VARBINARY -> (actual.isBinary() && !largeObject) || actual == SqlType.UUID;
            case BLOB -> actual.isBinary();
            case DATE, TIMESTAMP, TIMESTAMP_WITH_ZONE -> zoned;
            case TIME, TIME_WITH_ZONE -> actual == SqlType.TIME || actual == SqlType.TIME_WITH_ZONE;
            case UUID, JSON, INET ->
                actual.isText() || (actual.isBinary() && dialect.storage().typing() == Storage.Typing.OBJECTS);
            case ARRAY -> !dialect.hasSchemas() && (actual == SqlType.JSON || actual.isText());
            case OTHER -> true;
        };
    }

    private static SqlType kindOf(Found column) {
        return switch (column.typeName()) {
            case "uuid" -> SqlType.UUID;
            case "json", "jsonb" -> SqlType.JSON;
            case "oid" -> SqlType.BLOB;
            case "year" -> SqlType.SMALLINT;
            case "int unsigned", "integer unsigned" -> SqlType.BIGINT;
            default -> column.typeName().startsWith("enum") ? SqlType.ENUM : SqlType.ofJdbcCode(column.code());
        };
    }
}
