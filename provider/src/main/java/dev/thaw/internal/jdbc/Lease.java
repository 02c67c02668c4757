package dev.thaw.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A borrowed connection. When its last user lets go, it gets its settings back and is closed. */
final class Lease {
    static final int DEFAULT_ISOLATION = -1;

    final Connection connection;
    private int users = 1;
    private boolean restoreAutoCommit;
    private boolean restoreWritable;
    private int restoreIsolation = DEFAULT_ISOLATION;
    private boolean commitOnReturn;
    private boolean unsettled;

    Lease(Connection connection) {
        this.connection = connection;
    }

    void retain() {
        users++;
    }

    void begin(int isolation, boolean readOnly) throws SQLException {
        if (readOnly && !connection.isReadOnly()) {
            connection.setReadOnly(true);
            restoreWritable = true;
        }
        if (isolation != DEFAULT_ISOLATION) {
            int previous = connection.getTransactionIsolation();
            if (previous != isolation) {
                connection.setTransactionIsolation(isolation);
                restoreIsolation = previous;
            }
        }
        if (connection.getAutoCommit()) {
            connection.setAutoCommit(false);
            restoreAutoCommit = true;
        }
        unsettled = true;
    }

    /** Leaves auto-commit until the connection is given back, for a driver that streams only in a transaction. */
    void beginForStreaming() throws SQLException {
        if (connection.getAutoCommit()) {
            begin(DEFAULT_ISOLATION, false);
            commitOnReturn = true;
        }
    }

    void commit() throws SQLException {
        connection.commit();
        unsettled = false;
    }

    void rollback() throws SQLException {
        connection.rollback();
        unsettled = false;
    }

    /** Returns whether this was the last user. A failure here cannot change what was committed, so it is only logged. */
    boolean release() {
        if (--users > 0) {
            return false;
        }
        try {
            if (commitOnReturn) {
                commit();
            }
            if (!unsettled) {
                restore();
            }
        } catch (SQLException | RuntimeException e) {
            unsettled = true;
            warn("Cannot reset a connection", e);
        }
        if (unsettled) {
            discard();
        }
        closeQuietly(connection);
        return true;
    }

    private void restore() throws SQLException {
        if (restoreAutoCommit) {
            connection.setAutoCommit(true);
        }
        if (restoreIsolation != DEFAULT_ISOLATION) {
            connection.setTransactionIsolation(restoreIsolation);
        }
        if (restoreWritable) {
            connection.setReadOnly(false);
        }
    }

    /** Turning auto-commit on would commit whatever is pending, and so might the connection's next user. */
    private void discard() {
        try {
            if (!connection.isClosed()) {
                rollback();
                restore();
            }
        } catch (SQLException | RuntimeException stillFailing) {
            try {
                connection.abort(Runnable::run);
            } catch (SQLException | RuntimeException e) {
                warn("Cannot abort a connection", e);
            }
        }
    }

    static void closeQuietly(@Nullable AutoCloseable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (Exception e) {
            warn("Cannot close a JDBC resource", e);
        }
    }

    private static void warn(String what, Exception e) {
        LoggerFactory.getLogger(Lease.class).warn("{}: {}", what, e.toString());
    }
}
