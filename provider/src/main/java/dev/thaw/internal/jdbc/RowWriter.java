package dev.thaw.internal.jdbc;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.BasicType;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes rows of stored values with one statement, in as few round trips as the batch size allows. */
final class RowWriter {
    private static final int FEWEST_FOR_MULTI_ROW = 10;
    private static final int MOST_IN_MULTI_ROW = 250;
    private static final long LARGEST_MULTI_ROW_BYTES = 1 << 20;
    private static final int BYTES_PER_SMALL_VALUE = 32;

    private final JdbcSession session;
    private final Database database;
    private final SqlLog log;
    private final String sql;
    private final BasicType[] types;
    private final List<@Nullable Object[]> rows;

    RowWriter(JdbcSession session, String sql, BasicType[] types, List<@Nullable Object[]> rows) {
        this.session = session;
        this.database = session.database();
        this.log = database.log();
        this.sql = sql;
        this.types = types;
        this.rows = rows;
    }

    BasicType[] types() {
        return types;
    }

    List<@Nullable Object[]> rows() {
        return rows;
    }

    /**
     * A driver that rewrites a batch may return no counts, and a stale row would then go unnoticed. Until this driver has
     * shown its counts, a batch runs under a savepoint, so that it can be undone and repeated row by row.
     */
    int[] counted() {
        int[] counts = new int[rows.size()];
        if (rows.isEmpty()) {
            return counts;
        }
        Execution execution = session.execution(sql);
        try (execution) {
            PreparedStatement statement = execution.prepare();
            for (int from = 0; from < counts.length; from += database.batchSize()) {
                int to = Math.min(counts.length, from + database.batchSize());
                if (to - from == 1 || !tryBatch(execution, statement, from, to, counts)) {
                    for (int i = from; i < to; i++) {
                        counts[i] = executeOne(statement, i);
                    }
                }
            }
            return counts;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private boolean tryBatch(Execution execution, PreparedStatement statement, int from, int to, int[] counts)
            throws SQLException {
        Database.BatchCounts known = database.batchCounts();
        if (known == Database.BatchCounts.HIDDEN) {
            return false;
        }
        Connection connection = execution.lease().connection;
        boolean mayHide = database.dialect().mayHideBatchCounts();
        Savepoint savepoint = mayHide || known == Database.BatchCounts.UNKNOWN ? execution.savepoint(connection) : null;
        if (mayHide && savepoint == null) {
            return false;
        }
        int[] reported = executeBatch(statement, from, to);
        if (areExact(reported, to - from)) {
            database.learn(Database.BatchCounts.SHOWN);
            System.arraycopy(reported, 0, counts, from, reported.length);
            return true;
        }
        database.learn(Database.BatchCounts.HIDDEN);
        if (savepoint == null) {
            throw new SQLException(
                    "The driver returned no row counts for a batch, so a lost update cannot be ruled out."
                            + " Run the transaction again: updates now go one by one");
        }
        connection.rollback(savepoint);
        return false;
    }

    private static boolean areExact(int[] counts, int expected) {
        for (int count : counts) {
            if (count < 0) {
                return false;
            }
        }
        return counts.length == expected;
    }

    /** A trigger can tell one statement of many rows from many of one. */
    void insert(TableName table) {
        int values = rows.size() < FEWEST_FOR_MULTI_ROW
                        || types.length == 0
                        || database.batchSize() == 1
                        || !database.dialect().prefersMultiRowInserts()
                        || database.catalog().hasTriggers(session, table)
                ? -1
                : valuesList();
        try {
            if (values < 0) {
                insertInBatches();
                return;
            }
            int most = Math.min(
                    Math.min(database.batchSize(), MOST_IN_MULTI_ROW),
                    database.dialect().maxParameters() / types.length);
            for (int from = 0; from < rows.size(); ) {
                int to = endOfChunk(from, most);
                insertAtOnce(sql.concat(",".concat(sql.substring(values)).repeat(to - from - 1)), from, to);
                from = to;
            }
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Where the statement's list of values starts, or -1 if it is anything but a list of parameters. */
    private int valuesList() {
        int start = sql.lastIndexOf('(');
        int parameters = 0;
        for (int i = start + 1; i < sql.length() - 1; i++) {
            if (sql.charAt(i) == '?') {
                parameters++;
            } else if (sql.charAt(i) != ',' && sql.charAt(i) != ' ') {
                return -1;
            }
        }
        return start > 0
                        && parameters == types.length
                        && sql.substring(0, start).stripTrailing().endsWith("values")
                ? start
                : -1;
    }

    /** Servers limit the size of one statement. */
    private int endOfChunk(int from, int most) {
        int limit = Math.min(rows.size(), from + most);
        long bytes = 0;
        for (int to = from; to < limit; to++) {
            for (Object value : rows.get(to)) {
                bytes += sizeOf(value);
            }
            if (bytes > LARGEST_MULTI_ROW_BYTES) {
                return Math.max(to, from + 1);
            }
        }
        return limit;
    }

    private static long sizeOf(@Nullable Object value) {
        if (value instanceof String text) {
            return 3L * text.length();
        }
        if (value instanceof byte[] bytes) {
            return 2L * bytes.length;
        }
        return value instanceof List<?> elements
                ? elements.stream().mapToLong(RowWriter::sizeOf).sum()
                : BYTES_PER_SMALL_VALUE;
    }

    private void insertAtOnce(String text, int from, int to) throws SQLException {
        try (Execution execution = session.execution(sql)) {
            PreparedStatement statement =
                    execution.adopt(execution.lease().connection.prepareStatement(text));
            PreparedStatement watched = log.watched(statement);
            for (int i = from; i < to; i++) {
                if (i > from) {
                    log.statement(sql);
                }
                TypedValues.bind(watched, (i - from) * types.length, types, rows.get(i));
            }
            long start = log.starting(to - from);
            statement.executeUpdate();
            log.finished(sql, start);
        }
    }

    private void insertInBatches() throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        try (Execution execution = session.execution(sql)) {
            PreparedStatement statement = execution.prepare();
            for (int from = 0; from < rows.size(); from += database.batchSize()) {
                execute(statement, from, Math.min(rows.size(), from + database.batchSize()));
            }
        }
    }

    Object[] insertReturning(Column key) {
        Object[] keys = new Object[rows.size()];
        String[] keyName = {database.dialect().storedName(key.name())};
        try (Execution execution = session.execution(sql)) {
            PreparedStatement statement =
                    execution.adopt(execution.lease().connection.prepareStatement(sql, keyName));
            for (int from = 0; from < keys.length; from += database.batchSize()) {
                int to = Math.min(keys.length, from + database.batchSize());
                execute(statement, from, to);
                try (ResultSet generated = statement.getGeneratedKeys()) {
                    for (int i = from; i < to; i++) {
                        Object value = generated.next() ? key.type().read(generated, 1) : null;
                        if (value == null) {
                            throw new SQLException(
                                    "The database generated no value for " + key + ". Is it an identity column?");
                        }
                        keys[i] = value;
                    }
                }
            }
            return keys;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private void execute(PreparedStatement statement, int from, int to) throws SQLException {
        if (to - from == 1) {
            executeOne(statement, from);
        } else {
            executeBatch(statement, from, to);
        }
    }

    private int executeOne(PreparedStatement statement, int row) throws SQLException {
        bind(log.watched(statement), row);
        long start = log.starting(1);
        int count = statement.executeUpdate();
        log.finished(sql, start);
        return count;
    }

    private int[] executeBatch(PreparedStatement statement, int from, int to) throws SQLException {
        PreparedStatement watched = log.watched(statement);
        for (int i = from; i < to; i++) {
            bind(watched, i);
            statement.addBatch();
        }
        long start = log.starting(to - from);
        int[] counts = statement.executeBatch();
        log.finished(sql, start);
        return counts;
    }

    /** The log has a line for each row. Preparing the statement wrote the first. */
    private void bind(PreparedStatement statement, int row) throws SQLException {
        if (row > 0) {
            log.statement(sql);
        }
        TypedValues.bind(statement, 0, types, rows.get(row));
    }

    private PersistenceException failure(SQLException e) {
        return database.failures().inSession(session, e, sql, this, false);
    }
}
