package dev.thaw.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.QueryTimeoutException;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

class TransactionTest extends ApplicationTest {
    @Autowired
    private EntityManagerFactory factory;

    @Test
    void jdbcTemplateSharesTheTransaction() {
        transaction().executeWithoutResult(status -> {
            customers.saveAndFlush(new Customer("Jihan", "Seoul"));
            jdbc.update("update customer set full_name = upper(full_name)");
            assertThat(storedNames()).containsExactly("MINA", "JIHAN");
            assertThat(customers.findByFullName("MINA")).isPresent();
            status.setRollbackOnly();
        });

        assertThat(storedNames()).containsExactly("Mina");
    }

    @Test
    void aTransactionWithoutStatementsTakesNoConnection() {
        transaction()
                .executeWithoutResult(
                        status -> assertThat(pool.getHikariPoolMXBean().getActiveConnections())
                                .isZero());
    }

    @Test
    void callbacksAfterTheCommitMayStillRead() {
        List<String> seen = new ArrayList<>();
        transaction().executeWithoutResult(status -> {
            Customer found = customers.findById(mina.id).orElseThrow();
            found.setFullName("Park");
            assertThat(storedNames()).containsExactly("Mina");
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCommit() {
                    seen.addAll(storedNames());
                    seen.add(found.purchases.size() + " purchase");
                }
            });
        });

        assertThat(seen).containsExactly("Park", "1 purchase");
    }

    @Test
    void isolationIsAppliedAndUndone() {
        TransactionTemplate serializable = transaction();
        serializable.setIsolationLevel(TransactionDefinition.ISOLATION_SERIALIZABLE);

        withOneManager(() -> {
            assertThat(isolationIn(serializable)).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
            assertThat(isolationIn(transaction())).isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
        });
    }

    @Test
    void aReadOnlyTransactionWritesNothing() {
        readOnly().executeWithoutResult(status -> {
            customers.findById(mina.id).orElseThrow().setFullName("Changed");
            customers.flush();
        });

        assertThat(storedNames()).containsExactly("Mina");
    }

    @Test
    void underOpenInViewALaterTransactionWritesWhatAReadOnlyOneLoaded() {
        withOneManager(() -> {
            Customer found = readOnly().execute(status -> {
                Customer loaded = customers.findById(mina.id).orElseThrow();
                loaded.setFullName("Early");
                return loaded;
            });
            assertThat(storedNames()).containsExactly("Mina");

            transaction().executeWithoutResult(status -> found.setFullName("Park"));
        });

        assertThat(storedNames()).containsExactly("Park");
    }

    @Test
    void anInnerTransactionCommitsAlone() {
        TransactionTemplate inner = transaction();
        inner.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);

        transaction().executeWithoutResult(outer -> {
            customers.save(new Customer("Lost", "Seoul"));
            inner.executeWithoutResult(status -> customers.save(new Customer("Kept", "Seoul")));
            outer.setRollbackOnly();
        });

        assertThat(storedNames()).containsExactly("Mina", "Kept");
    }

    @Test
    void theTimeoutEndsALongStatement() {
        TransactionTemplate brief = transaction();
        brief.setTimeout(1);

        assertThatThrownBy(() -> brief.executeWithoutResult(status -> {
                    customers.save(new Customer("Late", "Seoul"));
                    manager.createNativeQuery(
                                    "select max(a.x + b.x) from system_range(1, 100000) a, system_range(1, 100000) b")
                            .getSingleResult();
                }))
                .isInstanceOfAny(QueryTimeoutException.class, TransactionTimedOutException.class);

        assertThat(storedNames()).containsExactly("Mina");
    }

    @Test
    void aStreamOutlivesTheManagerThatSpringClosesOutsideATransaction() {
        try (Stream<String> names = manager.createQuery("select c.fullName from Customer c", String.class)
                .getResultStream()) {
            assertThat(names).containsExactly("Mina");
        }
    }

    private TransactionTemplate readOnly() {
        TransactionTemplate readOnly = transaction();
        readOnly.setReadOnly(true);
        return readOnly;
    }

    private int isolationIn(TransactionTemplate template) {
        return template.execute(
                status -> jdbc.execute((ConnectionCallback<Integer>) Connection::getTransactionIsolation));
    }

    /** As open-in-view does. */
    private void withOneManager(Runnable work) {
        try (EntityManager bound = factory.createEntityManager()) {
            TransactionSynchronizationManager.bindResource(factory, new EntityManagerHolder(bound));
            work.run();
        } finally {
            TransactionSynchronizationManager.unbindResource(factory);
        }
    }
}
