package dev.thaw.internal.dialect;

import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.ColumnType;
import dev.thaw.internal.types.SqlType;
import java.util.ArrayList;
import java.util.List;

/** Schema statements for H2. */
final class H2Ddl extends DdlSyntax {
    private static final int LONGEST_VARYING = 1_048_576;

    private final boolean standardTypesOnly;

    H2Ddl(Dialect dialect, boolean standardTypesOnly) {
        super(dialect);
        this.standardTypesOnly = standardTypesOnly;
    }

    @Override
    public String typeName(BasicType type) {
        ColumnType column = type.columnType();
        if (column.size() > LONGEST_VARYING || column.kind() == SqlType.BLOB) {
            return !column.kind().isBinary() ? "clob" : standardTypesOnly ? "binary large object" : "blob";
        }
        return standardTypesOnly && column.kind() == SqlType.TINYINT ? "smallint" : super.typeName(type);
    }

    @Override
    public String sequenceIncrementQuery(TableName sequence) {
        Name schema = sequence.schema();
        return "select INCREMENT from INFORMATION_SCHEMA.SEQUENCES where SEQUENCE_NAME = "
                + dialect.stringLiteral(dialect.storedName(sequence.name())) + " and SEQUENCE_SCHEMA = "
                + (schema == null ? "current_schema" : dialect.stringLiteral(dialect.storedName(schema)));
    }

    @Override
    public Truncation truncate(List<TableName> tables) {
        List<String> statements = new ArrayList<>(List.of("set referential_integrity false"));
        for (TableName table : tables) {
            statements.add("truncate table " + dialect.name(table));
        }
        return new Truncation(statements, List.of("set referential_integrity true"));
    }

    @Override
    public String computedAs(String expression) {
        return " generated always as (" + expression + ")";
    }

    @Override
    public int longestVarying(boolean bytes) {
        return LONGEST_VARYING;
    }
}
