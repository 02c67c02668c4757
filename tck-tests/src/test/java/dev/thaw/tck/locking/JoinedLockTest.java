package dev.thaw.tck.locking;

import static dev.thaw.tck.support.TestDatabase.MARIADB;
import static dev.thaw.tck.support.TestDatabase.MYSQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.hibernate.annotations.Fetch;
import org.hibernate.annotations.FetchMode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Under repeatable read, only a locking select shows what was committed while the transaction waited. */
@Spec("3.5.3 Pessimistic Locking")
class JoinedLockTest extends PersistenceTest {
    @Entity(name = "Customer")
    static class Customer {
        @Id
        long id = 1;

        @OneToOne(cascade = CascadeType.PERSIST)
        Purse purse = new Purse();

        @ElementCollection(fetch = FetchType.EAGER)
        Set<String> coupons = new HashSet<>();

        @OneToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Safe safe = new Safe();
    }

    @Entity(name = "Purse")
    static class Purse {
        @Id
        long id = 1;

        int coins;
    }

    @Entity(name = "Safe")
    static class Safe {
        @Id
        long id = 1;

        int bars;
    }

    @Entity(name = "Animal")
    static class Animal {
        @Id
        long id = 1;
    }

    @Entity(name = "Dog")
    static class Dog extends Animal {}

    @Entity(name = "Party")
    static class Party {
        @Id
        long id;

        @ManyToOne
        Purse purse;
    }

    @Entity(name = "Transfer")
    static class Transfer {
        @Id
        long id;

        @ManyToOne
        Party payer;

        @ManyToOne
        Party payee;
    }

    @Entity(name = "Folder")
    static class Folder {
        @Id
        long id;

        @ManyToOne
        Folder parent;

        @ManyToOne
        @Fetch(FetchMode.SELECT)
        Purse purse;
    }

    @BeforeEach
    void storeCustomer() {
        store(new Customer(), new Dog());
        begin();
    }

    private void commitElsewhere() {
        db.execute("update Purse set coins = 10");
        db.execute("update Safe set bars = 10");
        db.execute("insert into Customer_coupons (Customer_id, coupons) values (1, 'spring')");
    }

    @Test
    void eagerAssociationsAreCurrent() {
        em.find(Animal.class, 1L);
        commitElsewhere();

        Customer customer = em.find(Customer.class, 1L, LockModeType.PESSIMISTIC_WRITE);

        assertThat(customer.purse.coins).isEqualTo(10);
        assertThat(customer.coupons).containsExactly("spring");
    }

    @Test
    void theEntityGraphOfAQueryIsCurrent() {
        em.find(Animal.class, 1L);
        commitElsewhere();
        EntityGraph<Customer> graph = em.createEntityGraph(Customer.class);
        graph.addAttributeNode("safe");

        Customer customer = em.createQuery("select c from Customer c", Customer.class)
                .setHint("jakarta.persistence.fetchgraph", graph)
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .getSingleResult();

        assertThat(customer.safe.bars).isEqualTo(10);
    }

    @Test
    void aReferenceDoesNotFixWhatLaterSelectsSee() {
        em.getReference(Animal.class, 1L);
        commitElsewhere();

        assertThat(em.find(Purse.class, 1L).coins).isEqualTo(10);
    }

    private void assertBothLock(long first, long second, BiConsumer<EntityManager, Long> lock) {
        lock.accept(em, first);

        assertThatCode(() -> inTransaction(manager -> {
                    manager.setProperty("jakarta.persistence.lock.timeout", 0);
                    lock.accept(manager, second);
                }))
                .doesNotThrowAnyException();
    }

    private static void findLocked(EntityManager manager, Long id) {
        assertThat(manager.find(Folder.class, id, LockModeType.PESSIMISTIC_WRITE))
                .isNotNull();
    }

    @Test
    void whatHibernateSelectsApartStaysFree() {
        db.execute(
                "insert into Folder (id, parent_id, purse_id) values (1, null, null), (2, 1, null), (3, 1, null), (4, 2, 1), (5, 3, 1)");

        assertBothLock(4, 5, JoinedLockTest::findLocked);
    }

    @Test
    @NotOn(
            value = {MYSQL, MARIADB},
            because = "their locks cover outer joins")
    void anOptionalTargetStaysFree() {
        db.execute("insert into Folder (id, parent_id) values (1, null), (2, 1), (3, 1)");

        assertBothLock(2, 3, JoinedLockTest::findLocked);
    }

    @Test
    void lockingAReferenceLeavesItsTargetsFree() {
        db.execute("insert into Folder (id, parent_id) values (1, null), (2, 1), (3, 1)");

        assertBothLock(
                2,
                3,
                (manager, id) -> manager.lock(manager.getReference(Folder.class, id), LockModeType.PESSIMISTIC_WRITE));
    }

    @Test
    void eachWayToAnAssociationIsCurrent() {
        db.execute("insert into Purse (id, coins) values (2, 0)");
        db.execute("insert into Party (id, purse_id) values (1, 1), (2, 2)");
        db.execute("insert into Transfer (id, payer_id, payee_id) values (1, 1, 2)");
        em.find(Animal.class, 1L);
        commitElsewhere();

        Transfer transfer = em.find(Transfer.class, 1L, LockModeType.PESSIMISTIC_WRITE);

        assertThat(List.of(transfer.payer.purse.coins, transfer.payee.purse.coins))
                .containsOnly(10);
    }
}
