package dev.thaw.internal.container;

import java.util.function.Supplier;
import javax.sql.DataSource;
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

    /** A view of the JTA data source whose connections stay out of the transaction, or null if there can be none. */
    @Nullable
    DataSource outsideTransaction(DataSource managed);

    interface Completion {
        /** Called before a commit, never before a rollback. An exception rolls the transaction back. */
        void before();

        /** Called on any thread: a transaction that times out is ended by the manager's own. */
        void after(boolean committed);
    }
}
