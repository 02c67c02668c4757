package dev.thaw.spring;

import dev.thaw.ThawSession;
import jakarta.persistence.EntityManager;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.ConnectionHandle;
import org.springframework.jdbc.support.SQLExceptionTranslator;
import org.springframework.orm.jpa.DefaultJpaDialect;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.ResourceTransactionDefinition;

/**
 * Gives Spring's transactions their isolation level, read-only flag and timeout, shares their connection with
 * {@code JdbcTemplate}, and translates exceptions into those that Spring throws for Hibernate.
 */
@SuppressWarnings("serial") // the superclass is serializable for the sake of stateless dialects
public class ThawJpaDialect extends DefaultJpaDialect {
    private @Nullable SQLExceptionTranslator jdbcTranslator;

    /** Creates a dialect without a translator of its own for JDBC errors. */
    public ThawJpaDialect() {}

    /** Sets a translator that is asked first about each error from the database. */
    public void setJdbcExceptionTranslator(@Nullable SQLExceptionTranslator translator) {
        jdbcTranslator = translator;
    }

    @Override
    public Object beginTransaction(EntityManager manager, TransactionDefinition definition) {
        ThawSession session = manager.unwrap(ThawSession.class);
        int timeout = definition.getTimeout();
        int isolation = definition.getIsolationLevel();
        // Always set: under open-in-view one entity manager serves many transactions.
        manager.getTransaction().setTimeout(timeout == TransactionDefinition.TIMEOUT_DEFAULT ? null : timeout);
        session.configureNextTransaction(
                isolation == TransactionDefinition.ISOLATION_DEFAULT ? null : isolation, definition.isReadOnly());
        manager.getTransaction().begin();
        Object previous = prepareTransaction(manager, definition.isReadOnly(), definition.getName());
        // Entities of a longer-lived manager may yet be changed in a later transaction.
        if (definition.isReadOnly()
                && definition instanceof ResourceTransactionDefinition resource
                && resource.isLocalResource()) {
            session.setDefaultReadOnly(true);
        }
        return previous;
    }

    @Override
    public Object prepareTransaction(EntityManager manager, boolean readOnly, @Nullable String name) {
        ThawSession session = manager.unwrap(ThawSession.class);
        PreviousFlushing previous = new PreviousFlushing(session, session.isManualFlush());
        session.setManualFlush(readOnly);
        return previous;
    }

    @Override
    public void cleanupTransaction(@Nullable Object transactionData) {
        if (transactionData instanceof PreviousFlushing previous) {
            previous.session().setManualFlush(previous.manual());
        }
    }

    @Override
    public ConnectionHandle getJdbcConnection(EntityManager manager, boolean readOnly) {
        return new SharedConnection(manager);
    }

    @Override
    public void releaseJdbcConnection(ConnectionHandle handle, EntityManager manager) {
        if (handle instanceof SharedConnection shared) {
            shared.closeBorrowed();
        }
    }

    @Override
    public @Nullable DataAccessException translateExceptionIfPossible(RuntimeException failure) {
        return ExceptionTranslation.translate(failure, jdbcTranslator);
    }

    private record PreviousFlushing(ThawSession session, boolean manual) {}
}
