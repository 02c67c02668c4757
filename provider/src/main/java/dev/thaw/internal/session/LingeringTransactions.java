package dev.thaw.internal.session;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** The transactions that are still active although their entity manager is closed. Each may hold a connection. */
final class LingeringTransactions {
    private final Set<LocalTransaction> transactions = ConcurrentHashMap.newKeySet();

    void add(LocalTransaction transaction) {
        transactions.add(transaction);
    }

    void remove(LocalTransaction transaction) {
        transactions.remove(transaction);
    }

    /** Their locks would else block the dropping of the schema. */
    void rollBackAll() {
        for (LocalTransaction transaction : transactions) {
            LoggerFactory.getLogger(LingeringTransactions.class)
                    .warn("Rolling back a transaction that was left active when its EntityManager was closed");
            transaction.rollback();
        }
    }
}
