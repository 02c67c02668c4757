package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.context.Shop.Customer;
import dev.thaw.tck.context.Shop.Purchase;
import dev.thaw.tck.context.Shop.Ticket;
import dev.thaw.tck.context.Shop.Voucher;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.OptimisticLockException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@Unit(Shop.class)
@Spec("3.3.7.1 Merging Detached Entity State")
class MergeTest extends PersistenceTest {
    @Test
    void aNewEntityGivesAManagedCopyAndAnInsert() {
        var voucher = new Voucher();
        voucher.code = "free";
        begin();
        Voucher managed = em.merge(voucher);
        commit();

        assertThat(em.contains(managed)).isTrue();
        assertThat(em.contains(voucher)).isFalse();
        assertThat(voucher.id).isNull();
        assertThat(db.rows("select id, code from Voucher")).containsExactly(row(managed.id, "free"));
    }

    @Test
    void aNewGraphWithAssignedIdsIsInserted() {
        var purchase = new Purchase(1, null).with(1, "pen").with(2, "ink");
        Purchase managed = fromTransaction(manager -> manager.merge(purchase));

        assertThat(managed.items)
                .hasSize(2)
                .allSatisfy(item -> assertThat(item.purchase).isSameAs(managed));
        assertThat(purchase.items).allSatisfy(item -> assertThat(item.purchase).isSameAs(purchase));
        assertThat(db.rows("select code, purchase_id from Item order by id"))
                .containsExactly(row("pen", 1), row("ink", 1));
    }

    @Test
    void aNewIdentityEntityIsInsertedWithItsState() {
        var ticket = new Ticket();
        ticket.subject = "help";
        begin();
        Ticket managed = em.merge(ticket);

        assertThat(managed.id).isNotNull();
        commit();
        assertThat(db.rows("select id, subject from Ticket")).containsExactly(row(managed.id, "help"));
    }

    @Test
    void aChangedEntityGivesAnUpdateAndStaysDetached() {
        var customer = new Customer(1, "Ann", "ann@example.org");
        store(customer);
        customer.name = "Anne";
        customer.email = null;
        begin();
        Customer managed = em.merge(customer);
        customer.name = "too late";
        commit();

        assertThat(managed.version).isOne();
        assertThat(customer.version).isZero();
        assertThat(db.rows("select name, email, version from Customer")).containsExactly(row("Anne", null, 1));
    }

    @Test
    void anUnchangedGraphWritesNothing() {
        var purchase = new Purchase(1, null).with(1, "pen");
        store(purchase);
        inTransaction(manager -> manager.merge(purchase));

        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void stateIsCopiedOntoTheInstanceAlreadyManaged() {
        var customer = new Customer(1, "Ann");
        store(customer);
        customer.name = "Anne";
        Customer managed = em.find(Customer.class, 1L);

        assertThat(em.merge(customer)).isSameAs(managed);
        assertThat(managed.name).isEqualTo("Anne");
    }

    @Test
    void aManagedEntityIsReturnedButCascades() {
        store(new Purchase(1, null));
        begin();
        Purchase purchase = em.find(Purchase.class, 1L).with(1, "pen");

        assertThat(em.merge(purchase)).isSameAs(purchase);
        assertThat(em.contains(purchase.items.get(0))).isTrue();
        commit();
        assertThat(db.count("Item")).isOne();
    }

    @Test
    void aRemovedEntityIsRefused() {
        store(new Customer(1, "Ann"));
        begin();
        Customer customer = em.find(Customer.class, 1L);
        em.remove(customer);

        assertThatThrownBy(() -> em.merge(customer)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void childrenAreAddedChangedAndRemoved() {
        var purchase = new Purchase(1, null).with(1, "pen").with(2, "ink").with(3, "pad");
        store(purchase);
        purchase.items.remove(0);
        purchase.items.get(0).quantity = 5;
        purchase.with(4, "nib");
        inTransaction(manager -> manager.merge(purchase));

        assertThat(jdbc.rowsWritten()).isEqualTo(3);
        assertThat(db.rows("select code, quantity from Item order by id"))
                .containsExactly(row("ink", 5), row("pad", 0), row("nib", 0));
    }

    @Test
    void aLargeGraphIsLoadedInAFewTrips() {
        var purchase = new Purchase(1, null);
        IntStream.range(0, 100).forEach(i -> purchase.with(i, "code" + i));
        store(purchase);
        inTransaction(manager -> manager.merge(purchase));

        assertThat(jdbc.roundTrips()).isLessThanOrEqualTo(3);
    }

    @Test
    void withoutCascadeAReferenceIsResolvedButNotCopied() {
        var customer = new Customer(1, "Ann");
        var purchase = new Purchase(1, null);
        store(customer, purchase);
        customer.name = "not merged";
        purchase.customer = customer;
        begin();
        assertThat(em.contains(em.merge(purchase).customer)).isTrue();
        commit();

        assertThat(db.value("select customer_id from Purchase")).isEqualTo(1L);
        assertThat(db.value("select name from Customer")).isEqualTo("Ann");
    }

    @Test
    void unloadedAssociationsAreLeftAlone() {
        var customer = new Customer(1, "Ann");
        store(customer, new Purchase(1, customer).with(1, "pen"));
        Purchase detached = fromTransaction(manager -> manager.find(Purchase.class, 1L));
        detached.note = "gift";
        inTransaction(manager -> manager.merge(detached));

        assertThat(jdbc.rowsWritten()).isOne();
        assertThat(db.rows("select note, customer_id from Purchase")).containsExactly(row("gift", 1));
        assertThat(db.count("Item")).isOne();
    }

    @Test
    void anUnloadedReferenceOverwritesNothing() {
        store(new Customer(1, "Ann"));
        Customer reference = fromTransaction(manager -> manager.getReference(Customer.class, 1L));
        begin();
        assertThat(em.merge(reference).getName()).isEqualTo("Ann");
        commit();

        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void aStaleVersionIsRefused() {
        var customer = new Customer(1, "Ann");
        store(customer);
        db.execute("update Customer set name = 'newer', version = 1");
        begin();

        assertThatThrownBy(() -> em.merge(customer)).isInstanceOf(OptimisticLockException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }

    @Test
    void aDeletedVersionedRowIsNotRecreated() {
        var customer = new Customer(1, "Ann");
        store(customer);
        db.execute("delete from Customer");
        begin();

        assertThatThrownBy(() -> em.merge(customer)).isInstanceOf(OptimisticLockException.class);
    }

    @Test
    @ThawOnly("Hibernate refuses two copies even when they agree")
    void twoCopiesThatAgreeAreAccepted() {
        Purchase purchase = purchaseWithTwoCopiesOfItsItem(5, 5);
        inTransaction(manager -> manager.merge(purchase));

        assertThat(db.column("select quantity from Item")).containsExactly(5L);
    }

    @Test
    @ThawOnly("Hibernate does not name the attribute")
    void twoCopiesThatDisagreeAreRefused() {
        Purchase purchase = purchaseWithTwoCopiesOfItsItem(5, 6);

        assertThatThrownBy(() -> inTransaction(manager -> manager.merge(purchase)))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("Item", "quantity");
        assertThat(db.column("select quantity from Item")).containsExactly(0L);
    }

    private Purchase purchaseWithTwoCopiesOfItsItem(int firstQuantity, int secondQuantity) {
        store(new Purchase(1, null).with(1, "pen"));
        var purchase = new Purchase(1, null).with(1, "pen").with(1, "pen");
        purchase.items.get(0).quantity = firstQuantity;
        purchase.items.get(1).quantity = secondQuantity;
        return purchase;
    }
}
