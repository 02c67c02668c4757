package org.hibernate.exception;

import java.io.Serial;
import java.sql.SQLException;
import org.hibernate.JDBCException;

/** The connection could not be made, or was lost. */
public class JDBCConnectionException extends JDBCException {
    @Serial
    private static final long serialVersionUID = 1;

    public JDBCConnectionException(String message, SQLException cause) {
        super(message, cause);
    }

    public JDBCConnectionException(String message, SQLException cause, String sql) {
        super(message, cause, sql);
    }
}
