package org.hibernate.exception;

import java.io.Serial;
import java.sql.SQLException;
import org.hibernate.JDBCException;

/** The database does not understand a statement, or lacks something that it names. */
public class SQLGrammarException extends JDBCException {
    @Serial
    private static final long serialVersionUID = 1;

    public SQLGrammarException(String message, SQLException cause) {
        super(message, cause);
    }

    public SQLGrammarException(String message, SQLException cause, String sql) {
        super(message, cause, sql);
    }
}
