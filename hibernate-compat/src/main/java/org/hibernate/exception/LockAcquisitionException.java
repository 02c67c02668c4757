package org.hibernate.exception;

import java.io.Serial;
import java.sql.SQLException;
import org.hibernate.PessimisticLockException;

/** A lock could not be had, as in a deadlock. */
public class LockAcquisitionException extends PessimisticLockException {
    @Serial
    private static final long serialVersionUID = 1;

    public LockAcquisitionException(String message, SQLException cause) {
        super(message, cause);
    }

    public LockAcquisitionException(String message, SQLException cause, String sql) {
        super(message, cause, sql);
    }
}
