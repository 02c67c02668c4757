package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.context.Shop.Customer;
import dev.thaw.tck.context.Shop.Item;
import dev.thaw.tck.context.Shop.Purchase;
import dev.thaw.tck.context.Shop.Ticket;
import dev.thaw.tck.context.Shop.Voucher;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.EntityExistsException;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** New, managed, detached and removed: every operation in every state. */
@Unit(Shop.class)
class LifeCycleTest extends PersistenceTest {
    @Nested
    @Spec("3.3.2 Persisting an Entity Instance")
    class Persist {
        @Test
        void makesANewEntityManaged() {
            var customer = new Customer(1, "Ann");
            begin();
            assertThat(em.contains(customer)).isFalse();
            em.persist(customer);
            assertThat(em.contains(customer)).isTrue();
            commit();

            assertThat(em.contains(customer)).isTrue();
            assertThat(customer.version).isZero();
            assertThat(db.rows("select id, name, version from Customer")).containsExactly(row(1, "Ann", 0));
        }

        @Test
        void ignoresAManagedEntityButCascades() {
            var purchase = new Purchase(1, null);
            begin();
            em.persist(purchase);
            em.persist(purchase.with(1, "pen"));
            assertThat(em.contains(purchase.items.get(0))).isTrue();
            commit();

            assertThat(jdbc.rowsWritten()).isEqualTo(2);
        }

        @Test
        void revivesARemovedEntity() {
            store(new Purchase(1, null).with(1, "pen"));
            begin();
            Purchase purchase = em.find(Purchase.class, 1L);
            em.remove(purchase);
            em.persist(purchase);
            assertThat(em.contains(purchase.items.get(0))).isTrue();
            commit();

            assertThat(jdbc.writes()).isEmpty();
            assertThat(db.count("Item")).isOne();
        }

        @Test
        void revivesAnEntityWhoseDeleteWasFlushed() {
            store(new Purchase(1, null).with(1, "pen"));
            begin();
            Purchase purchase = em.find(Purchase.class, 1L);
            em.remove(purchase);
            em.flush();
            em.persist(purchase);
            commit();

            assertThat(db.rows("select code, purchase_id from Item")).containsExactly(row("pen", 1));
        }

        @Test
        void refusesADetachedEntityWithAGeneratedId() {
            var voucher = new Voucher();
            store(voucher);
            begin();

            assertThatThrownBy(() -> em.persist(voucher)).isInstanceOf(EntityExistsException.class);
            assertThat(em.getTransaction().getRollbackOnly()).isTrue();
        }

        @Test
        void failsForAnAssignedIdThatHasARow() {
            store(new Customer(1, "Ann"));

            assertThatThrownBy(() -> inTransaction(manager -> manager.persist(new Customer(1, "Bob"))))
                    .isInstanceOf(PersistenceException.class);
            assertThat(db.column("select name from Customer")).containsExactly("Ann");
        }

        @Test
        void refusesASecondInstanceWithTheSameId() {
            begin();
            em.persist(new Customer(1, "Ann"));

            assertThatThrownBy(() -> em.persist(new Customer(1, "Bob"))).isInstanceOf(EntityExistsException.class);
        }

        @Test
        void failsWithoutAnIdOrAGenerator() {
            begin();

            assertThatThrownBy(() -> em.persist(new Purchase()))
                    .isInstanceOf(PersistenceException.class)
                    .hasMessageContaining("Purchase");
        }

        @Test
        void reusesTheIdOfARemovedEntity() {
            store(new Customer(1, "Ann"));
            begin();
            em.remove(em.find(Customer.class, 1L));
            var successor = new Customer(1, "Bob");
            em.persist(successor);
            assertThat(em.find(Customer.class, 1L)).isSameAs(successor);
            commit();

            assertThat(db.column("select name from Customer")).containsExactly("Bob");
        }
    }

    @Nested
    @Spec("3.3.3 Removal")
    class Remove {
        @Test
        void deletesAManagedEntityAndWhatItCascadesTo() {
            store(new Purchase(1, null).with(1, "pen").with(2, "ink"), new Purchase(2, null).with(3, "pad"));
            begin();
            Purchase purchase = em.find(Purchase.class, 1L);
            em.remove(purchase);

            assertThat(em.contains(purchase)).isFalse();
            assertThat(em.contains(purchase.items.get(0))).isFalse();
            assertThat(em.find(Purchase.class, 1L)).isNull();
            commit();
            assertThat(purchase.id).isOne();
            assertThat(db.column("select code from Item")).containsExactly("pad");
            assertThat(db.column("select id from Purchase")).containsExactly(2L);
        }

        @Test
        void ignoresANewEntityButCascades() {
            store(new Purchase(1, null).with(1, "pen"));
            begin();
            var purchase = new Purchase();
            purchase.items.add(em.find(Item.class, 1L));
            em.remove(purchase);
            em.remove(new Voucher());
            commit();

            assertThat(db.count("Item")).isZero();
            assertThat(db.count("Purchase")).isOne();
        }

        @Test
        void ignoresANewEntityWithAnAssignedId() {
            begin();
            em.remove(new Purchase(7, null));
            commit();

            assertThat(jdbc.writes()).isEmpty();
        }

        @Test
        void ignoresARemovedEntity() {
            store(new Customer(1, "Ann"));
            begin();
            Customer customer = em.find(Customer.class, 1L);
            em.remove(customer);
            em.remove(customer);
            commit();

            assertThat(jdbc.rowsWritten()).isOne();
        }

        @Test
        void refusesADetachedEntity() {
            Object[] detached = {new Customer(1, "Ann"), new Purchase(1, null), new Voucher()};
            store(detached);
            begin();

            for (Object entity : detached) {
                assertThatThrownBy(() -> em.remove(entity)).isInstanceOf(IllegalArgumentException.class);
            }
        }

        @Test
        void sendsNoUpdateForAChangedEntity() {
            store(new Customer(1, "Ann"));
            begin();
            Customer customer = em.find(Customer.class, 1L);
            customer.name = "Bob";
            em.remove(customer);
            commit();

            assertThat(jdbc.writes())
                    .singleElement()
                    .matches(write -> write.text().startsWith("delete"));
        }

        @Test
        @ThawOnly("Hibernate sends an INSERT and a DELETE")
        void afterPersistSendsNothing() {
            var purchase = new Purchase(1, null).with(1, "pen");
            begin();
            em.persist(purchase);
            em.remove(purchase);
            commit();

            assertThat(jdbc.executions()).isEmpty();
        }

        @Test
        void afterPersistOfAnIdentityEntityLeavesNoRow() {
            var ticket = new Ticket();
            begin();
            em.persist(ticket);
            em.remove(ticket);
            commit();

            assertThat(db.count("Ticket")).isZero();
        }

        @Test
        void deletesAParentRemovedBeforeItsChild() {
            var customer = new Customer(1, "Ann");
            store(customer, new Purchase(1, customer));
            begin();
            Purchase purchase = em.find(Purchase.class, 1L);
            em.remove(purchase.customer);
            em.remove(purchase);
            commit();

            assertThat(db.count("Customer")).isZero();
        }
    }

    @Nested
    @Spec("3.3.5 Refreshing an Entity Instance")
    class Refresh {
        @Test
        void overwritesChangesAndTakesANewSnapshot() {
            store(new Customer(1, "Ann"));
            Customer customer = em.find(Customer.class, 1L);
            customer.email = "unsaved";
            db.execute("update Customer set name = 'Bob', version = 5");
            begin();
            em.refresh(customer);
            commit();

            assertThat(customer).extracting("name", "email", "version").containsExactly("Bob", null, 5);
            assertThat(jdbc.writes()).isEmpty();
        }

        @Test
        void cascadesAndReloadsCollections() {
            store(new Purchase(1, null).with(1, "pen"));
            Purchase purchase = em.find(Purchase.class, 1L);
            Item pen = purchase.items.get(0);
            db.execute("update Item set quantity = 3");
            db.execute("insert into Item (id, code, quantity, purchase_id) values (2, 'ink', 1, 1)");
            em.refresh(purchase);

            assertThat(pen.quantity).isEqualTo(3);
            assertThat(purchase.items).extracting("code").containsExactly("pen", "ink");
        }

        @Test
        void followsAChangedForeignKeyButDoesNotCascadeUnasked() {
            var ann = new Customer(1, "Ann");
            store(ann, new Customer(2, "Bob"), new Purchase(1, ann));
            Purchase purchase = em.find(Purchase.class, 1L);
            Customer bob = em.find(Customer.class, 2L);
            bob.name = "unsaved";
            db.execute("update Purchase set customer_id = 2");
            em.refresh(purchase);

            assertThat(purchase.customer).isSameAs(bob);
            assertThat(bob.name).isEqualTo("unsaved");
        }

        @Test
        @ThawOnly("Hibernate throws a HibernateException for a removed one")
        void refusesNewDetachedAndRemovedEntities() {
            var detached = new Customer(1, "Ann");
            store(detached, new Customer(2, "Bob"));
            begin();
            Customer removed = em.find(Customer.class, 2L);
            em.remove(removed);

            for (Customer customer : List.of(new Customer(3, "New"), detached, removed)) {
                assertThatThrownBy(() -> em.refresh(customer)).isInstanceOf(IllegalArgumentException.class);
            }
        }

        @Test
        void failsWhenTheRowIsGone() {
            store(new Customer(1, "Ann"));
            Customer customer = em.find(Customer.class, 1L);
            db.execute("delete from Customer");

            assertThatThrownBy(() -> em.refresh(customer)).isInstanceOf(EntityNotFoundException.class);
        }
    }

    @Nested
    @Spec("3.3.6 Evicting an Entity Instance from the Persistence Context")
    class Detach {
        @Test
        void stopsTrackingAndCascades() {
            store(new Purchase(1, null).with(1, "pen"));
            begin();
            Purchase purchase = em.find(Purchase.class, 1L);
            purchase.note = "changed";
            purchase.items.get(0).quantity = 9;
            em.detach(purchase);

            assertThat(em.contains(purchase)).isFalse();
            assertThat(em.contains(purchase.items.get(0))).isFalse();
            assertThat(em.find(Purchase.class, 1L)).isNotSameAs(purchase);
            commit();
            assertThat(jdbc.writes()).isEmpty();
        }

        @Test
        @ThawOnly("Hibernate throws at commit")
        void dropsAPendingInsert() {
            var customer = new Customer(1, "Ann");
            begin();
            em.persist(customer);
            em.persist(new Customer(2, "Bob"));
            em.detach(customer);
            commit();

            assertThat(db.column("select name from Customer")).containsExactly("Bob");
        }

        @Test
        @ThawOnly("Hibernate throws at commit")
        void dropsAPendingDelete() {
            store(new Customer(1, "Ann"));
            begin();
            Customer customer = em.find(Customer.class, 1L);
            em.remove(customer);
            em.detach(customer);
            commit();

            assertThat(db.count("Customer")).isOne();
        }

        @Test
        void ofACopyLeavesTheManagedInstanceAlone() {
            var copy = new Customer(1, "Ann");
            store(copy);
            Customer managed = em.find(Customer.class, 1L);
            em.detach(copy);
            em.detach(new Voucher());

            assertThat(em.contains(managed)).isTrue();
            assertThat(em.contains(copy)).isFalse();
        }

        @Test
        void leavesReferencesToTheEntityIntact() {
            var customer = new Customer(1, "Ann");
            store(customer, new Purchase(1, customer));
            begin();
            Purchase purchase = em.find(Purchase.class, 1L);
            em.detach(purchase.customer);
            purchase.note = "changed";
            commit();

            assertThat(db.rows("select note, customer_id from Purchase")).containsExactly(row("changed", 1));
        }

        @Test
        void clearDropsAllPendingWork() {
            leavePendingWork();
            em.clear();
            commit();

            assertThat(jdbc.writes()).isEmpty();
        }

        @Test
        void closeDropsWorkThatNoTransactionCovers() {
            store(new Customer(1, "Ann"));
            em.find(Customer.class, 1L).name = "changed";
            em.persist(new Customer(2, "Bob"));
            em.close();

            assertThat(jdbc.writes()).isEmpty();
        }

        private void leavePendingWork() {
            store(new Customer(1, "Ann"), new Customer(2, "Bob"), new Purchase(1, null).with(1, "pen"));
            begin();
            em.find(Customer.class, 1L).name = "changed";
            em.remove(em.find(Customer.class, 2L));
            em.persist(new Customer(3, "Cy"));
            em.find(Purchase.class, 1L).items.clear();
        }
    }
}
