package org.hibernate;

import java.io.Serial;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A failure that the driver reported. */
public class JDBCException extends HibernateException {
    @Serial
    private static final long serialVersionUID = 1;

    private final SQLException sqlException;
    private final @Nullable String sql;

    public JDBCException(String message, SQLException cause) {
        this(message, cause, null);
    }

    public JDBCException(String message, SQLException cause, @Nullable String sql) {
        super(message, cause);
        this.sqlException = cause;
        this.sql = sql;
    }

    public SQLException getSQLException() {
        return sqlException;
    }

    /** Returns the statement that failed, if it is known. */
    public @Nullable String getSQL() {
        return sql;
    }

    public @Nullable String getSQLState() {
        return sqlException.getSQLState();
    }

    public int getErrorCode() {
        return sqlException.getErrorCode();
    }

    /** Returns the driver's own message. */
    public @Nullable String getErrorMessage() {
        return sqlException.getMessage();
    }
}
