package dev.thaw.internal.jdbc;

import dev.thaw.DatabaseException.Kind;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The connection and the transaction of one session. */
final class Transaction {
    enum State {
        NONE,
        LOCAL,
        /** A JTA manager commits. The connection is given back after each statement, as containers expect. */
        MANAGED
    }

    /** Opens the connection when it is first needed. */
    interface Opener {
        Connection open() throws SQLException;
    }

    private final Database database;
    private final @Nullable Opener opener;
    private final List<Cursor> cursors = new ArrayList<>(0);
    private State state = State.NONE;
    private @Nullable Lease held;
    private boolean hasDeadline;
    private long deadline;
    private int isolation;
    private boolean readOnly;
    private boolean mayBeAborted;
    private @Nullable PersistenceException firstFailure;
    private boolean lost;
    private @Nullable IdentityHashMap<Object, Provisional> provisional;

    Transaction(Database database, @Nullable Opener opener) {
        this.database = database;
        this.opener = opener;
        this.isolation = database.isolation();
    }

    State state() {
        return state;
    }

    boolean holdsConnection() {
        return held != null || state == State.MANAGED;
    }

    boolean hasDeadline() {
        return hasDeadline;
    }

    /** The connection, ready for a statement. Each call is paired with {@link #release}. */
    Lease acquire() throws SQLException {
        Lease lease = held;
        if (lease != null) {
            for (int i = 0; i < cursors.size(); i++) {
                cursors.get(i).makeWayOn(lease);
            }
            lease.retain();
            return lease;
        }
        if (state == State.MANAGED) {
            // The manager's data source hands out the same physical connection throughout its transaction.
            for (Cursor cursor : cursors) {
                cursor.makeWayOn(cursor.lease());
            }
        }
        lease = new Lease(opener == null ? database.connections().open() : opener.open());
        if (state == State.LOCAL) {
            try {
                lease.begin(isolation, readOnly);
            } catch (SQLException | RuntimeException e) {
                lease.release();
                throw e;
            }
            lease.retain();
        }
        held = lease;
        return lease;
    }

    void release(@Nullable Lease lease) {
        if (lease != null && lease.release() && lease == held) {
            held = null;
        }
    }

    void opened(Cursor cursor) {
        cursors.add(cursor);
    }

    void closed(Cursor cursor) {
        cursors.remove(cursor);
        release(cursor.lease());
    }

    /** A cursor that is already open keeps its connection, and the transaction takes another. */
    void begin(State kind) {
        if (state != State.NONE) {
            throw new IllegalStateException("A transaction is already active");
        }
        state = kind;
        held = null;
    }

    void setTimeout(int seconds) {
        hasDeadline = seconds > 0;
        deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    }

    void setIsolation(int level) {
        checkNotConnected();
        isolation = level;
    }

    void setReadOnly(boolean flag) {
        checkNotConnected();
        readOnly = flag;
    }

    private void checkNotConnected() {
        if (state == State.LOCAL && held != null) {
            throw new IllegalStateException("The transaction has already run a statement");
        }
    }

    /** The timeout of the next statement in seconds, or zero for none. */
    int timeoutSeconds(int statementMillis) throws SQLException {
        long millis = statementMillis;
        if (hasDeadline && state != State.NONE) {
            long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
            if (left <= 0) {
                throw new SQLTimeoutException("The transaction's timeout has expired");
            }
            millis = millis > 0 ? Math.min(millis, left) : left;
        }
        return millis <= 0 ? 0 : (int) ((millis + 999) / 1000);
    }

    /** Code that we cannot see has had the connection, and may have swallowed a failure. */
    void lent() {
        mayBeAborted |= state == State.LOCAL && database.dialect().failureAbortsTransaction();
    }

    void failed(Kind kind, PersistenceException failure, boolean undone) {
        if (state == State.LOCAL && held != null && !undone) {
            mayBeAborted |= database.dialect().failureAbortsTransaction();
            boolean fatal = kind == Kind.DEADLOCK || kind == Kind.CONNECTION;
            if (firstFailure == null && (fatal || mayBeAborted)) {
                firstFailure = failure;
            }
            lost |= fatal;
        }
    }

    void commit() {
        Lease lease = held;
        boolean committed = false;
        try {
            if (lease != null) {
                closeCursorsOn(lease);
                checkIntact(lease);
                try {
                    lease.commit();
                } catch (SQLException e) {
                    throw database.failures().ofCommit(e);
                } catch (RuntimeException e) {
                    throw database.failures().ofCommit(new SQLException(e));
                }
            }
            committed = true;
        } finally {
            end(committed);
        }
    }

    /** A database that has already given the transaction up would answer a commit with silent success. */
    private void checkIntact(Lease lease) {
        Exception cause = lost ? firstFailure : null;
        if (cause == null && mayBeAborted) {
            try (Statement probe = lease.connection.createStatement()) {
                probe.execute("select 1");
            } catch (SQLException e) {
                cause = firstFailure != null
                        ? firstFailure
                        : database.failures().of(e, null, false);
            }
        }
        if (cause != null) {
            throw new PersistenceException(
                    "Nothing was committed, because the database gave the transaction up after a failure: "
                            + cause.getMessage(),
                    cause);
        }
    }

    void rollback() {
        Lease lease = held;
        try {
            if (lease != null) {
                closeCursorsOn(lease);
                lease.rollback();
            }
        } catch (SQLException e) {
            PersistenceException failure = database.failures().of(e, "rollback", false);
            // Without a connection there is nothing left to roll back.
            if (!lost && database.dialect().classify(e).kind() != Kind.CONNECTION) {
                throw failure;
            }
        } finally {
            end(false);
        }
    }

    void end(boolean committed) {
        Lease lease = held;
        if (state == State.LOCAL) {
            release(lease);
        } else if (lease != null) {
            closeCursorsOn(lease);
        }
        IdentityHashMap<Object, Provisional> pending = provisional;
        held = null;
        state = State.NONE;
        hasDeadline = false;
        isolation = database.isolation();
        readOnly = false;
        mayBeAborted = false;
        lost = false;
        firstFailure = null;
        provisional = null;
        if (committed && pending != null) {
            for (Provisional each : pending.values()) {
                each.committed();
            }
        }
    }

    private void closeCursorsOn(@Nullable Lease lease) {
        for (int i = cursors.size() - 1; i >= 0; i--) {
            if (lease == null || cursors.get(i).lease() == lease) {
                cursors.get(i).cutOff();
            }
        }
    }

    void close() {
        closeCursorsOn(null);
        if (state == State.LOCAL) {
            rollback();
        }
    }

    @Nullable
    Provisional provisional(Object owner) {
        return provisional == null ? null : provisional.get(owner);
    }

    void keep(Object owner, Provisional value) {
        if (provisional == null) {
            provisional = new IdentityHashMap<>();
        }
        provisional.put(owner, value);
    }
}
