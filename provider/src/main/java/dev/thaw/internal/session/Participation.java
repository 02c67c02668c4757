package dev.thaw.internal.session;

import org.jspecify.annotations.Nullable;

/** How a persistence context takes part in transactions. */
sealed interface Participation permits LocalTransaction, JtaParticipation {
    /** Called at the start of every operation. */
    void pulse();

    boolean isJoined();

    /** Throws {@code TransactionRequiredException} if there is no transaction to join. */
    void join();

    /** Does nothing unless the context is joined to a transaction. The cause is kept for the failure of the commit. */
    void markForRollback(@Nullable Throwable cause);

    /** Called when the entity manager closes. Returns whether a transaction still needs the context. */
    boolean outlivesClose();
}
