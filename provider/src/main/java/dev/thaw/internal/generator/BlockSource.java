package dev.thaw.internal.generator;

import dev.thaw.internal.jdbc.JdbcSession;

/** Reserves blocks of ids in the database. */
interface BlockSource {
    /** Whether a rollback would take a reservation back. */
    boolean isTransactional(JdbcSession session);

    /** Whether two reservations at once get different blocks. */
    default boolean allowsRivals() {
        return true;
    }

    Block reserve(JdbcSession session);
}
