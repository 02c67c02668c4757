package dev.thaw.spring.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchRuntimeException;

import org.hibernate.LazyInitializationException;
import org.hibernate.exception.ConstraintViolationException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.InvalidDataAccessResourceUsageException;
import org.springframework.dao.support.PersistenceExceptionTranslator;
import org.springframework.orm.ObjectOptimisticLockingFailureException;
import org.springframework.orm.ObjectRetrievalFailureException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** Each failure arrives as the class that it has under Hibernate. */
class ExceptionTest extends ApplicationTest {
    @Autowired
    private Purchases purchases;

    @Autowired
    private PersistenceExceptionTranslator translator;

    @Test
    void rejectedValues() {
        assertThatThrownBy(() -> customers.save(new Customer("Mina", "Seoul")))
                .isExactlyInstanceOf(DataIntegrityViolationException.class)
                .hasCauseInstanceOf(ConstraintViolationException.class);
        assertThatThrownBy(() -> customers.save(new Customer(null, "Seoul")))
                .isExactlyInstanceOf(DataIntegrityViolationException.class);
        assertThatThrownBy(() -> customers.save(new Customer("x".repeat(21), "Seoul")))
                .isExactlyInstanceOf(DataIntegrityViolationException.class);
        assertThatThrownBy(customers::deleteAllInBatch).isExactlyInstanceOf(DataIntegrityViolationException.class);
    }

    @Test
    void aViolationAtCommit() {
        Customer jihan = customers.save(new Customer("Jihan", "Seoul"));
        jihan.setFullName("Mina");

        assertThatThrownBy(() -> customers.save(jihan)).isExactlyInstanceOf(DataIntegrityViolationException.class);
    }

    @Test
    void aStaleRow() {
        assertThatThrownBy(() -> transaction().executeWithoutResult(status -> {
                    customers.findById(mina.id).orElseThrow().setFullName("Park");
                    jdbc.update("update customer set version = version + 1");
                }))
                .isInstanceOf(ObjectOptimisticLockingFailureException.class);

        jdbc.update("update customer set version = version + 1");
        assertThatThrownBy(() -> customers.save(mina)).isInstanceOf(ObjectOptimisticLockingFailureException.class);
    }

    @Test
    void aLockedRow() {
        TransactionTemplate other = transaction();
        other.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);

        transaction().executeWithoutResult(holder -> {
            customers.findLockedById(mina.id);
            assertThatThrownBy(() -> other.execute(status -> customers.findLockedById(mina.id)))
                    .isInstanceOf(CannotAcquireLockException.class);
        });
    }

    @Test
    void misuse() {
        assertThatThrownBy(() -> purchases.save(new Purchase(new Customer("Unsaved", "Seoul"), 1)))
                .isInstanceOf(InvalidDataAccessApiUsageException.class);
        assertThat(translated(() -> manager.persist(mina))).isInstanceOf(InvalidDataAccessApiUsageException.class);
        assertThat(translated(
                        () -> manager.createNativeQuery("select * from nowhere").getResultList()))
                .isInstanceOf(InvalidDataAccessResourceUsageException.class);
        assertThat(translated(() -> manager.getReference(Customer.class, -1L).getFullName()))
                .isInstanceOf(ObjectRetrievalFailureException.class);
        assertThat(translated(() -> {
                    manager.persist(new Stock("north", "lamp", 1));
                    manager.persist(new Stock("north", "lamp", 2));
                }))
                .isInstanceOf(DuplicateKeyException.class);
    }

    @Test
    void lazyAccessOutsideATransaction() {
        Customer detached = customers.findById(mina.id).orElseThrow();

        assertThatThrownBy(detached.purchases::size).isInstanceOf(LazyInitializationException.class);
    }

    private Throwable translated(Runnable work) {
        return translator.translateExceptionIfPossible(
                catchRuntimeException(() -> transaction().executeWithoutResult(status -> work.run())));
    }
}
