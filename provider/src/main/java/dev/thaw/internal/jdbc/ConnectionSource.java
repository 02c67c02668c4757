package dev.thaw.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Where a unit's connections come from. */
interface ConnectionSource {
    /** A connection for the application's work. */
    Connection open() throws SQLException;

    /**
     * A connection for a short transaction of its own.
     *
     * @param holdingOne whether the caller holds another, and so must not wait for the pool
     * @return null if there is none to be had
     */
    @Nullable
    Connection spare(boolean holdingOne) throws SQLException;

    /** A connection that no transaction manager controls, if the unit has such. */
    default Connection openUnmanaged() throws SQLException {
        return open();
    }

    void close();
}
