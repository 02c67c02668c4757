package dev.thaw.internal.session;

import dev.thaw.DatabaseException;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.RollbackException;
import jakarta.persistence.TransactionRequiredException;
import org.jspecify.annotations.Nullable;

/** The resource-local transactions of one entity manager. */
final class LocalTransaction implements EntityTransaction, Participation {
    private final Workspace workspace;
    private boolean active;
    private boolean rollbackOnly;
    private @Nullable Throwable firstFailure;
    private @Nullable Integer timeout;

    LocalTransaction(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public void begin() {
        if (active) {
            throw new IllegalStateException("A transaction is already active");
        }
        if (workspace.isClosed()) {
            throw new IllegalStateException("The EntityManager is closed");
        }
        workspace.jdbc.begin();
        if (timeout != null) {
            workspace.jdbc.setTimeout(timeout);
        }
        active = true;
        workspace.transactionBegan();
    }

    @Override
    public void commit() {
        requireActive();
        try {
            if (!rollbackOnly) {
                workspace.beforeCommit();
            }
            if (!rollbackOnly) {
                workspace.jdbc.commit();
            }
        } catch (RuntimeException e) {
            rollBackAfter(e);
            DatabaseException failure = DatabaseException.find(e);
            if (failure != null && failure.getKind() == DatabaseException.Kind.COMMIT_UNKNOWN) {
                throw e;
            }
            throw new RollbackException("The transaction was rolled back: " + e.getMessage(), e);
        } catch (Error e) {
            rollBackAfter(e);
            throw e;
        }
        if (rollbackOnly) {
            RollbackException refusal = new RollbackException(
                    "The transaction was rolled back, as it was marked for rollback"
                            + (firstFailure == null ? "" : " after " + firstFailure),
                    firstFailure);
            rollBackAfter(refusal);
            throw refusal;
        }
        end(true);
    }

    @Override
    public void rollback() {
        // The usual catch block rolls back after a failed commit, and a second exception would hide the first.
        if (!active && !workspace.services.unit.settings().strict()) {
            return;
        }
        requireActive();
        try {
            workspace.jdbc.rollback();
        } finally {
            end(false);
        }
    }

    /** Keeps the first failure. */
    void rollBackAfter(Throwable failure) {
        try {
            if (active) {
                rollback();
            }
        } catch (RuntimeException second) {
            failure.addSuppressed(second);
        }
    }

    private void end(boolean committed) {
        active = false;
        rollbackOnly = false;
        firstFailure = null;
        if (workspace.isClosed()) {
            workspace.services.lingering.remove(this);
        }
        workspace.transactionEnded(committed);
    }

    @Override
    public void setRollbackOnly() {
        requireActive();
        rollbackOnly = true;
    }

    @Override
    public boolean getRollbackOnly() {
        requireActive();
        return rollbackOnly;
    }

    @Override
    public boolean isActive() {
        return active;
    }

    @Override
    public void setTimeout(@Nullable Integer seconds) {
        if (seconds != null && seconds < 0) {
            throw new IllegalArgumentException("A transaction's timeout cannot be " + seconds + " seconds");
        }
        timeout = seconds;
        if (active) {
            workspace.jdbc.setTimeout(seconds == null ? 0 : seconds);
        }
    }

    @Override
    public @Nullable Integer getTimeout() {
        return timeout;
    }

    private void requireActive() {
        if (!active) {
            throw new IllegalStateException("No transaction is active");
        }
    }

    @Override
    public void pulse() {}

    @Override
    public boolean isJoined() {
        return active;
    }

    @Override
    public void join() {
        if (!active) {
            throw new TransactionRequiredException(
                    "There is no transaction to join. This unit is resource-local: call getTransaction().begin()");
        }
    }

    @Override
    public void markForRollback(@Nullable Throwable cause) {
        if (active) {
            firstFailure = rollbackOnly ? firstFailure : cause;
            rollbackOnly = true;
        }
    }

    /** A transaction that can only roll back gives up its connection at once: many applications never come back to it. */
    @Override
    public boolean outlivesClose() {
        if (active && rollbackOnly) {
            try {
                workspace.jdbc.rollback();
            } finally {
                workspace.transactionEnded(false);
            }
        } else if (active) {
            workspace.services.lingering.add(this);
        }
        return active;
    }
}
