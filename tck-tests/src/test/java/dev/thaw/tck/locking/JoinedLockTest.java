package dev.thaw.tck.locking;

import static org.assertj.core.api.Assertions.assertThat;
import java.util.Set;
import jakarta.persistence.FetchType;
import dev.thaw.tck.support.PersistenceTest;
import org.junit.jupiter.api.Test;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Entity;
import org.junit.jupiter.api.BeforeEach;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.util.HashSet;
import dev.thaw.tck.support.Spec;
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
}
