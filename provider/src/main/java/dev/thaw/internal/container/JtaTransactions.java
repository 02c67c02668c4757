package dev.thaw.internal.container;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The JTA transaction of the calling thread. Checked JTA failures leave as {@code PersistenceException}. */
public interface JtaTransactions {
    /** What stands for the thread's transaction, to be compared by {@code equals}; null unless one is active or marked for rollback. */
    @Nullable
    Object current();

    boolean isRollbackOnly();

    void setRollbackOnly();

    /** Calls back when the current transaction ends. */
    void register(Completion completion);

    /**
     * Runs work in the current transaction, which a failure marks for rollback. Without one, it begins a transaction
     * and commits it, or rolls it back on failure.
     */
    <T> T inTransaction(Supplier<T> work);

    /** Runs work with the current transaction, if any, suspended. */
    <T> T outsideTransaction(Supplier<T> work);

    interface Completion {
        /** Called before a commit, never before a rollback. An exception rolls the transaction back. */
        void before();

        /** Called on any thread: a transaction that times out is ended by the manager's own. */
        void after(boolean committed);
    }
}
