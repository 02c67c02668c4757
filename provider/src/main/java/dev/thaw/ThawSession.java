package dev.thaw;

import jakarta.persistence.TransactionRequiredException;
import java.sql.Connection;
import org.jspecify.annotations.Nullable;

/** What Thaw offers beyond {@code EntityManager}. Get it with {@code entityManager.unwrap(ThawSession.class)}. */
public interface ThawSession {
    /**
     * Returns the connection of the active transaction. Ask again for each use, so that lazy loads see what was written
     * through it. Do not commit or close it.
     *
     * @throws TransactionRequiredException if no transaction is active
     */
    Connection connection();

    /**
     * Sets up the connection of the next transaction, and restores it when that transaction ends.
     *
     * @param isolation a {@code Connection.TRANSACTION_} level, or null to keep the connection's own
     */
    void configureNextTransaction(@Nullable Integer isolation, boolean readOnly);

    /** While on, only {@code flush()} writes changes: queries and commits do not. */
    void setManualFlush(boolean manual);

    /** Returns whether only {@code flush()} writes changes. */
    boolean isManualFlush();

    /** While on, entities are loaded read-only: changes to them are never written. */
    void setDefaultReadOnly(boolean readOnly);

    /** Returns whether entities are loaded read-only. */
    boolean isDefaultReadOnly();
}
