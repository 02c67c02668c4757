package dev.thaw.internal.container;

import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import java.util.function.Supplier;

/** What is the same whether transactions are reached through their manager or through the registry. */
abstract class JtaSupport implements JtaTransactions {
    abstract int status();

    abstract void begin() throws NotSupportedException, SystemException;

    abstract void commit()
            throws jakarta.transaction.RollbackException, HeuristicMixedException, HeuristicRollbackException,
                    SystemException;

    abstract void rollback() throws SystemException;

    final boolean isActive() {
        int status = status();
        return status == Status.STATUS_ACTIVE || status == Status.STATUS_MARKED_ROLLBACK;
    }

    @Override
    public final boolean isRollbackOnly() {
        return status() == Status.STATUS_MARKED_ROLLBACK;
    }

    @Override
    public final <T> T inTransaction(Supplier<T> work) {
        boolean own = !isActive();
        try {
            if (own) {
                begin();
            }
            T result = attempt(work, own);
            if (own) {
                commit();
            }
            return result;
        } catch (jakarta.transaction.RollbackException | HeuristicRollbackException e) {
            throw new RollbackException(
                    "The JTA transaction was rolled back: " + e.getMessage(), e.getCause() == null ? e : e.getCause());
        } catch (HeuristicMixedException e) {
            throw new PersistenceException("The outcome of the JTA transaction is mixed or unknown", e);
        } catch (NotSupportedException | SystemException e) {
            throw failure(e);
        }
    }

    private <T> T attempt(Supplier<T> work, boolean own) {
        try {
            return work.get();
        } catch (Throwable failure) {
            try {
                if (own) {
                    rollback();
                } else {
                    setRollbackOnly();
                }
            } catch (SystemException | RuntimeException second) {
                failure.addSuppressed(second);
            }
            throw failure;
        }
    }

    static PersistenceException failure(Exception cause) {
        return new PersistenceException("The JTA transaction manager failed: " + cause, cause);
    }

    static Synchronization synchronization(Completion completion) {
        return new Synchronization() {
            @Override
            public void beforeCompletion() {
                completion.before();
            }

            @Override
            public void afterCompletion(int status) {
                completion.after(status == Status.STATUS_COMMITTED);
            }
        };
    }
}
