package dev.thaw.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.Transaction.State;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;

/** One statement's hold on the connection, and what must be undone after it. */
final class Execution implements AutoCloseable {
    private final JdbcSession session;
    private final Database database;
    private final SqlLog log;
    private final Transaction transaction;
    private final @Nullable String sql;
    private final StatementOptions options;
    private @Nullable Lease lease;
    private @Nullable PreparedStatement statement;
    private boolean timed;
    private @Nullable Savepoint savepoint;
    private boolean undone;
    private Dialect.@Nullable SessionSetting changed;
    private @Nullable Object previousValue;

    Execution(JdbcSession session, @Nullable String sql, StatementOptions options) {
        this.session = session;
        this.database = session.database();
        this.log = database.log();
        this.transaction = session.transaction();
        this.sql = sql;
        this.options = options;
    }

    Lease lease() throws SQLException {
        Lease current = lease;
        if (current == null) {
            current = transaction.acquire();
            lease = current;
            if (options.lockTimeoutMillis() >= Dialect.NO_WAIT || options.timeoutMillis() > 0) {
                guard(current.connection);
            }
        }
        return current;
    }

    /** The specification lets a transaction go on after a timeout, which on some databases takes a savepoint. */
    private void guard(Connection connection) throws SQLException {
        int lockTimeout = options.lockTimeoutMillis();
        if (database.dialect().failureAbortsTransaction()
                && (lockTimeout >= Dialect.NO_WAIT || !transaction.hasDeadline())) {
            savepoint = savepoint(connection);
        }
        Dialect.SessionSetting setting = lockTimeout > 0 ? database.dialect().lockTimeoutSetting(lockTimeout) : null;
        if (setting != null) {
            try (PreparedStatement read = connection.prepareStatement(setting.read());
                    ResultSet row = read.executeQuery()) {
                previousValue = row.next() ? row.getObject(1) : null;
            }
            assign(connection, setting, setting.value());
            changed = setting;
        }
    }

    /** Null outside a transaction, or where its manager forbids savepoints. */
    @Nullable
    Savepoint savepoint(Connection connection) throws SQLException {
        try {
            return transaction.state() == State.NONE ? null : connection.setSavepoint();
        } catch (SQLException e) {
            if (transaction.state() == State.MANAGED || e instanceof SQLFeatureNotSupportedException) {
                return null;
            }
            throw e;
        }
    }

    private void assign(Connection connection, Dialect.SessionSetting setting, @Nullable Object value)
            throws SQLException {
        try (PreparedStatement write = connection.prepareStatement(setting.write())) {
            write.setObject(1, value);
            write.execute();
        }
    }

    PreparedStatement prepare() throws SQLException {
        String text = log.commented(requireNonNull(sql), options.comment());
        return adopt(lease().connection.prepareStatement(text), text);
    }

    <S extends PreparedStatement> S adopt(S prepared) throws SQLException {
        return adopt(prepared, requireNonNull(sql));
    }

    private <S extends PreparedStatement> S adopt(S prepared, String text) throws SQLException {
        statement = prepared;
        log.statement(text);
        int seconds = transaction.timeoutSeconds(options.timeoutMillis());
        if (seconds > 0) {
            timed = true;
            prepared.setQueryTimeout(seconds);
        }
        return prepared;
    }

    ResultSet select(PreparedStatement prepared, Parameters parameters) throws SQLException {
        parameters.bind(log.watched(prepared));
        long start = log.starting(1);
        ResultSet rows = prepared.executeQuery();
        log.finished(requireNonNull(sql), start);
        return rows;
    }

    void succeeded() throws SQLException {
        Savepoint reached = savepoint;
        if (reached != null) {
            savepoint = null;
            lease().connection.releaseSavepoint(reached);
        }
    }

    /** Leaves the statement, and a hold on the connection, to the cursor. */
    void handOver(Cursor cursor) throws SQLException {
        succeeded();
        resetTimeout();
        if (changed != null) {
            cursor.makeWayOn(lease());
        }
        statement = null;
        lease().retain();
        transaction.opened(cursor);
    }

    /** One driver applies a statement's timeout to its whole connection. */
    private void resetTimeout() throws SQLException {
        if (timed && statement != null) {
            timed = false;
            statement.setQueryTimeout(0);
        }
    }

    @Override
    public void close() throws SQLException {
        Lease current = lease;
        if (current == null) {
            return;
        }
        try {
            try (PreparedStatement finished = statement) {
                if (finished != null) {
                    resetTimeout();
                }
            }
            if (savepoint != null) {
                current.connection.rollback(savepoint);
                undone = true;
            }
            if (changed != null) {
                assign(current.connection, changed, previousValue);
            }
        } finally {
            transaction.release(current);
        }
    }

    PersistenceException failure(SQLException e) {
        return database.failures().inSession(session, e, sql, null, undone);
    }
}
