package dev.thaw.internal.jdbc;

import dev.thaw.DatabaseException;
import dev.thaw.DatabaseException.Kind;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.dialect.Fault;
import dev.thaw.internal.mapping.Mappings;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.QueryTimeoutException;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Turns a driver's exception into the one that the application sees. */
final class Failures {
    private static final int LONGEST_SQL = 2000;

    private final @Nullable Dialect dialect;
    private final ClassLoader loader;
    private volatile @Nullable Mappings mappings;

    /** There is no dialect until the first connection has been made. */
    Failures(@Nullable Dialect dialect, ClassLoader loader) {
        this.dialect = dialect;
        this.loader = loader;
    }

    void describe(Mappings unit) {
        mappings = unit;
    }

    PersistenceException of(SQLException e, @Nullable String sql, boolean abortsTransaction) {
        return thrown(new Report(e, classify(e), sql, ""), abortsTransaction);
    }

    PersistenceException ofConnecting(SQLException e, String target) {
        String message = "Cannot connect to " + target + ": " + e.getMessage();
        return thrown(new DatabaseException(message, e, Kind.CONNECTION, null, null, null), false);
    }

    /** Only a refusal by the database tells that nothing was committed. */
    PersistenceException ofCommit(SQLException e) {
        Kind kind = classify(e).kind();
        if (kind.isConstraintViolation()
                || kind == Kind.DEADLOCK
                || kind == Kind.BAD_DATA
                || "P0001".equals(e.getSQLState())) {
            return of(e, "commit", true);
        }
        return new DatabaseException(
                "The outcome of the commit is unknown: the transaction may or may not be in the database, so look before"
                        + " running it again. The driver reported: " + e.getMessage(),
                e,
                Kind.COMMIT_UNKNOWN,
                null,
                null,
                null);
    }

    /** Also tells the session's transaction. {@code undone} says that a savepoint has taken the statement back. */
    PersistenceException inSession(
            JdbcSession session, SQLException e, @Nullable String sql, @Nullable RowWriter writer, boolean undone) {
        Fault fault = classify(e);
        String culprit = "";
        Mappings unit = mappings;
        if (unit != null && sql != null) {
            Culprit found = new Culprit(session, unit, sql);
            fault = found.withColumns(fault, detail(e), writer);
            culprit = found.describe(fault);
        }
        boolean aborts =
                !undone && session.isInTransaction() && session.dialect().failureAbortsTransaction();
        PersistenceException failure = thrown(new Report(e, fault, sql, culprit), aborts);
        session.transaction().failed(fault.kind(), failure, undone);
        return failure;
    }

    private Fault classify(SQLException e) {
        return dialect == null ? Dialect.standardFault(e) : dialect.classify(detail(e));
    }

    /** The exception of a batch repeats the whole statement, and may only point at the real one. */
    private static SQLException detail(SQLException e) {
        if (!(e instanceof BatchUpdateException)) {
            return e;
        }
        if (e.getNextException() != null) {
            return e.getNextException();
        }
        return e.getSQLState() == null && e.getCause() instanceof SQLException cause ? cause : e;
    }

    private record Report(
            SQLException cause, Fault fault, @Nullable String sql, String culprit) {}

    private PersistenceException thrown(Report report, boolean abortsTransaction) {
        String sql = report.sql;
        String message = report.culprit + detail(report.cause).getMessage();
        if (sql != null) {
            message += " [" + (sql.length() > LONGEST_SQL ? sql.substring(0, LONGEST_SQL) + "..." : sql) + "]";
        }
        Fault fault = report.fault;
        String columns = fault.columns().isEmpty() ? null : String.join(", ", fault.columns());
        return thrown(
                new DatabaseException(message, report.cause, fault.kind(), sql, fault.constraint(), columns),
                abortsTransaction);
    }

    private PersistenceException thrown(DatabaseException failure, boolean abortsTransaction) {
        String message = failure.getMessage();
        return switch (failure.getKind()) {
            case LOCK_TIMEOUT ->
                abortsTransaction
                        ? new PessimisticLockException(message, failure)
                        : new LockTimeoutException(message, failure);
            case DEADLOCK -> new PessimisticLockException(message, failure);
            case TIMEOUT -> new QueryTimeoutException(message, failure);
            default -> HibernateExceptions.inPlaceOf(failure, loader);
        };
    }
}
