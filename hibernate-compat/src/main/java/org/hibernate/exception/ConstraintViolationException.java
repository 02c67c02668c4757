package org.hibernate.exception;

import java.io.Serial;
import java.sql.SQLException;
import org.hibernate.JDBCException;
import org.jspecify.annotations.Nullable;

/** A write broke a constraint of the database. */
public class ConstraintViolationException extends JDBCException {
    @Serial
    private static final long serialVersionUID = 1;

    /** The kinds of constraint. */
    public enum ConstraintKind {
        NOT_NULL,
        UNIQUE,
        FOREIGN_KEY,
        CHECK,
        OTHER
    }

    private final ConstraintKind kind;
    private final @Nullable String constraintName;

    public ConstraintViolationException(String message, SQLException cause, @Nullable String constraintName) {
        this(message, cause, null, ConstraintKind.OTHER, constraintName);
    }

    public ConstraintViolationException(
            String message, SQLException cause, @Nullable String sql, @Nullable String constraintName) {
        this(message, cause, sql, ConstraintKind.OTHER, constraintName);
    }

    public ConstraintViolationException(
            String message, SQLException cause, ConstraintKind kind, @Nullable String constraintName) {
        this(message, cause, null, kind, constraintName);
    }

    public ConstraintViolationException(
            String message,
            SQLException cause,
            @Nullable String sql,
            ConstraintKind kind,
            @Nullable String constraintName) {
        super(message, cause, sql);
        this.kind = kind;
        this.constraintName = constraintName;
    }

    public ConstraintKind getKind() {
        return kind;
    }

    /** Returns the name of the constraint, if the database told it. */
    public @Nullable String getConstraintName() {
        return constraintName;
    }
}
