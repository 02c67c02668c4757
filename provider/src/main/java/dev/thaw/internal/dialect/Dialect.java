package dev.thaw.internal.dialect;

import dev.thaw.DatabaseException.Kind;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.SqlType;
import dev.thaw.internal.types.Storage;
import dev.thaw.internal.types.TimeTypes;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The SQL of one database. The defaults are the standard's. */
public abstract sealed class Dialect permits H2Dialect, MySqlDialect, PostgreSqlDialect {
    /** A lock timeout: wait as long as the database does. */
    public static final int WAIT = -1;

    /** A lock timeout: fail at once. */
    public static final int NO_WAIT = 0;

    /** A lock timeout: leave locked rows out of the result. */
    public static final int SKIP_LOCKED = -2;

    /** The words that SQL:2003 reserves, though some of the databases do not. */
    private static final String STANDARD_WORDS =
            " add allocate alter are at atomic begin between bigint binary blob both by call called cascaded char"
                    + " character clob close collate column commit condition connect continue corresponding cube current"
                    + " cursor cycle date day deallocate dec decimal declare delete deref describe deterministic disconnect"
                    + " do double drop dynamic each element escape exec execute exists exit external filter float free"
                    + " function get global grant grouping handler hold hour identity if immediate indicator input insert"
                    + " int integer interval iterate language large lateral leading leave local loop match member merge"
                    + " method minute modifies module month multiset national nchar nclob new no none numeric of old only"
                    + " open out outer output over overlaps parameter partition precision prepare procedure range reads real"
                    + " recursive ref references referencing release repeat result return returns revoke rollback rollup row"
                    + " rows savepoint scroll search second sensitive set signal similar smallint some specific sql start"
                    + " static system time timestamp trailing translation treat trigger undo unknown unnest until update"
                    + " user value values varchar varying whenever while within without year ";

    private final Product product;
    private final int version;
    private final Set<String> reserved;

    Dialect(Product product, int version, String reservedWords) {
        this.product = product;
        this.version = version;
        this.reserved = new HashSet<>(Arrays.asList(reservedWords.split(" ", -1)));
    }

    public final Product product() {
        return product;
    }

    public final boolean isAtLeast(int major, int minor) {
        return version >= version(major, minor);
    }

    static int version(int major, int minor) {
        return major * 100 + minor;
    }

    public abstract Storage storage();

    public abstract Lexicon lexicon();

    /** The spelling of schema statements. */
    public abstract DdlSyntax ddl();

    // Names

    /** Whether the word is quoted, as it is written, when the unit asks for keywords to be quoted. */
    public final boolean isKeyword(String word) {
        return isReserved(word) || STANDARD_WORDS.contains(" " + word.toLowerCase(Locale.ROOT) + " ");
    }

    private boolean isReserved(String word) {
        return reserved.contains(word.toLowerCase(Locale.ROOT));
    }

    /** A name as SQL. A reserved word is quoted in the case the database folds it to, so it names the same thing. */
    public final String name(Name name) {
        return name.quoted() || isReserved(name.text()) ? quote(storedName(name)) : name.text();
    }

    /** A name as SQL, with those of its qualifiers that the database has. */
    public final String name(TableName table) {
        Name catalog = hasCatalogs() ? table.catalog() : null;
        Name schema = hasSchemas() ? table.schema() : null;
        String name = schema == null ? name(table.name()) : name(schema) + "." + name(table.name());
        return catalog == null || (hasSchemas() && schema == null) ? name : name(catalog) + "." + name;
    }

    /** A name as the database's catalog spells it. */
    public final String storedName(Name name) {
        return name.quoted() ? name.text() : fold(name.text());
    }

    public String quote(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    abstract String fold(String unquoted);

    public boolean hasCatalogs() {
        return true;
    }

    public boolean hasSchemas() {
        return true;
    }

    /** The schemas, or catalogs, in which an unqualified name is looked for. */
    public List<String> searchPath(Connection connection) throws SQLException {
        String current = hasSchemas() ? connection.getSchema() : connection.getCatalog();
        return current == null ? List.of() : List.of(current);
    }

    /** Whether a name may reach a table that the catalog spells in another case. */
    public boolean ignoresCaseOfNames() {
        return false;
    }

    // Literals

    public String stringLiteral(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    String bytesLiteral(String hex) {
        return "x'" + hex + "'";
    }

    String instantLiteral(OffsetDateTime value) {
        return "timestamp with time zone '" + TimeTypes.text(value.toLocalDateTime())
                + (value.getOffset().getTotalSeconds() == 0 ? "+00:00" : value.getOffset()) + "'";
    }

    /** A stored value as SQL. */
    public final String literal(BasicType type, @Nullable Object stored) {
        if (stored instanceof UUID uuid && type.columnType().kind().isBinary()) {
            return bytesLiteral(uuid.toString().replace("-", ""));
        }
        return literal(stored);
    }

    /** A stored value as SQL. A UUID is taken to be in a column of its own type, or of text. */
    public final String literal(@Nullable Object stored) {
        if (stored instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        if (stored == null
                || stored instanceof Boolean
                || (stored instanceof Number number && Double.isFinite(number.doubleValue()))) {
            return String.valueOf(stored);
        }
        if (stored instanceof byte[] bytes) {
            return bytesLiteral(HexFormat.of().formatHex(bytes));
        }
        if (stored instanceof LocalDate) {
            return "date '" + stored + "'";
        }
        if (stored instanceof LocalTime time) {
            return "time '" + TimeTypes.text(time) + "'";
        }
        if (stored instanceof LocalDateTime time) {
            return "timestamp '" + TimeTypes.text(time) + "'";
        }
        if (stored instanceof Instant instant) {
            return instantLiteral(instant.atOffset(ZoneOffset.UTC));
        }
        return stored instanceof OffsetDateTime time ? instantLiteral(time) : stringLiteral(stored.toString());
    }

    // Queries

    /** The end of a select that pages it, with a leading space. The offset always comes first in the text. */
    public String pageClause(@Nullable String offset, @Nullable String limit) {
        return (offset == null ? "" : " offset " + offset + " rows")
                + (limit == null ? "" : " fetch first " + limit + " rows only");
    }

    /**
     * The end of a select that locks its rows, with a leading space. Give the same timeout to the statement's options.
     *
     * @param timeoutMillis a time, {@link #WAIT}, {@link #NO_WAIT} or {@link #SKIP_LOCKED}
     * @param aliases the tables to lock, where the database can choose; none for all. Leave out outer-joined ones
     */
    public abstract String lockClause(boolean exclusive, int timeoutMillis, List<String> aliases);

    /** Whether a lock clause also locks outer-joined tables, and so reads what is committed in them now. */
    public boolean locksOuterJoins() {
        return false;
    }

    /** Whether Hibernate's lock on an entity also covers the entities and elements that its select joins. */
    public boolean locksJoinedEntities(boolean hasOuterJoin) {
        return false;
    }

    /** Whether a select without a lock, at the default isolation, misses what was committed since the first one. */
    public boolean readsSnapshot() {
        return false;
    }

    static String waitOption(int timeoutMillis) {
        return timeoutMillis == NO_WAIT ? " nowait" : timeoutMillis == SKIP_LOCKED ? " skip locked" : "";
    }

    /** How to set a lock timeout that the lock clause cannot express, or null if it can. */
    public @Nullable SessionSetting lockTimeoutSetting(int timeoutMillis) {
        return null;
    }

    /** A select of a setting's value, an assignment with the value as its parameter, and the value to set. */
    public record SessionSetting(String read, String write, Object value) {}

    /** The most parameters that one statement may have. */
    public abstract int maxParameters();

    // Writing

    /** An insert of a row with nothing but defaults. */
    public String emptyInsert(TableName table) {
        return "insert into " + name(table) + " default values";
    }

    /** The end of an insert whose duplicate key must not spoil the transaction. The insert may still fail. */
    public String ignoringDuplicates() {
        return "";
    }

    /** Whether one insert of many rows is faster than a JDBC batch. */
    public boolean prefersMultiRowInserts() {
        return true;
    }

    /** Whether a driver for this database can be set to return no row counts from some batches of updates. */
    public boolean mayHideBatchCounts() {
        return false;
    }

    /** The condition that a column holds just the value of a parameter, whatever its collation. It may err towards false. */
    public String holds(String column, SqlType kind) {
        return column + "=?";
    }

    // The catalog

    /** A select of the names of the views, and of the tables with triggers or rules, in the schema of a table. */
    public abstract String triggeredTablesQuery(TableName table);

    /**
     * A select of the unique keys of a table that have no expression or condition and cannot be deferred. Each row has a
     * key's name, one of its columns, and whether that ignores case.
     */
    public abstract String plainUniqueKeysQuery(TableName table);

    // Sequences

    /** Whether a new sequence is a real one, and not a table of one row. */
    public boolean createsSequences() {
        return true;
    }

    /** Whether Hibernate takes a sequence, and not an identity column, when it is left to choose. */
    public boolean prefersSequences() {
        return false;
    }

    /** A select that has a row if the name is a real sequence, where either kind may be found. Otherwise null. */
    public @Nullable String isSequenceQuery(TableName sequence) {
        return null;
    }

    /** The key of a counter's row. By default that is a table's name, which Hibernate stores with this database's delimiters. */
    public final String counterKey(Generation.Counter counter) {
        String key = counter.key();
        return key.length() > 2 && key.startsWith("\"") && key.endsWith("\"")
                ? quote(key.substring(1, key.length() - 1))
                : key;
    }

    /** The expression that takes a sequence's next value. */
    public String nextValue(TableName sequence) {
        return "next value for " + name(sequence);
    }

    /** A select of a value, and of a sequence's increment and start value. The last two are null if they cannot be seen. */
    public abstract String withDefinition(String value, TableName sequence);

    /** A select of the value that a sequence will give next, which takes none. It has no row if there is no sequence. */
    public abstract String upcomingValueQuery(TableName sequence);

    // Connections and failures

    /** The fetch size that makes the driver stream a result. */
    public int streamingFetchSize(int wanted) {
        return wanted;
    }

    /** Whether the driver streams only inside a transaction. */
    public boolean streamsOnlyInTransaction() {
        return false;
    }

    /** Whether a streamed result must be read to its end before the connection can run another statement. */
    public boolean streamBlocksConnection() {
        return false;
    }

    /** Whether any failed statement spoils its whole transaction. */
    public boolean failureAbortsTransaction() {
        return false;
    }

    /** Reads the driver's exception. The default knows the standard SQL states. */
    public Fault classify(SQLException e) {
        return standardFault(e);
    }

    /** What can be told without knowing the database. */
    public static Fault standardFault(SQLException e) {
        String state = e.getSQLState() == null ? "" : e.getSQLState();
        if (state.startsWith("08")
                || state.startsWith("28")
                || e instanceof SQLTransientConnectionException
                || e instanceof SQLNonTransientConnectionException
                || e instanceof SQLRecoverableException) {
            return Fault.of(Kind.CONNECTION);
        }
        if (e instanceof SQLTimeoutException || state.equals("57014")) {
            return Fault.of(Kind.TIMEOUT);
        }
        return Fault.of(
                switch (state.length() < 2 ? "" : state.substring(0, 2)) {
                    case "21", "22" -> state.equals("22001") ? Kind.TOO_LONG : Kind.BAD_DATA;
                    case "23" -> Kind.CHECK;
                    case "40" -> state.equals("40003") ? Kind.CONNECTION : Kind.DEADLOCK;
                    case "07", "0A", "3F", "42" -> Kind.BAD_SQL;
                    default -> Kind.OTHER;
                });
    }
}
