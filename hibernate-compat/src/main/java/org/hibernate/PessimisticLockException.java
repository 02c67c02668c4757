package org.hibernate;

import java.io.Serial;
import java.sql.SQLException;

/** A lock could not be had. */
public class PessimisticLockException extends JDBCException {
    @Serial
    private static final long serialVersionUID = 1;

    public PessimisticLockException(String message, SQLException cause) {
        super(message, cause);
    }

    public PessimisticLockException(String message, SQLException cause, String sql) {
        super(message, cause, sql);
    }
}
