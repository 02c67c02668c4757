package org.hibernate.exception;

import java.io.Serial;
import java.sql.SQLException;
import org.hibernate.JDBCException;

/** A failure of the database that is of no other kind. */
public class GenericJDBCException extends JDBCException {
    @Serial
    private static final long serialVersionUID = 1;

    public GenericJDBCException(String message, SQLException cause) {
        super(message, cause);
    }

    public GenericJDBCException(String message, SQLException cause, String sql) {
        super(message, cause, sql);
    }
}
