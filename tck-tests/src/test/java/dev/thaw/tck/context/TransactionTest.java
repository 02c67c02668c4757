package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.context.Shop.Customer;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestProvider;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.RollbackException;
import org.junit.jupiter.api.Test;

@Unit(Shop.class)
@Spec("7.5.3 The EntityTransaction Interface")
class TransactionTest extends PersistenceTest {
    @Test
    void oneTransactionObjectServesAgainAndAgain() {
        EntityTransaction transaction = em.getTransaction();
        for (int id = 1; id <= 3; id++) {
            assertThat(transaction.isActive()).isFalse();
            transaction.begin();
            assertThat(transaction.isActive()).isTrue();
            assertThat(em.isJoinedToTransaction()).isTrue();
            em.persist(new Customer(id, "Ann"));
            transaction.commit();
        }

        assertThat(em.isJoinedToTransaction()).isFalse();
        assertThat(db.count("Customer")).isEqualTo(3);
    }

    @Test
    void beginRefusesAnActiveTransaction() {
        begin();

        assertThatThrownBy(this::begin).isInstanceOf(IllegalStateException.class);
        assertThat(em.getTransaction().isActive()).isTrue();
    }

    @Test
    void commitNeedsAnActiveTransaction() {
        assertThatThrownBy(this::commit).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void inStrictModeTheOtherMethodsNeedOneToo() {
        try (EntityManagerFactory strict = strictFactory();
                EntityManager manager = strict.createEntityManager()) {
            EntityTransaction transaction = manager.getTransaction();

            assertThatThrownBy(transaction::rollback).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(transaction::setRollbackOnly).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(transaction::getRollbackOnly).isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void rollbackAfterAFailedCommitKeepsTheFirstFailure() {
        begin();
        em.persist(new Customer(1, null));

        // The usual catch block: a second exception here would hide why the commit failed.
        assertThatThrownBy(() -> {
                    try {
                        commit();
                    } catch (RuntimeException e) {
                        rollback();
                        throw e;
                    }
                })
                .isInstanceOf(RollbackException.class);
    }

    @Test
    @ThawOnly("Hibernate rolls back silently")
    void commitOfADoomedTransactionRollsBackAndSaysSo() {
        begin();
        em.persist(new Customer(1, "Ann"));
        em.flush();
        em.getTransaction().setRollbackOnly();

        assertThatThrownBy(this::commit).isInstanceOf(RollbackException.class);
        assertThat(db.count("Customer")).isZero();
        begin();
        assertThat(em.getTransaction().getRollbackOnly()).isFalse();
    }

    @Test
    @Spec("3.12 Summary of Exceptions")
    void aWrongNumberOfResultsDoesNotDoomTheTransaction() {
        store(new Customer(1, "Ann"), new Customer(2, "Bob"));
        begin();

        assertThatThrownBy(em.createQuery("select v from Voucher v")::getSingleResult)
                .isInstanceOf(NoResultException.class);
        assertThatThrownBy(em.createQuery("select c from Customer c")::getSingleResult)
                .isInstanceOf(NonUniqueResultException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isFalse();
    }

    @Test
    @Spec("7.8 Application-managed Persistence Contexts")
    void aTransactionOutlivesItsClosedManager() {
        EntityTransaction transaction = em.getTransaction();
        transaction.begin();
        em.persist(new Customer(1, "Ann"));
        em.close();
        assertThat(em.isOpen()).isFalse();
        transaction.commit();

        assertThat(db.count("Customer")).isOne();
        assertThat(jdbc.openConnections()).isZero();
        assertThatThrownBy(transaction::begin).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void keepsItsTimeout() {
        EntityTransaction transaction = em.getTransaction();
        assertThat(transaction.getTimeout()).isNull();
        transaction.setTimeout(30);
        transaction.begin();

        assertThat(transaction.getTimeout()).isEqualTo(30);
        assertThat(em.find(Customer.class, 1L)).isNull();
    }

    @Test
    @Spec("7.6 The runInTransaction and callInTransaction methods")
    void theFactoryCommitsWorkAndClosesTheManager() {
        EntityManager used = factory.callInTransaction(manager -> {
            manager.persist(new Customer(1, "Ann"));
            return manager;
        });

        assertThat(used.isOpen()).isFalse();
        assertThat(db.count("Customer")).isOne();
    }

    @Test
    @Spec("7.6 The runInTransaction and callInTransaction methods")
    void theFactoryRollsBackAndRethrows() {
        var failure = new ArithmeticException();

        assertThatThrownBy(() -> factory.runInTransaction(manager -> {
                    manager.persist(new Customer(1, "Ann"));
                    manager.flush();
                    throw failure;
                }))
                .isSameAs(failure);
        assertThat(db.count("Customer")).isZero();
    }

    @Test
    @Spec("7.6 The runInTransaction and callInTransaction methods")
    @ThawOnly("Hibernate rolls back on exceptions only")
    void theFactoryRollsBackAfterAnErrorToo() {
        var failure = new StackOverflowError();

        assertThatThrownBy(() -> factory.runInTransaction(manager -> {
                    manager.find(Customer.class, 1L);
                    throw failure;
                }))
                .isSameAs(failure);
        assertThat(jdbc.openConnections()).isZero();
    }

    private EntityManagerFactory strictFactory() {
        return unit(Shop.class)
                .schemaAction("none")
                .property(TestProvider.isThaw() ? "thaw.strict" : "hibernate.jpa.compliance", "true")
                .build();
    }
}
