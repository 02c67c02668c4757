package dev.thaw.spring;

import dev.thaw.DatabaseException;
import dev.thaw.DetachedEntityException;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.PersistenceException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.support.SQLExceptionTranslator;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;

/** Gives each failure the class of {@link DataAccessException} that it has under Hibernate. */
final class ExceptionTranslation {
    private ExceptionTranslation() {}

    static @Nullable DataAccessException translate(RuntimeException failure, @Nullable SQLExceptionTranslator first) {
        // An application's own exception keeps its class, whatever caused it.
        DatabaseException database = failure instanceof PersistenceException ? DatabaseException.find(failure) : null;
        DataAccessException translated = database == null ? null : ofDatabase(database, failure, first);
        if (translated != null) {
            return translated;
        }
        if (failure instanceof DetachedEntityException) {
            return new InvalidDataAccessApiUsageException(failure.getMessage(), failure);
        }
        if (failure instanceof EntityExistsException) {
            return new DuplicateKeyException(failure.getMessage(), failure);
        }
        return EntityManagerFactoryUtils.convertJpaAccessExceptionIfPossible(failure);
    }

    private static @Nullable DataAccessException ofDatabase(
            DatabaseException database, RuntimeException failure, @Nullable SQLExceptionTranslator first) {
        String message = String.valueOf(failure.getMessage());
        DataAccessException custom =
                first == null ? null : first.translate(message, database.getSql(), database.getSQLException());
        if (custom != null) {
            return custom;
        }
        return switch (database.getKind()) {
            // Applications look for the constraint's name in the message.
            case UNIQUE, NOT_NULL, FOREIGN_KEY, CHECK ->
                new DataIntegrityViolationException(
                        database.getConstraintName() == null
                                ? message
                                : message + "; constraint [" + database.getConstraintName() + "]",
                        failure);
            case TOO_LONG, BAD_DATA -> new DataIntegrityViolationException(message, failure);
            case BAD_SQL -> new InvalidDataAccessResourceUsageException(message, failure);
            // Not one of the transient exceptions, which retry policies would run again.
            case CONNECTION, COMMIT_UNKNOWN -> new DataAccessResourceFailureException(message, failure);
            case LOCK_TIMEOUT, DEADLOCK -> new CannotAcquireLockException(message, failure);
            case TIMEOUT -> new QueryTimeoutException(message, failure);
            case OTHER -> null;
        };
    }
}
