package dev.thaw.internal.container;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.source.ClassNames;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the transaction manager: by setting, then in JNDI, then among the stand-alone implementations. */
final class JtaLookup {
    private static final List<String> MANAGER_NAMES = List.of(
            "java:comp/TransactionManager",
            "java:jboss/TransactionManager",
            "java:/TransactionManager",
            "java:appserver/TransactionManager",
            "java:comp/UserTransaction");
    private static final List<String> REGISTRY_NAMES = List.of(
            "java:comp/TransactionSynchronizationRegistry",
            "java:comp/env/TransactionSynchronizationRegistry",
            "java:jboss/TransactionSynchronizationRegistry");
    private static final List<String> USER_TRANSACTION_NAMES = List.of("java:comp/UserTransaction");

    private JtaLookup() {}

    static JtaTransactions find(Settings settings, ClassLoader loader) {
        TransactionManager manager = Jndi.resolve(settings, Settings.TRANSACTION_MANAGER, TransactionManager.class);
        TransactionSynchronizationRegistry registry =
                Jndi.resolve(settings, Settings.SYNCHRONIZATION_REGISTRY, TransactionSynchronizationRegistry.class);
        if (manager == null && registry == null) {
            manager = Jndi.firstBound(MANAGER_NAMES, TransactionManager.class, settings);
            registry = Jndi.firstBound(REGISTRY_NAMES, TransactionSynchronizationRegistry.class, settings);
        }
        if (manager == null && registry == null) {
            manager = standalone(loader);
        }
        if (manager != null) {
            return new ManagerTransactions(manager, registry);
        }
        if (registry != null) {
            return new RegistryTransactions(
                    registry, Jndi.firstBound(USER_TRANSACTION_NAMES, UserTransaction.class, settings));
        }
        throw new PersistenceException(
                "The transaction type is JTA, but no transaction manager was found in JNDI or on the class path. Set "
                        + Settings.TRANSACTION_MANAGER
                        + " to one or to its JNDI name, or make the unit RESOURCE_LOCAL");
    }

    private static @Nullable TransactionManager standalone(ClassLoader loader) {
        try {
            Class<?> narayana = ClassNames.find("com.arjuna.ats.jta.TransactionManager", loader);
            if (narayana != null) {
                return (TransactionManager)
                        narayana.getMethod("transactionManager").invoke(null);
            }
            Class<?> atomikos = ClassNames.find("com.atomikos.icatch.jta.UserTransactionManager", loader);
            return atomikos == null
                    ? null
                    : (TransactionManager) atomikos.getConstructor().newInstance();
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new PersistenceException(
                    "The transaction manager on the class path cannot be used: " + e + ". Set "
                            + Settings.TRANSACTION_MANAGER,
                    e);
        }
    }
}
