package dev.thaw.internal.dialect;

import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.ColumnType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Schema statements for MySQL and MariaDB. */
final class MySqlDdl extends DdlSyntax {
    private static final int LONGEST_VARCHAR = 16_383;
    private static final int LONGEST_SMALL_LOB = 65_535;
    private static final int LONGEST_MEDIUM_LOB = 16_777_215;

    private final boolean mariaDb;

    MySqlDdl(MySqlDialect dialect) {
        super(dialect);
        mariaDb = dialect.isMariaDb();
    }

    @Override
    public String typeName(BasicType type) {
        ColumnType column = type.columnType();
        int size = column.size();
        String charset = column.nationalized() ? " character set utf8mb4" : "";
        return switch (column.kind()) {
            case BOOLEAN -> "bit";
            case REAL -> "float(" + bits(size, 23) + ")";
            case DECIMAL -> "decimal(" + size + "," + column.scale() + ")";
            case CHAR, VARCHAR -> (size > LONGEST_VARCHAR ? lob(size, "text") : "varchar(" + size + ")") + charset;
            case CLOB -> lob(size, "text") + charset;
            case VARBINARY -> size > LONGEST_SMALL_LOB ? lob(size, "blob") : super.typeName(type);
            case BLOB -> lob(size, "blob");
            case TIMESTAMP, TIMESTAMP_WITH_ZONE -> "datetime(" + size + ")";
            case ARRAY -> "json";
            default -> super.typeName(type);
        };
    }

    private static String lob(int size, String family) {
        return (size <= LONGEST_SMALL_LOB ? "" : size <= LONGEST_MEDIUM_LOB ? "medium" : "long") + family;
    }

    @Override
    public String identity() {
        return " not null auto_increment";
    }

    @Override
    public boolean inlinesComments() {
        return true;
    }

    @Override
    public boolean inlinesUniqueKeys() {
        return false;
    }

    @Override
    public boolean inlinesColumnChecks() {
        return false;
    }

    @Override
    public String tableSuffix(String options) {
        return (options.toLowerCase(Locale.ROOT).contains("engine") ? "" : " engine=InnoDB")
                + super.tableSuffix(options);
    }

    @Override
    public String dropTable(TableName table) {
        return "drop table if exists " + dialect.name(table);
    }

    @Override
    public String dropForeignKey(TableName table, String constraint) {
        String ifExists = mariaDb ? "if exists " : "";
        return "alter table " + ifExists + dialect.name(table) + " drop foreign key " + ifExists + constraint;
    }

    @Override
    public String createSequence(Generation.Sequence sequence) {
        return super.createSequence(sequence) + " nocache";
    }

    @Override
    public String dropSequence(TableName sequence) {
        return dialect.createsSequences() ? super.dropSequence(sequence) : dropTable(sequence);
    }

    @Override
    public String sequenceIncrementQuery(TableName sequence) {
        return "select increment from " + dialect.name(sequence);
    }

    @Override
    public Truncation truncate(List<TableName> tables) {
        List<String> statements = new ArrayList<>(List.of("set foreign_key_checks = 0"));
        for (TableName table : tables) {
            statements.add("truncate table " + dialect.name(table));
        }
        return new Truncation(statements, List.of("set foreign_key_checks = 1"));
    }

    /** Here DROP SCHEMA would take every table along, also those that the unit does not map. */
    @Override
    public List<String> dropNamespace(Name name) {
        return List.of();
    }

    @Override
    public int longestVarying(boolean bytes) {
        return bytes ? LONGEST_SMALL_LOB : LONGEST_VARCHAR;
    }

    /** The drivers give no scale, but count the point and the digits in the size. */
    @Override
    public int secondDigits(int size, int scale) {
        return Math.max(0, size - "2000-01-01 00:00:00.".length());
    }
}
