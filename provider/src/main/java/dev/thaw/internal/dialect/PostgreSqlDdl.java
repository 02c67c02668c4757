package dev.thaw.internal.dialect;

import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.ColumnType;
import dev.thaw.internal.types.SqlType;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Schema statements for PostgreSQL. */
final class PostgreSqlDdl extends DdlSyntax {
    private static final int LONGEST_VARCHAR = 10_485_760;

    PostgreSqlDdl(Dialect dialect) {
        super(dialect);
    }

    @Override
    public String typeName(BasicType type) {
        ColumnType column = type.columnType();
        return switch (column.kind()) {
            case TINYINT -> "smallint";
            case REAL -> bits(column.size(), 24) <= 24 ? "float4" : super.typeName(type);
            case VARCHAR, ENUM -> column.size() > LONGEST_VARCHAR ? "text" : "varchar(" + column.size() + ")";
            case CLOB, BLOB -> "oid";
            case BINARY, VARBINARY -> "bytea";
            case JSON -> "jsonb";
            case NAMED_ENUM -> column.name();
            default -> super.typeName(type);
        };
    }

    @Override
    public boolean typeLimitsValues(BasicType type) {
        return type.columnType().kind() == SqlType.NAMED_ENUM;
    }

    @Override
    public List<String> createType(BasicType type) {
        String name = type.columnType().name();
        return typeLimitsValues(type)
                ? List.of(
                        "create type " + name + " as enum " + sortedNames(type),
                        "create cast (varchar as " + name + ") with inout as implicit",
                        "create cast (" + name + " as varchar) with inout as implicit")
                : List.of();
    }

    @Override
    public String typeExistsQuery(BasicType type) {
        return "select 1 where to_regtype("
                + dialect.stringLiteral(type.columnType().name()) + ") is not null";
    }

    @Override
    public List<String> dropType(BasicType type) {
        return typeLimitsValues(type)
                ? List.of("drop type if exists " + type.columnType().name() + " cascade")
                : List.of();
    }

    @Override
    public @Nullable String dropForeignKey(TableName table, String constraint) {
        return "alter table if exists " + dialect.name(table) + " drop constraint if exists " + constraint;
    }

    @Override
    public String sequenceIncrementQuery(TableName sequence) {
        return "select seqincrement from pg_catalog.pg_sequence where seqrelid = to_regclass("
                + dialect.stringLiteral(dialect.name(sequence)) + ")";
    }

    /** Without CASCADE, which would also empty tables that the unit does not map. */
    @Override
    public Truncation truncate(List<TableName> tables) {
        StringJoiner statement = new StringJoiner(", ", "truncate table ", "");
        for (TableName table : tables) {
            statement.add(dialect.name(table));
        }
        return new Truncation(tables.isEmpty() ? List.of() : List.of(statement.toString()), List.of());
    }

    @Override
    public int longestVarying(boolean bytes) {
        return bytes ? ColumnType.UNBOUNDED : LONGEST_VARCHAR;
    }
}
