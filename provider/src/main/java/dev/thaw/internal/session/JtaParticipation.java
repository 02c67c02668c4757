package dev.thaw.internal.session;

import dev.thaw.internal.container.JtaTransactions;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import org.jspecify.annotations.Nullable;

/** Joins a persistence context to JTA transactions. */
final class JtaParticipation implements Participation {
    private final Workspace workspace;
    private final JtaTransactions jta;
    private final SynchronizationType synchronization;
    private @Nullable Joined joined;

    JtaParticipation(Workspace workspace, JtaTransactions jta, SynchronizationType synchronization) {
        this.workspace = workspace;
        this.jta = jta;
        this.synchronization = synchronization;
    }

    private final class Joined implements JtaTransactions.Completion {
        private final Object transaction;
        private volatile Thread lastUser = Thread.currentThread();
        private volatile boolean timedOut;

        Joined(Object transaction) {
            this.transaction = transaction;
        }

        @Override
        public void before() {
            lastUser = Thread.currentThread();
            workspace.beforeCommit();
        }

        /** The manager's own thread must not touch a context that the application may be using. */
        @Override
        public void after(boolean committed) {
            synchronized (JtaParticipation.this) {
                if (committed || lastUser == Thread.currentThread() || workspace.isClosed()) {
                    leave(committed);
                } else {
                    timedOut = true;
                }
            }
        }
    }

    private void leave(boolean committed) {
        joined = null;
        try {
            workspace.jdbc.endManaged(committed);
        } finally {
            workspace.transactionEnded(committed);
        }
    }

    @Override
    public synchronized void pulse() {
        if (joined != null && joined.timedOut) {
            leave(false);
            if (jta.current() == null && !workspace.isClosed()) {
                throw new PersistenceException(
                        "The JTA transaction was rolled back by another thread, as after a timeout. All entities are detached");
            }
        }
        if (joined != null) {
            joined.lastUser = Thread.currentThread();
        } else if (synchronization == SynchronizationType.SYNCHRONIZED
                && jta.current() != null
                && !jta.isRollbackOnly()) {
            join();
        }
    }

    @Override
    public synchronized boolean isJoined() {
        return joined != null && !joined.timedOut && joined.transaction.equals(jta.current());
    }

    @Override
    public synchronized void join() {
        Object current = jta.current();
        if (current == null) {
            throw new TransactionRequiredException("There is no JTA transaction to join");
        }
        if (joined != null && !joined.transaction.equals(current)) {
            throw new IllegalStateException("The EntityManager is joined to another transaction, which has not ended");
        }
        if (joined == null) {
            Joined completion = new Joined(current);
            jta.register(completion);
            joined = completion;
            workspace.jdbc.joinManaged();
            workspace.transactionBegan();
        }
    }

    @Override
    public void markForRollback(@Nullable Throwable cause) {
        if (isJoined()) {
            jta.setRollbackOnly();
        }
    }

    @Override
    public synchronized boolean outlivesClose() {
        if (joined != null && joined.timedOut) {
            leave(false);
        }
        return joined != null;
    }
}
