package org.hibernate.exception;

import java.io.Serial;
import java.sql.SQLException;
import org.hibernate.JDBCException;

/** A value does not fit its column. */
public class DataException extends JDBCException {
    @Serial
    private static final long serialVersionUID = 1;

    public DataException(String message, SQLException cause) {
        super(message, cause);
    }

    public DataException(String message, SQLException cause, String sql) {
        super(message, cause, sql);
    }
}
