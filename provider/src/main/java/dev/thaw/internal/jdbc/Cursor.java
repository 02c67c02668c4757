package dev.thaw.internal.jdbc;

import jakarta.persistence.PersistenceException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** A result that is read row by row while the session goes on working. */
public final class Cursor implements AutoCloseable {
    private final JdbcSession session;
    private final String sql;
    private final Lease lease;
    private final Statement statement;
    private final ResultSet rows;
    private final @Nullable SpillingRows spilling;
    private boolean closed;
    private boolean cutOff;

    Cursor(JdbcSession session, String sql, Lease lease, Statement statement, ResultSet source) {
        this.session = session;
        this.sql = sql;
        this.lease = lease;
        this.statement = statement;
        this.spilling = session.dialect().streamBlocksConnection() ? new SpillingRows(source) : null;
        this.rows = spilling == null ? source : spilling.asResultSet();
    }

    /** Moves to the next row. After the last one, the cursor closes itself. */
    public boolean next() {
        boolean found = (!closed || cutOff) && read(ResultSet::next);
        if (!found) {
            close();
        }
        return found;
    }

    /** The current row, for basic types to read. */
    public ResultSet row() {
        return rows;
    }

    /** Runs a reader on the result, which may also move it on. A failure closes the cursor. */
    public <T extends @Nullable Object> T read(ResultReader<T> reader) {
        if (cutOff) {
            throw new IllegalStateException(
                    "The result stream was closed with its transaction or entity manager. Read it before then, or use getResultList");
        }
        try {
            return reader.read(rows);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Translates what reading {@link #row} threw, and closes the cursor. */
    public PersistenceException failure(SQLException e) {
        close();
        return session.database().failures().inSession(session, e, sql, null, false);
    }

    Lease lease() {
        return lease;
    }

    /** Another statement is about to run on that connection. */
    void makeWayOn(Lease used) throws SQLException {
        if (spilling != null && used == lease) {
            spilling.spill();
        }
    }

    void cutOff() {
        cutOff = true;
        close();
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            Lease.closeQuietly(rows);
            Lease.closeQuietly(statement);
            session.transaction().closed(this);
        }
    }
}
