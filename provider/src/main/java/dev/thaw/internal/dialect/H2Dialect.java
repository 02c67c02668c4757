package dev.thaw.internal.dialect;

import dev.thaw.DatabaseException.Kind;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.SqlType;
import dev.thaw.internal.types.Storage;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** H2 2.x, in any compatibility mode. */
final class H2Dialect extends Dialect {
    private static final String RESERVED =
            "all and any array as asymmetric authorization between case cast check constraint cross"
                    + " current_catalog current_date current_path current_role current_schema current_time current_timestamp"
                    + " current_user day default distinct else end except exists false fetch for foreign from full group having hour if"
                    + " in inner intersect interval is join key left like limit localtime localtimestamp minus minute month natural not"
                    + " null offset on or order primary qualify right row rownum second select session_user set some symmetric"
                    + " system_user table to top true uescape union unique unknown user using value values when where window with year";

    private static final int UNKNOWN_TYPE = 50004;

    /** What becomes of an unquoted name, which a setting of the database decides. */
    enum Folding {
        UPPER,
        LOWER,
        NONE
    }

    private final Folding folding;

    private final boolean standardTypesOnly;

    /** {@code standardTypesOnly} is for PostgreSQL mode, which hides the type names that PostgreSQL lacks. */
    H2Dialect(int version, Folding folding, boolean standardTypesOnly) {
        super(Product.H2, version, RESERVED);
        this.folding = folding;
        this.standardTypesOnly = standardTypesOnly;
    }

    static H2Dialect detect(Connection connection, int version) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        if (version < version(2, 0)) {
            throw new PersistenceException(
                    "H2 " + metadata.getDatabaseProductVersion() + " is not supported. Use H2 2.x");
        }
        Folding folding = metadata.storesUpperCaseIdentifiers()
                ? Folding.UPPER
                : metadata.storesLowerCaseIdentifiers() ? Folding.LOWER : Folding.NONE;
        try (Statement probe = connection.createStatement()) {
            // Far cheaper at start-up than asking the catalog for the mode.
            probe.execute("select cast(null as tinyint)");
            return new H2Dialect(version, folding, false);
        } catch (SQLException e) {
            if (e.getErrorCode() != UNKNOWN_TYPE) {
                throw e;
            }
            return new H2Dialect(version, folding, true);
        }
    }

    @Override
    public Storage storage() {
        return new Storage(Storage.Typing.OBJECTS, true, null);
    }

    @Override
    public Lexicon lexicon() {
        return new Lexicon(false, false, true, true, true);
    }

    @Override
    public DdlSyntax ddl() {
        return new H2Ddl(this, standardTypesOnly);
    }

    @Override
    String fold(String unquoted) {
        return folding == Folding.NONE
                ? unquoted
                : folding == Folding.UPPER ? unquoted.toUpperCase(Locale.ROOT) : unquoted.toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean ignoresCaseOfNames() {
        return folding == Folding.NONE;
    }

    /** H2 has no shared row locks, and always locks the rows of every table. */
    @Override
    public String lockClause(boolean exclusive, int timeoutMillis, List<String> aliases) {
        if (!isAtLeast(2, 2)) {
            return " for update";
        }
        return " for update"
                + (timeoutMillis > 0 ? " wait " + BigDecimal.valueOf(timeoutMillis, 3) : waitOption(timeoutMillis));
    }

    @Override
    public boolean locksJoinedEntities(boolean hasOuterJoin) {
        return !hasOuterJoin;
    }

    @Override
    public int maxParameters() {
        return 100_000;
    }

    @Override
    public boolean prefersMultiRowInserts() {
        return false;
    }

    @Override
    public String holds(String column, SqlType kind) {
        return kind == SqlType.CHAR || kind == SqlType.VARCHAR
                ? "stringtoutf8(cast(" + column + " as varchar))=stringtoutf8(?)"
                : super.holds(column, kind);
    }

    @Override
    public String triggeredTablesQuery(TableName table) {
        return "select EVENT_OBJECT_TABLE from INFORMATION_SCHEMA.TRIGGERS where EVENT_OBJECT_SCHEMA = "
                + schemaOf(table) + " union select TABLE_NAME from INFORMATION_SCHEMA.VIEWS where TABLE_SCHEMA = "
                + schemaOf(table);
    }

    @Override
    public String plainUniqueKeysQuery(TableName table) {
        String name = stringLiteral(storedName(table.name()));
        return "select i.INDEX_NAME, i.COLUMN_NAME, upper(c.DATA_TYPE) = 'VARCHAR_IGNORECASE' or exists (select 1 from"
                + " INFORMATION_SCHEMA.SETTINGS where SETTING_NAME = 'COLLATION' and (SETTING_VALUE like '% PRIMARY' or"
                + " SETTING_VALUE like '% SECONDARY')) from INFORMATION_SCHEMA.INDEX_COLUMNS i join"
                + " INFORMATION_SCHEMA.COLUMNS c on c.TABLE_SCHEMA = i.TABLE_SCHEMA and c.TABLE_NAME = i.TABLE_NAME and"
                + " c.COLUMN_NAME = i.COLUMN_NAME where i.IS_UNIQUE and i.TABLE_SCHEMA = " + schemaOf(table) + " and "
                + (ignoresCaseOfNames() ? "upper(i.TABLE_NAME) = upper(" + name + ")" : "i.TABLE_NAME = " + name);
    }

    private String schemaOf(TableName table) {
        Name schema = table.schema();
        return schema == null ? "current_schema" : stringLiteral(storedName(schema));
    }

    @Override
    public String withDefinition(String value, TableName sequence) {
        return "select " + value + ", max(INCREMENT), max(START_VALUE) from INFORMATION_SCHEMA.SEQUENCES"
                + " where SEQUENCE_NAME = " + stringLiteral(storedName(sequence.name())) + " and SEQUENCE_SCHEMA = "
                + schemaOf(sequence);
    }

    @Override
    public String upcomingValueQuery(TableName sequence) {
        return "select BASE_VALUE from INFORMATION_SCHEMA.SEQUENCES where SEQUENCE_NAME = "
                + stringLiteral(storedName(sequence.name())) + " and SEQUENCE_SCHEMA = " + schemaOf(sequence);
    }

    @Override
    public Fault classify(SQLException e) {
        return switch (e.getErrorCode()) {
            case 23505 -> Fault.ofConstraint(Kind.UNIQUE, uniqueKey(e), Fault.find(" ON [^(]+\\(([^)]*)\\)", e));
            case 23502, 23507 -> Fault.inColumn(Kind.NOT_NULL, Fault.find("\"(.+?)\"", e));
            case 23503, 23506 ->
                Fault.ofConstraint(
                        Kind.FOREIGN_KEY, Fault.find("\"([^\":]+):", e), Fault.find("FOREIGN KEY\\(([^)]*)\\)", e));
            case 23513, 23514 -> Fault.ofConstraint(Kind.CHECK, Fault.find("\"([^\":]+)[:\"]", e), null);
            case 22001 -> Fault.inColumn(Kind.TOO_LONG, Fault.find("\"+([^\" ]+)", e));
            case 22004 -> Fault.inColumn(Kind.BAD_DATA, Fault.find("column \"+([^\" ]+)", e));
            case 50200 -> Fault.of(Kind.LOCK_TIMEOUT);
            case 90131 -> Fault.of(Kind.DEADLOCK);
            case 90067, 90098, 90121 -> Fault.of(Kind.CONNECTION);
            case UNKNOWN_TYPE, 90016, 90022, 90036, 90059, 90079 -> Fault.of(Kind.BAD_SQL);
            // The driver reports many mistakes of the caller as connection failures.
            default -> e.getErrorCode() >= 90000 ? Fault.of(Kind.OTHER) : super.classify(e);
        };
    }

    private static @Nullable String uniqueKey(SQLException e) {
        String index = Fault.find("\"(?:[^\" .]+\\.)?(.+?)(?: INDEX [^ ]+)? ON ", e);
        return index == null ? null : index.replaceFirst("(?i)_INDEX_\\w+$", "");
    }
}
