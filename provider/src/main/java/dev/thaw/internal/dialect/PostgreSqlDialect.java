package dev.thaw.internal.dialect;

import dev.thaw.DatabaseException.Kind;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.SqlType;
import dev.thaw.internal.types.Storage;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PostgreSQL. */
final class PostgreSqlDialect extends Dialect {
    private static final String RESERVED =
            "all analyse analyze and any array as asc asymmetric authorization binary both case cast"
                    + " check collate collation column concurrently constraint create cross current_catalog current_date current_role"
                    + " current_schema current_time current_timestamp current_user default deferrable desc distinct do else end except"
                    + " false fetch for foreign freeze from full grant group having ilike in initially inner intersect into is isnull"
                    + " join lateral leading left like limit localtime localtimestamp natural not notnull null offset on only or order"
                    + " outer overlaps placing primary references returning right select session_user similar some symmetric"
                    + " system_user table tablesample then to trailing true union unique user using variadic verbose when where window with";

    private static final int LONGEST_NAME = 63;

    PostgreSqlDialect(int version) {
        super(Product.POSTGRESQL, version, RESERVED);
    }

    @Override
    public Storage storage() {
        return new Storage(Storage.Typing.INFERRED, true, null);
    }

    @Override
    public Lexicon lexicon() {
        return new Lexicon(false, false, true, true, false);
    }

    @Override
    public DdlSyntax ddl() {
        return new PostgreSqlDdl(this);
    }

    /** Only ASCII letters are folded, and a long name is cut. */
    @Override
    String fold(String unquoted) {
        char[] letters = unquoted.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (letters[i] >= 'A' && letters[i] <= 'Z') {
                letters[i] = Character.toLowerCase(letters[i]);
            }
        }
        return new String(letters, 0, Math.min(letters.length, LONGEST_NAME));
    }

    @Override
    public boolean hasCatalogs() {
        return false;
    }

    @Override
    public List<String> searchPath(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("select unnest(current_schemas(false))")) {
            List<String> schemas = new ArrayList<>();
            while (rows.next()) {
                schemas.add(rows.getString(1));
            }
            return schemas;
        }
    }

    @Override
    public String ignoringDuplicates() {
        return " on conflict do nothing";
    }

    /** The escaped form means the same whatever {@code standard_conforming_strings} is. */
    @Override
    public String stringLiteral(String text) {
        return text.indexOf('\\') < 0
                ? super.stringLiteral(text)
                : "E" + super.stringLiteral(text.replace("\\", "\\\\"));
    }

    @Override
    String bytesLiteral(String hex) {
        return "decode('" + hex + "', 'hex')";
    }

    /** The weaker exclusive lock is the one an UPDATE takes: it lets others insert rows that refer to the locked one. */
    @Override
    public String lockClause(boolean exclusive, int timeoutMillis, List<String> aliases) {
        return (exclusive ? " for no key update" : " for share")
                + (aliases.isEmpty() ? "" : " of " + String.join(", ", aliases))
                + waitOption(timeoutMillis);
    }

    @Override
    public @Nullable SessionSetting lockTimeoutSetting(int timeoutMillis) {
        return new SessionSetting(
                "select current_setting('lock_timeout')",
                "select set_config('lock_timeout', ?, true)",
                timeoutMillis + "ms");
    }

    @Override
    public int maxParameters() {
        return Short.MAX_VALUE;
    }

    /** A column may accept a type that it cannot be compared with, and a failed statement would end the transaction. */
    @Override
    public String holds(String column, SqlType kind) {
        return kind.isTemporal()
                ? super.holds(column, kind)
                : "cast(" + column + " as text)=cast(? as text) collate \"C\"";
    }

    /** A write also fires the triggers of partitions, and of the tables that a foreign key cascades into. */
    @Override
    public String triggeredTablesQuery(TableName table) {
        return "with recursive hit(id) as (select c.oid from pg_catalog.pg_class c where c.relhasrules or c.oid in"
                + " (select tgrelid from pg_catalog.pg_trigger where not tgisinternal) union select e.parent from"
                + " (select inhparent parent, inhrelid child from pg_catalog.pg_inherits union all select confrelid,"
                + " conrelid from pg_catalog.pg_constraint where confdeltype in ('c', 'n', 'd')) e join hit on hit.id ="
                + " e.child) select c.relname from hit join pg_catalog.pg_class c on c.oid = hit.id join"
                + " pg_catalog.pg_namespace n on n.oid = c.relnamespace where n.nspname = "
                + schemaOf(table);
    }

    @Override
    public String plainUniqueKeysQuery(TableName table) {
        return "select i.indexrelid, a.attname, t.typname = 'citext' from pg_catalog.pg_index i join"
                + " pg_catalog.pg_attribute a on a.attrelid = i.indrelid and a.attnum = any ((cast(i.indkey as"
                + " smallint[]))[0:i.indnkeyatts - 1]) join pg_catalog.pg_type t on t.oid = a.atttypid where i.indisunique"
                + " and i.indimmediate and i.indpred is null and i.indexprs is null and i.indrelid = to_regclass("
                + stringLiteral(name(table)) + ")";
    }

    @Override
    public boolean prefersSequences() {
        return true;
    }

    @Override
    public String nextValue(TableName sequence) {
        return "nextval(" + stringLiteral(name(sequence)) + ")";
    }

    @Override
    public String withDefinition(String value, TableName sequence) {
        return "select " + value
                + ", max(seqincrement), max(seqstart) from pg_catalog.pg_sequence where seqrelid = cast("
                + stringLiteral(name(sequence)) + " as regclass)";
    }

    @Override
    public String upcomingValueQuery(TableName sequence) {
        // The view shows no value after a restart, and the sequence itself only to an account that may select from it.
        String self = "format('%I.%I', schemaname, sequencename)";
        return "select case when last_value is not null then last_value + increment_by when has_sequence_privilege("
                + self + ", 'select') then substring(query_to_xml('select last_value from ' || " + self
                + ", false, true, '')::text from '<last_value>(-?[0-9]+)')::bigint else start_value end"
                + " from pg_catalog.pg_sequences where sequencename = "
                + stringLiteral(storedName(sequence.name())) + " and schemaname = " + schemaOf(sequence);
    }

    private String schemaOf(TableName table) {
        Name schema = table.schema();
        return schema == null ? "any (current_schemas(false))" : stringLiteral(storedName(schema));
    }

    @Override
    public boolean streamsOnlyInTransaction() {
        return true;
    }

    @Override
    public boolean failureAbortsTransaction() {
        return true;
    }

    @Override
    public Fault classify(SQLException e) {
        return switch (String.valueOf(e.getSQLState())) {
            case "23505" -> Fault.ofConstraint(Kind.UNIQUE, field(e, "getConstraint"), keyColumns(e));
            case "23503", "23001" -> Fault.ofConstraint(Kind.FOREIGN_KEY, field(e, "getConstraint"), keyColumns(e));
            case "23514", "23P01" -> Fault.ofConstraint(Kind.CHECK, field(e, "getConstraint"), null);
            case "23502" -> Fault.inColumn(Kind.NOT_NULL, field(e, "getColumn"));
            case "55P03" -> Fault.of(Kind.LOCK_TIMEOUT);
            case "57P01", "57P02", "57P03", "53300", "25P03", "3D000" -> Fault.of(Kind.CONNECTION);
            default -> super.classify(e);
        };
    }

    private static @Nullable String keyColumns(SQLException e) {
        return Fault.find("\\(([^()]*)\\)=\\(", e);
    }

    /** A field of the server's report, which unlike its message does not depend on the server's language. */
    private static @Nullable String field(SQLException e, String getter) {
        try {
            Object report = e.getClass().getMethod("getServerErrorMessage").invoke(e);
            return report == null
                    ? null
                    : (String) report.getClass().getMethod(getter).invoke(report);
        } catch (ReflectiveOperationException notThisDriver) {
            return Fault.find(getter.equals("getColumn") ? "column \"(.+?)\"" : "constraint \"(.+?)\"", e);
        }
    }
}
