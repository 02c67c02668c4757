package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.context.Shop.Customer;
import dev.thaw.tck.context.Shop.Purchase;
import dev.thaw.tck.context.Shop.Voucher;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import org.hibernate.LazyInitializationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Unit(Shop.class)
@Spec("3.2 EntityManager Interface")
class ReferenceTest extends PersistenceTest {
    @BeforeEach
    void storeAPurchase() {
        var customer = new Customer(1, "Ann");
        store(customer, new Purchase(1, customer).with(1, "pen"));
    }

    @Test
    void loadsOnceAtFirstUse() {
        Customer reference = em.getReference(Customer.class, 1L);

        assertThat(reference.getId()).isOne();
        assertThat(em.contains(reference)).isTrue();
        assertThat(jdbc.executions()).isEmpty();
        assertThat(reference.getName()).isEqualTo("Ann");
        assertThat(reference.getName()).isEqualTo("Ann");
        assertThat(jdbc.roundTrips()).isOne();
    }

    @Test
    void aMissingRowFailsAtEveryUse() {
        Customer reference = em.getReference(Customer.class, 9L);

        assertThatThrownBy(reference::getName)
                .isInstanceOf(EntityNotFoundException.class)
                .hasMessageContainingAll("Customer", "9");
        assertThatThrownBy(reference::getName).isInstanceOf(EntityNotFoundException.class);
    }

    @Test
    void findOfAMissingRowIsNullDespiteAReference() {
        em.getReference(Customer.class, 9L);

        assertThat(em.find(Customer.class, 9L)).isNull();
    }

    @Test
    void servesAsAForeignKeyUnloaded() {
        inTransaction(manager -> manager.persist(new Purchase(2, manager.getReference(Customer.class, 1L))));

        assertThat(jdbc.selects()).isEmpty();
        assertThat(db.value("select customer_id from Purchase where id = 2")).isEqualTo(1L);
    }

    @Test
    void servesAsAParameterUnloaded() {
        Query query = em.createQuery("select p.id from Purchase p where p.customer = :customer");

        assertThat(query.setParameter("customer", em.getReference(Customer.class, 1L))
                        .getSingleResult())
                .isEqualTo(1L);
        assertThat(jdbc.roundTrips()).isOne();
    }

    @Test
    void aChangeThroughItIsWritten() {
        inTransaction(manager -> manager.getReference(Customer.class, 1L).setName("Anne"));

        assertThat(db.value("select name from Customer")).isEqualTo("Anne");
    }

    @Test
    void anUnusedOneIsNotWritten() {
        inTransaction(manager -> manager.getReference(Customer.class, 1L));

        assertThat(jdbc.executions()).isEmpty();
    }

    @Test
    void removingItCascades() {
        inTransaction(manager -> manager.remove(manager.getReference(Purchase.class, 1L)));

        assertThat(db.count("Purchase") + db.count("Item")).isZero();
    }

    @Test
    void aQueryFillsIt() {
        Customer reference = em.getReference(Customer.class, 1L);
        em.createQuery("select c from Customer c").getResultList();

        assertThat(reference.getName()).isEqualTo("Ann");
        assertThat(jdbc.roundTrips()).isOne();
    }

    @Test
    void refreshLoadsIt() {
        Customer reference = em.getReference(Customer.class, 1L);
        em.refresh(reference);

        assertThat(reference.getName()).isEqualTo("Ann");
    }

    @Test
    void aDetachedEntityGivesAManagedReference() {
        Customer detached = fromTransaction(manager -> manager.find(Customer.class, 1L));
        jdbc.clear();
        Customer reference = em.getReference(detached);

        assertThat(reference).isSameAs(em.getReference(Customer.class, 1L)).isNotSameAs(detached);
        assertThat(jdbc.executions()).isEmpty();
    }

    @Test
    void aNewEntityGivesNone() {
        assertThatThrownBy(() -> em.getReference(new Voucher())).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    @Spec("3.3.7 Detached Entities")
    void whatWasLoadedOutlivesTheManager() {
        Purchase purchase = em.find(Purchase.class, 1L);
        assertThat(purchase.customer.getName()).isEqualTo("Ann");
        assertThat(purchase.items).hasSize(1);
        em.close();

        assertThat(purchase.customer.getName()).isEqualTo("Ann");
        assertThat(purchase.items.get(0).code).isEqualTo("pen");
    }

    @Test
    @Spec("3.3.7 Detached Entities")
    void lazyAccessAfterClearFailsWithoutSql() {
        Purchase purchase = em.find(Purchase.class, 1L);
        em.clear();
        jdbc.clear();

        assertThatThrownBy(purchase.customer::getName).isInstanceOf(LazyInitializationException.class);
        assertThatThrownBy(purchase.items::size).isInstanceOf(LazyInitializationException.class);
        assertThat(jdbc.executions()).isEmpty();
    }

    @Test
    @Spec("3.3.7 Detached Entities")
    @ThawOnly("Hibernate names only the target of a reference")
    void lazyAccessAfterCloseNamesTheAssociationAndTheRemedy() {
        Purchase purchase = em.find(Purchase.class, 1L);
        em.close();

        assertThat(purchase.customer.getId()).isOne();
        assertThatThrownBy(purchase.customer::getName)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Purchase.customer", "fetch");
        assertThatThrownBy(purchase.items::size)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Purchase.items", "fetch");
    }
}
