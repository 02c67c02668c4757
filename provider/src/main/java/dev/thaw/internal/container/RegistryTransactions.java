package dev.thaw.internal.container;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.config.Settings;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.NotSupportedException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** JTA through the two objects that every Jakarta EE server must offer. They cannot suspend a transaction. */
final class RegistryTransactions extends JtaSupport {
    private final TransactionSynchronizationRegistry registry;
    private final @Nullable UserTransaction transaction;

    RegistryTransactions(TransactionSynchronizationRegistry registry, @Nullable UserTransaction transaction) {
        this.registry = registry;
        this.transaction = transaction;
    }

    @Override
    int status() {
        return registry.getTransactionStatus();
    }

    @Override
    public @Nullable Object current() {
        return isActive() ? registry.getTransactionKey() : null;
    }

    @Override
    public void setRollbackOnly() {
        registry.setRollbackOnly();
    }

    @Override
    public void register(Completion completion) {
        try {
            registry.registerInterposedSynchronization(synchronization(completion));
        } catch (IllegalStateException e) {
            throw new PersistenceException("Cannot join the JTA transaction: " + e, e);
        }
    }

    @Override
    public @Nullable DataSource outsideTransaction(DataSource managed) {
        return null;
    }

    @Override
    void begin() throws NotSupportedException, SystemException {
        if (transaction == null) {
            throw new PersistenceException("Cannot begin a JTA transaction with a synchronization registry alone. Set "
                    + Settings.TRANSACTION_MANAGER);
        }
        transaction.begin();
    }

    @Override
    void commit() throws RollbackException, HeuristicMixedException, HeuristicRollbackException, SystemException {
        requireNonNull(transaction).commit();
    }

    @Override
    void rollback() throws SystemException {
        requireNonNull(transaction).rollback();
    }
}
