package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.context.Shop.Customer;
import dev.thaw.tck.context.Shop.Purchase;
import dev.thaw.tck.context.Shop.Voucher;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.EntityManager;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Unit(Shop.class)
@Spec("7.1 Persistence Contexts")
class FirstLevelCacheTest extends PersistenceTest {
    @BeforeEach
    void storeAPurchase() {
        var customer = new Customer(1, "Ann");
        store(customer, new Purchase(1, customer));
    }

    @Test
    void findAsksTheContextFirst() {
        assertThat(em.find(Customer.class, 1L)).isSameAs(em.find(Customer.class, 1L));
        assertThat(jdbc.roundTrips()).isOne();
    }

    @Test
    void findSeesAPersistedEntityWithoutSql() {
        var customer = new Customer(2, "Bob");
        begin();
        em.persist(customer);

        assertThat(em.find(Customer.class, 2L)).isSameAs(customer);
        assertThat(jdbc.executions()).isEmpty();
    }

    @Test
    void aMissIsNotRemembered() {
        assertThat(em.find(Customer.class, 2L)).isNull();
        store(new Customer(2, "Bob"));

        assertThat(em.find(Customer.class, 2L).name).isEqualTo("Bob");
    }

    @Test
    void everyRouteGivesOneInstanceWhicheverComesFirst() {
        List<Supplier<Object>> routes = List.of(
                () -> em.find(Customer.class, 1L),
                () -> em.getReference(Customer.class, 1L),
                () -> em.find(Purchase.class, 1L).customer,
                () -> em.createQuery("select c from Customer c").getSingleResult(),
                () -> em.createNativeQuery("select * from Customer", Customer.class)
                        .getSingleResult());
        for (Supplier<Object> first : routes) {
            em.clear();
            Object instance = first.get();
            assertThat(routes).allSatisfy(route -> assertThat(route.get()).isSameAs(instance));
        }
    }

    @Test
    void aQueryDoesNotOverwriteManagedState() {
        Customer customer = em.find(Customer.class, 1L);
        customer.email = "unsaved";
        db.execute("update Customer set name = 'Bob'");

        assertThat(em.createQuery("select c from Customer c where c.name = 'Bob'")
                        .getSingleResult())
                .isSameAs(customer);
        assertThat(customer).extracting("name", "email").containsExactly("Ann", "unsaved");
    }

    @Test
    void aFetchJoinDoesNotOverwriteALoadedCollection() {
        Customer customer = em.find(Customer.class, 1L);
        customer.purchases.remove(0);

        em.createQuery("select c from Customer c join fetch c.purchases").getResultList();
        assertThat(customer.purchases).isEmpty();
    }

    @Test
    void eachManagerHasItsOwnContext() {
        Customer mine = em.find(Customer.class, 1L);
        mine.name = "unsaved";
        EntityManager other = newManager();

        assertThat(other.find(Customer.class, 1L).name).isEqualTo("Ann");
        assertThat(other.contains(mine)).isFalse();
    }

    @Test
    @Spec("7.3 Obtaining an Entity Manager Factory")
    void threadsShareAFactory() throws Exception {
        int threads = 8;
        int each = 60;
        var start = new CountDownLatch(threads);
        Callable<Void> work = () -> {
            start.countDown();
            start.await();
            for (int i = 0; i < each; i++) {
                var voucher = new Voucher();
                voucher.code = Thread.currentThread().getName() + "/" + i;
                inTransaction(manager -> manager.persist(voucher));
                inTransaction(manager -> assertThat(
                                manager.createQuery("select v from Voucher v where v.id = :id", Voucher.class)
                                        .setParameter("id", voucher.id)
                                        .getSingleResult()
                                        .code)
                        .isEqualTo(voucher.code));
            }
            return null;
        };
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            for (Future<Void> result : pool.invokeAll(Collections.nCopies(threads, work))) {
                result.get();
            }
        } finally {
            pool.shutdown();
        }

        assertThat(db.count("Voucher")).isEqualTo(threads * (long) each);
    }
}
