package dev.thaw.internal.jdbc;

import dev.thaw.DatabaseException;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.Transaction.State;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.BasicType;
import jakarta.persistence.PersistenceException;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The database as one entity manager sees it. It takes a connection for the first statement, and gives it back when the
 * transaction ends or, outside one, with the statement. Every {@link SQLException} leaves it translated.
 */
public final class JdbcSession implements AutoCloseable {
    private static final int STREAM_FETCH_SIZE = 1000;

    private final Database database;
    private final SqlLog log;
    private final Transaction transaction;

    JdbcSession(Database database, Transaction.@Nullable Opener opener) {
        this.database = database;
        this.log = database.log();
        this.transaction = new Transaction(database, opener);
    }

    public Database database() {
        return database;
    }

    public Dialect dialect() {
        return database.dialect();
    }

    // Reading

    public <T extends @Nullable Object> T query(String sql, Parameters parameters, ResultReader<T> reader) {
        return query(sql, parameters, reader, StatementOptions.DEFAULT);
    }

    public <T extends @Nullable Object> T query(
            String sql, Parameters parameters, ResultReader<T> reader, StatementOptions options) {
        Execution execution = new Execution(this, sql, options);
        try (execution) {
            PreparedStatement statement = execution.prepare();
            int fetchSize = options.fetchSize() > 0 ? options.fetchSize() : database.fetchSize();
            if (fetchSize > 0 && !database.dialect().streamBlocksConnection()) {
                statement.setFetchSize(fetchSize);
            }
            T result;
            try (ResultSet rows = execution.select(statement, parameters)) {
                result = reader.read(rows);
            }
            execution.succeeded();
            return result;
        } catch (SQLException e) {
            throw execution.failure(e);
        }
    }

    /** Streams a result. Other statements may run meanwhile. The end of its transaction, or of the session, closes it. */
    public Cursor open(String sql, Parameters parameters, StatementOptions options) {
        Execution execution = new Execution(this, sql, options);
        try (execution) {
            PreparedStatement statement = execution.prepare();
            Lease lease = execution.lease();
            if (transaction.state() == State.NONE && database.dialect().streamsOnlyInTransaction()) {
                lease.beginForStreaming();
            }
            int wanted = options.fetchSize() > 0 ? options.fetchSize() : database.fetchSize();
            statement.setFetchSize(database.dialect().streamingFetchSize(wanted > 0 ? wanted : STREAM_FETCH_SIZE));
            Cursor cursor = new Cursor(this, sql, lease, statement, execution.select(statement, parameters));
            execution.handOver(cursor);
            return cursor;
        } catch (SQLException e) {
            throw execution.failure(e);
        }
    }

    // Writing

    public int update(String sql, Parameters parameters) {
        return update(sql, parameters, StatementOptions.DEFAULT);
    }

    public int update(String sql, Parameters parameters, StatementOptions options) {
        Execution execution = new Execution(this, sql, options);
        try (execution) {
            PreparedStatement statement = execution.prepare();
            parameters.bind(log.watched(statement));
            long start = log.starting(1);
            int count = statement.executeUpdate();
            log.finished(sql, start);
            execution.succeeded();
            return count;
        } catch (SQLException e) {
            throw execution.failure(e);
        }
    }

    /** Runs a statement once for each row of stored values, and returns how many rows each one really changed. */
    public int[] batch(String sql, BasicType[] types, List<@Nullable Object[]> rows) {
        return new RowWriter(this, sql, types, rows).counted();
    }

    /** Inserts rows of stored values by the fastest means. The statement ends with one list of values. */
    public void insert(TableName table, String sql, BasicType[] types, List<@Nullable Object[]> rows) {
        new RowWriter(this, sql, types, rows).insert(table);
    }

    /** Inserts rows of stored values, and returns the stored form of the key that the database gave each. */
    public Object[] insertReturningKeys(String sql, BasicType[] types, List<@Nullable Object[]> rows, Column key) {
        return new RowWriter(this, sql, types, rows).insertReturning(key);
    }

    /** Tries a write under a savepoint. Empty if a foreign key has stopped it, or if it could not be tried. */
    public OptionalInt unlessForeignKeyObjects(IntSupplier write) {
        return borrow(connection -> {
            Savepoint savepoint = execution("savepoint").savepoint(connection);
            if (savepoint == null) {
                return OptionalInt.empty();
            }
            try {
                int count = write.getAsInt();
                connection.releaseSavepoint(savepoint);
                return OptionalInt.of(count);
            } catch (PersistenceException e) {
                DatabaseException failure = DatabaseException.find(e);
                if (failure == null || failure.getKind() != DatabaseException.Kind.FOREIGN_KEY) {
                    throw e;
                }
                connection.rollback(savepoint);
                return OptionalInt.empty();
            }
        });
    }

    /** Runs a statement that has no parameters and whose text the driver must leave alone, such as DDL. */
    public void execute(String sql) {
        Execution execution = new Execution(this, sql, StatementOptions.DEFAULT);
        try (execution;
                Statement statement = execution.lease().connection.createStatement()) {
            log.statement(sql);
            long start = log.starting(1);
            statement.execute(sql);
            log.finished(sql, start);
        } catch (SQLException e) {
            throw execution.failure(e);
        }
    }

    /** Prepares a call. The work binds it, executes it and reads all it wants. */
    public <T extends @Nullable Object> T call(
            String sql, StatementOptions options, SqlWork<CallableStatement, T> work) {
        Execution execution = new Execution(this, sql, options.withComment(null));
        try (execution) {
            CallableStatement statement =
                    execution.adopt(execution.lease().connection.prepareCall(sql));
            long start = log.starting(1);
            T result = work.apply(statement);
            log.finished(sql, start);
            execution.succeeded();
            return result;
        } catch (SQLException e) {
            throw execution.failure(e);
        }
    }

    // The connection

    /** Lends the connection. All statements of this session that the work runs use it too. */
    public <T extends @Nullable Object> T withConnection(SqlWork<Connection, T> work) {
        transaction.lent();
        return borrow(work);
    }

    /** As {@link #withConnection}, for work of our own, which swallows no failure. */
    <T extends @Nullable Object> T borrow(SqlWork<Connection, T> work) {
        Execution execution = new Execution(this, null, StatementOptions.DEFAULT);
        try (execution) {
            return work.apply(execution.lease().connection);
        } catch (SQLException e) {
            throw execution.failure(e);
        }
    }

    /** Runs this session's statements on one connection in auto-commit mode, so that each succeeds or fails alone. */
    public void inAutoCommit(Runnable work) {
        borrow(connection -> {
            boolean switched = !connection.getAutoCommit() && tryAutoCommit(connection);
            try {
                work.run();
            } finally {
                if (switched) {
                    connection.setAutoCommit(false);
                }
            }
            return switched;
        });
    }

    private static boolean tryAutoCommit(Connection connection) {
        try {
            connection.setAutoCommit(true);
            return true;
        } catch (SQLException managerOwnsTransaction) {
            return false;
        }
    }

    /** The connection of the active local transaction, valid until it ends. */
    public Connection connection() {
        if (transaction.state() != State.LOCAL) {
            throw new IllegalStateException("The connection can be kept only during a resource-local transaction");
        }
        return withConnection(connection -> connection);
    }

    /** Whether its selects show the rows as they were at the first of them. Asking may cost a round trip. */
    public boolean readsSnapshot() {
        return dialect().readsSnapshot()
                && borrow(Connection::getTransactionIsolation) >= Connection.TRANSACTION_REPEATABLE_READ;
    }

    /** Runs a read that is no part of the transaction, without making the transaction take its connection. */
    public <T> T withoutKeepingConnection(Function<JdbcSession, T> work) {
        return work.apply(transaction.holdsConnection() ? this : database.openSession());
    }

    /** Runs work on another connection and commits it. Returns null if none can be had without risking a deadlock. */
    public <T> @Nullable T inSeparateTransaction(Function<JdbcSession, T> work) {
        Connection spare;
        try {
            spare = database.connections().spare(isInTransaction() && transaction.holdsConnection());
        } catch (SQLException e) {
            throw database.failures().of(e, null, false);
        }
        if (spare == null) {
            return null;
        }
        try (JdbcSession separate = new JdbcSession(database, () -> spare)) {
            separate.begin();
            separate.borrow(connection -> connection);
            T result = work.apply(separate);
            separate.commitSeparately();
            return result;
        }
    }

    /** Whatever became of this commit, the caller's own transaction has not been committed, and must not seem so. */
    private void commitSeparately() {
        try {
            commit();
        } catch (PersistenceException e) {
            DatabaseException failure = DatabaseException.find(e);
            throw failure == null ? e : database.failures().of(failure.getSQLException(), "commit", false);
        }
    }

    // Transactions

    public void begin() {
        transaction.begin(State.LOCAL);
    }

    public boolean isInTransaction() {
        return transaction.state() != State.NONE;
    }

    /** Whether a thread that blocks now keeps a connection from others. */
    public boolean holdsConnection() {
        return transaction.holdsConnection();
    }

    /** Limits the active or the next transaction, counting from now. Zero means no limit. */
    public void setTimeout(int seconds) {
        transaction.setTimeout(seconds);
    }

    /** Sets a level of {@link Connection} for the next transaction, or for the active one before its first statement. */
    public void setIsolation(int level) {
        transaction.setIsolation(level);
    }

    /** Applies like {@link #setIsolation}. */
    public void setReadOnly(boolean readOnly) {
        transaction.setReadOnly(readOnly);
    }

    /** Ends the transaction, whether it succeeds or not. A failure means a rollback unless its kind is COMMIT_UNKNOWN. */
    public void commit() {
        if (transaction.state() != State.LOCAL) {
            throw new IllegalStateException("No transaction is active");
        }
        transaction.commit();
    }

    /** Does nothing if the transaction has already ended. */
    public void rollback() {
        if (transaction.state() == State.LOCAL) {
            transaction.rollback();
        }
    }

    /** From now on, statements are part of a JTA transaction. */
    public void joinManaged() {
        if (transaction.state() != State.MANAGED) {
            transaction.begin(State.MANAGED);
        }
    }

    public void endManaged(boolean committed) {
        if (transaction.state() == State.MANAGED) {
            transaction.end(committed);
        }
    }

    /** What {@link #keep} was given for this owner in the active transaction. */
    public @Nullable Provisional provisional(Object owner) {
        return transaction.provisional(owner);
    }

    public void keep(Object owner, Provisional value) {
        transaction.keep(owner, value);
    }

    /** Closes open cursors and rolls back a local transaction. */
    @Override
    public void close() {
        transaction.close();
    }

    Transaction transaction() {
        return transaction;
    }

    Execution execution(String sql) {
        return new Execution(this, sql, StatementOptions.DEFAULT);
    }
}
