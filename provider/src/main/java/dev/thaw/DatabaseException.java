package dev.thaw;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.PersistenceException;
import java.io.Serial;
import java.sql.SQLException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The database refused a statement, or could not be reached. The cause is the driver's exception.
 *
 * <p>Some failures arrive as another class: lock and query timeouts as the specification's exceptions, and the rest as
 * Hibernate's when those are on the class path, so that code which catches them keeps working. {@link #find} gets the
 * details from any of them.
 */
public final class DatabaseException extends PersistenceException {
    @Serial
    private static final long serialVersionUID = 1;

    /** What went wrong, in the same terms on every database. */
    public enum Kind {
        /** A primary or unique key already has this value. */
        UNIQUE,
        /** A column that needs a value got none. */
        NOT_NULL,
        /** A referenced row is missing, or a removed row is still referenced. */
        FOREIGN_KEY,
        /** A check, or another constraint, does not hold. */
        CHECK,
        /** A value is longer than its column. */
        TOO_LONG,
        /** A value is out of range or cannot be converted. */
        BAD_DATA,
        /** The statement is malformed, names something unknown, or is not permitted. */
        BAD_SQL,
        /** There is no connection, or it was lost. */
        CONNECTION,
        /** A lock was not granted in time. */
        LOCK_TIMEOUT,
        /** The database ended the transaction because of a deadlock or a conflict. It can be run again. */
        DEADLOCK,
        /** The statement or its transaction ran out of time. */
        TIMEOUT,
        /** The commit got no answer. The transaction may or may not be in the database: look before running it again. */
        COMMIT_UNKNOWN,
        /** Anything else. */
        OTHER;

        /** {@return whether this is the violation of a constraint} */
        public boolean isConstraintViolation() {
            return this == UNIQUE || this == NOT_NULL || this == FOREIGN_KEY || this == CHECK;
        }
    }

    private final Kind kind;
    private final @Nullable String sql;
    private final @Nullable String constraintName;
    private final @Nullable String columnName;

    /** Made by the provider; public so that an application's tests can make one. */
    public DatabaseException(
            String message,
            SQLException cause,
            Kind kind,
            @Nullable String sql,
            @Nullable String constraintName,
            @Nullable String columnName) {
        super(message, cause);
        this.kind = kind;
        this.sql = sql;
        this.constraintName = constraintName;
        this.columnName = columnName;
    }

    /** {@return the database failure behind an exception, or null if there is none} */
    public static @Nullable DatabaseException find(Throwable thrown) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable link = thrown; link != null && seen.add(link); link = link.getCause()) {
            if (link instanceof DatabaseException found) {
                return found;
            }
            for (Throwable attached : link.getSuppressed()) {
                if (attached instanceof Supplier<?> details && details.get() instanceof DatabaseException found) {
                    return found;
                }
            }
        }
        return null;
    }

    /** {@return what went wrong} */
    public Kind getKind() {
        return kind;
    }

    /** {@return the statement, without its values} */
    public @Nullable String getSql() {
        return sql;
    }

    /** {@return the violated constraint, if the database names it} */
    public @Nullable String getConstraintName() {
        return constraintName;
    }

    /** {@return the column at fault, or several with commas between them, if known} */
    public @Nullable String getColumnName() {
        return columnName;
    }

    /** {@return the driver's exception} */
    public SQLException getSQLException() {
        return (SQLException) requireNonNull(getCause());
    }
}
