package dev.thaw.internal.container;

import jakarta.persistence.PersistenceException;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.InvalidTransactionException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** JTA through a {@link TransactionManager}. With a registry too, the flush follows the application's own callbacks. */
final class ManagerTransactions extends JtaSupport {
    private final TransactionManager manager;
    private final @Nullable TransactionSynchronizationRegistry registry;

    ManagerTransactions(TransactionManager manager, @Nullable TransactionSynchronizationRegistry registry) {
        this.manager = manager;
        this.registry = registry;
    }

    @Override
    int status() {
        try {
            return manager.getStatus();
        } catch (SystemException e) {
            throw failure(e);
        }
    }

    @Override
    public @Nullable Object current() {
        try {
            return isActive() ? manager.getTransaction() : null;
        } catch (SystemException e) {
            throw failure(e);
        }
    }

    @Override
    public void setRollbackOnly() {
        try {
            manager.setRollbackOnly();
        } catch (SystemException e) {
            throw failure(e);
        }
    }

    @Override
    public void register(Completion completion) {
        try {
            if (registry != null) {
                registry.registerInterposedSynchronization(synchronization(completion));
            } else {
                manager.getTransaction().registerSynchronization(synchronization(completion));
            }
        } catch (RollbackException | SystemException | IllegalStateException e) {
            throw new PersistenceException("Cannot join the JTA transaction: " + e, e);
        }
    }

    @Override
    public DataSource outsideTransaction(DataSource managed) {
        return SuspendingDataSource.around(managed, this::suspend);
    }

    private Runnable suspend() {
        try {
            Transaction suspended = manager.suspend();
            return () -> resume(suspended);
        } catch (SystemException e) {
            throw failure(e);
        }
    }

    private void resume(@Nullable Transaction suspended) {
        try {
            if (suspended != null) {
                manager.resume(suspended);
            }
        } catch (InvalidTransactionException | SystemException e) {
            throw failure(e);
        }
    }

    @Override
    void begin() throws NotSupportedException, SystemException {
        manager.begin();
    }

    @Override
    void commit() throws RollbackException, HeuristicMixedException, HeuristicRollbackException, SystemException {
        manager.commit();
    }

    @Override
    void rollback() throws SystemException {
        manager.rollback();
    }
}
