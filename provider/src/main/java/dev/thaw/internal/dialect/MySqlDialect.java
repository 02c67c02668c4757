package dev.thaw.internal.dialect;

import dev.thaw.DatabaseException.Kind;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.SqlType;
import dev.thaw.internal.types.Storage;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MySQL 8 and MariaDB, through either's driver. */
final class MySqlDialect extends Dialect {
    private static final String RESERVED =
            "accessible add all alter analyze and as asc asensitive before between bigint binary blob"
                    + " both by call cascade case change char character check collate column condition constraint continue convert create"
                    + " cross cube cume_dist current_date current_role current_time current_timestamp current_user cursor database"
                    + " databases day_hour day_microsecond day_minute day_second dec decimal declare default delayed delete dense_rank"
                    + " desc describe deterministic distinct distinctrow div double drop dual each else elseif empty enclosed escaped"
                    + " except exists exit explain false fetch first_value float float4 float8 for force foreign from fulltext function"
                    + " general generated get grant group grouping groups having high_priority hour_microsecond hour_minute hour_second if"
                    + " ignore in index infile inner inout insensitive insert int int1 int2 int3 int4 int8 integer intersect interval into"
                    + " is iterate join json_table key keys kill lag last_value lateral lead leading leave left like limit linear lines"
                    + " load localtime localtimestamp lock long longblob longtext loop low_priority manual match maxvalue mediumblob"
                    + " mediumint mediumtext middleint minute_microsecond minute_second mod modifies natural not nth_value ntile null"
                    + " numeric of offset on optimize option optionally or order out outer outfile over parallel partition percent_rank"
                    + " precision primary procedure purge qualify range rank read reads read_write real recursive references regexp"
                    + " release rename repeat replace require resignal restrict return returning revoke right rlike row row_number rows"
                    + " schema schemas second_microsecond select sensitive separator set show signal slow smallint spatial specific sql"
                    + " sqlexception sqlstate sqlwarning ssl starting stored straight_join system table tablesample terminated then"
                    + " tinyblob tinyint tinytext to trailing trigger true undo union unique unlock unsigned update usage use using"
                    + " utc_date utc_time utc_timestamp values varbinary varchar varcharacter varying vector virtual when where while"
                    + " window with write xor year_month zerofill";

    /**
     * What the version does not tell.
     *
     * @param mariaDbFormats whether to create sequences and, with MariaDB's driver, UUID columns. Hibernate does so only
     *     when it knows that the server is MariaDB, which MySQL's driver does not say
     * @param mySqlDriver whether the driver is MySQL's, and not MariaDB's
     */
    record Traits(
            boolean mariaDbFormats,
            boolean mySqlDriver,
            String sqlMode,
            boolean lockTimeoutRollsBack,
            @Nullable ZoneId driverZone) {
        /** Those of a server with default settings. */
        static Traits usual(Product product) {
            return new Traits(product == Product.MARIADB, product == Product.MYSQL, "STRICT_TRANS_TABLES", false, null);
        }

        boolean backslashEscapes() {
            return !sqlMode.contains("NO_BACKSLASH_ESCAPES");
        }
    }

    private final Traits traits;

    MySqlDialect(Product product, int version, Traits traits) {
        super(product, version, RESERVED);
        this.traits = traits;
    }

    boolean isMariaDb() {
        return product() == Product.MARIADB;
    }

    @Override
    public Storage storage() {
        return new Storage(
                Storage.Typing.TEXT,
                traits.mariaDbFormats && !traits.mySqlDriver && isAtLeast(10, 7),
                traits.driverZone);
    }

    @Override
    public Lexicon lexicon() {
        return new Lexicon(traits.backslashEscapes(), true, false, false, false);
    }

    @Override
    public DdlSyntax ddl() {
        return new MySqlDdl(this);
    }

    @Override
    public String quote(String text) {
        return '`' + text.replace("`", "``") + '`';
    }

    @Override
    String fold(String unquoted) {
        return unquoted;
    }

    @Override
    public boolean hasSchemas() {
        return false;
    }

    @Override
    public String stringLiteral(String text) {
        return super.stringLiteral(traits.backslashEscapes() ? text.replace("\\", "\\\\") : text);
    }

    @Override
    String instantLiteral(OffsetDateTime value) {
        return literal(value.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime());
    }

    @Override
    public String pageClause(@Nullable String offset, @Nullable String limit) {
        if (offset == null) {
            return limit == null ? "" : " limit " + limit;
        }
        return " limit " + offset + ", " + (limit == null ? String.valueOf(Long.MAX_VALUE) : limit);
    }

    @Override
    public String lockClause(boolean exclusive, int timeoutMillis, List<String> aliases) {
        if (isMariaDb()) {
            return (exclusive ? " for update" : " lock in share mode")
                    + (timeoutMillis > 0 ? " wait " + seconds(timeoutMillis) : waitOption(timeoutMillis));
        }
        return (exclusive ? " for update" : " for share")
                + (aliases.isEmpty() ? "" : " of " + String.join(", ", aliases))
                + waitOption(timeoutMillis);
    }

    @Override
    public boolean locksJoinedEntities(boolean hasOuterJoin) {
        return true;
    }

    @Override
    public boolean readsSnapshot() {
        return true;
    }

    @Override
    public boolean locksOuterJoins() {
        return isMariaDb();
    }

    @Override
    public @Nullable SessionSetting lockTimeoutSetting(int timeoutMillis) {
        return isMariaDb()
                ? null
                : new SessionSetting(
                        "select @@session.innodb_lock_wait_timeout",
                        "set session innodb_lock_wait_timeout = ?",
                        seconds(timeoutMillis));
    }

    private static int seconds(int millis) {
        return (millis - 1) / 1000 + 1;
    }

    @Override
    public int maxParameters() {
        return 65_535;
    }

    @Override
    public String emptyInsert(TableName table) {
        return "insert into " + name(table) + " () values ()";
    }

    /**
     * MariaDB's own driver sends a batch in bulk, which is faster still. Outside strict mode, an insert of several rows
     * turns a forbidden null into a default where a single one fails.
     */
    @Override
    public boolean prefersMultiRowInserts() {
        return (traits.mySqlDriver || !isMariaDb()) && traits.sqlMode.contains("STRICT_");
    }

    @Override
    public boolean mayHideBatchCounts() {
        return !traits.mySqlDriver;
    }

    @Override
    public String holds(String column, SqlType kind) {
        return kind == SqlType.CHAR || kind == SqlType.VARCHAR
                ? "cast(" + column + " as binary)=cast(? as binary)"
                : super.holds(column, kind);
    }

    /** The server shows only the triggers of tables on which the account has the TRIGGER privilege. */
    @Override
    public String triggeredTablesQuery(TableName table) {
        return "select event_object_table from information_schema.triggers where event_object_schema = "
                + databaseOf(table) + " union select table_name from information_schema.views where table_schema = "
                + databaseOf(table);
    }

    /** A part that is an expression has a null for its column. Each side names the table, or the server opens them all. */
    @Override
    public String plainUniqueKeysQuery(TableName table) {
        String inTable = "table_schema = " + databaseOf(table) + " and table_name = "
                + stringLiteral(table.name().text());
        return "select index_name, column_name, column_name in (select column_name from information_schema.columns where "
                + inTable + " and right(collation_name, 3) = '_ci') from information_schema.statistics where "
                + inTable + " and non_unique = 0";
    }

    private String databaseOf(TableName table) {
        Name catalog = table.catalog();
        return catalog == null ? "database()" : stringLiteral(catalog.text());
    }

    @Override
    public boolean createsSequences() {
        return traits.mariaDbFormats;
    }

    @Override
    public @Nullable String isSequenceQuery(TableName sequence) {
        return isMariaDb()
                ? "select 1 from information_schema.tables where table_type = 'SEQUENCE' and table_name = "
                        + stringLiteral(sequence.name().text()) + " and table_schema = "
                        + databaseOf(sequence)
                : null;
    }

    @Override
    public String withDefinition(String value, TableName sequence) {
        return "select " + value
                + ", s.increment, s.start_value from (select increment, start_value from " + name(sequence)
                + " limit 1) s";
    }

    /** Only for a sequence that {@link #isSequenceQuery} has found. */
    @Override
    public String upcomingValueQuery(TableName sequence) {
        return "select next_not_cached_value from " + name(sequence);
    }

    @Override
    public int streamingFetchSize(int wanted) {
        return traits.mySqlDriver ? Integer.MIN_VALUE : wanted;
    }

    @Override
    public boolean streamBlocksConnection() {
        return true;
    }

    @Override
    public Fault classify(SQLException e) {
        return switch (e.getErrorCode()) {
            case 1062, 1586 -> Fault.ofConstraint(Kind.UNIQUE, Fault.find("(?s).*'(?:[^'.]*\\.)?([^']+)'", e), null);
            case 1048, 1364 -> Fault.inColumn(Kind.NOT_NULL, Fault.find("'(.+?)'", e));
            case 1216, 1217, 1451, 1452 ->
                Fault.ofConstraint(
                        Kind.FOREIGN_KEY,
                        Fault.find("CONSTRAINT `(.+?)`", e),
                        Fault.find("FOREIGN KEY \\(([^)]*)\\)", e));
            case 3819, 4025 -> Fault.ofConstraint(Kind.CHECK, Fault.find("[`'](.+?)[`']", e), null);
            case 1406 -> Fault.inColumn(Kind.TOO_LONG, Fault.find("column '(.+?)'", e));
            case 1264, 1265, 1292, 1366 -> Fault.inColumn(Kind.BAD_DATA, Fault.find("column ([`'][^ ]+)", e));
            case 1205, 3572 -> Fault.of(traits.lockTimeoutRollsBack ? Kind.DEADLOCK : Kind.LOCK_TIMEOUT);
            case 1020, 1213 -> Fault.of(Kind.DEADLOCK);
            case 1317, 1969, 3024 -> Fault.of(Kind.TIMEOUT);
            case 1044, 1049, 1053, 1927, 4031 -> Fault.of(Kind.CONNECTION);
            case 1052 -> Fault.of(Kind.BAD_SQL);
            // When a connection breaks during a batch, MySQL's driver reports only that its statement is closed.
            default ->
                Fault.find("(No operations allowed after)", e) != null ? Fault.of(Kind.CONNECTION) : super.classify(e);
        };
    }
}
