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
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.criteria.CriteriaQuery;
import java.sql.SQLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** When changes reach the database, and what a failure leaves behind. */
@Unit(Shop.class)
@Spec("3.3.4 Synchronization to the Database")
class FlushTest extends PersistenceTest {
    private static final String NAMES = "select c.name from Customer c order by c.id";

    @Test
    void writesWaitForTheFlush() {
        store(new Customer(1, "Ann"), new Customer(2, "Bob"));
        begin();
        em.find(Customer.class, 1L).name = "Anne";
        em.remove(em.find(Customer.class, 2L));
        em.persist(new Customer(3, "Cy"));
        assertThat(em.find(Customer.class, 4L)).isNull();
        assertThat(jdbc.writes()).isEmpty();
        em.flush();

        assertThat(jdbc.writes())
                .extracting(write -> write.text().substring(0, 6))
                .containsExactly("insert", "update", "delete");
    }

    @Test
    void aFlushNeitherCommitsNorClearsNorRepeats() {
        var customer = new Customer(1, "Ann");
        begin();
        em.persist(customer);
        em.flush();
        em.flush();

        assertThat(em.contains(customer)).isTrue();
        assertThat(db.count("Customer")).isZero();
        commit();
        assertThat(jdbc.writes()).hasSize(1);
        assertThat(db.count("Customer")).isOne();
    }

    @Test
    void nothingIsWrittenWithoutATransaction() {
        store(new Customer(1, "Ann"), new Customer(2, "Bob"));
        em.find(Customer.class, 1L).name = "Anne";
        em.remove(em.find(Customer.class, 2L));
        em.persist(new Customer(3, "Cy"));
        var ticket = new Ticket();
        em.persist(ticket);

        assertThat(em.createQuery(NAMES, String.class).getResultList()).containsExactly("Ann", "Bob");
        assertThatThrownBy(em::flush).isInstanceOf(TransactionRequiredException.class);
        assertThat(jdbc.writes()).isEmpty();

        begin();
        commit();
        assertThat(db.column("select name from Customer order by id")).containsExactly("Anne", "Cy");
        assertThat(db.column("select id from Ticket")).containsExactly(ticket.id);
        assertThat(em.find(Ticket.class, ticket.id)).isSameAs(ticket);
    }

    @Test
    void anIdentityEntityHasItsIdWhenPersistReturns() {
        var ticket = new Ticket();
        ticket.customer = new Customer(1, "Ann");
        begin();
        em.persist(ticket.customer);
        em.persist(ticket);

        assertThat(ticket.id).isNotNull();
        ticket.subject = "set after the insert";
        commit();
        assertThat(db.rows("select id, subject, customer_id from Ticket"))
                .containsExactly(row(ticket.id, "set after the insert", 1));
    }

    @Test
    void anIdentityEntityMayPointAtOneThatIsPersistedLater() {
        var ticket = new Ticket();
        ticket.customer = new Customer(1, "Ann");
        begin();
        em.persist(ticket);
        em.persist(ticket.customer);
        commit();

        assertThat(db.column("select customer_id from Ticket")).containsExactly(1L);
    }

    @Test
    void aSequenceEntityHasItsIdBeforeItsInsert() {
        var voucher = new Voucher();
        begin();
        em.persist(voucher);

        assertThat(voucher.id).isNotNull();
        assertThat(jdbc.executions("insert into voucher ")).isEmpty();
    }

    @Test
    void aChangeAfterPersistIsAnUpdate() {
        var customer = new Customer(1, "Ann");
        begin();
        em.persist(customer);
        customer.name = "Anne";
        commit();

        assertThat(db.rows("select name, version from Customer")).containsExactly(row("Anne", 1));
    }

    @Test
    void aFlushCascadesPersistToNewChildren() {
        store(new Purchase(1, null));
        inTransaction(manager -> manager.find(Purchase.class, 1L).with(1, "pen"));

        assertThat(db.rows("select code, purchase_id from Item")).containsExactly(row("pen", 1));
    }

    @Test
    void aReferenceToANewEntityFailsTheFlush() {
        begin();
        em.persist(new Purchase(1, new Customer(1, "never persisted")));

        assertThatThrownBy(em::flush).isInstanceOf(IllegalStateException.class).hasMessageContaining("Customer");
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }

    @Test
    @ThawOnly("Hibernate leaves a lazy reference to the foreign key")
    void aReferenceToARemovedEntityFailsTheFlush() {
        var customer = new Customer(1, "Ann");
        store(customer, new Purchase(1, customer));
        begin();
        em.remove(em.find(Purchase.class, 1L).customer);

        assertThatThrownBy(em::flush).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aReferenceToADetachedEntityIsWritten() {
        var customer = new Customer(1, "Ann");
        store(customer);
        store(new Purchase(1, customer));

        assertThat(db.column("select customer_id from Purchase")).containsExactly(1L);
    }

    @Test
    void onlyTheOwningSideIsWritten() {
        store(new Customer(1, "Ann"), new Purchase(1, null));
        inTransaction(manager -> manager.find(Customer.class, 1L).purchases.add(manager.find(Purchase.class, 1L)));

        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void aChangedIdFailsTheFlush() {
        store(new Customer(1, "Ann"));
        begin();
        em.find(Customer.class, 1L).id = 2L;

        assertThatThrownBy(em::flush).isInstanceOf(PersistenceException.class);
        assertThat(jdbc.writes()).isEmpty();
    }

    @Nested
    @Spec("3.11.2 Queries and Flush Mode")
    class BeforeAQuery {
        @BeforeEach
        void changeACustomer() {
            var customer = new Customer(1, "Ann");
            store(customer, new Purchase(1, customer).with(1, "pen"));
            begin();
            em.find(Customer.class, 1L).name = "Anne";
        }

        @Test
        void jpqlSeesTheChange() {
            assertThat(em.createQuery(NAMES).getSingleResult()).isEqualTo("Anne");
        }

        @Test
        void criteriaSeesTheChange() {
            CriteriaQuery<String> query = em.getCriteriaBuilder().createQuery(String.class);
            query.select(query.from(Customer.class).get("name"));

            assertThat(em.createQuery(query).getSingleResult()).isEqualTo("Anne");
        }

        @Test
        void nativeSqlSeesTheChange() {
            assertThat(em.createNativeQuery("select name from Customer").getSingleResult())
                    .isEqualTo("Anne");
        }

        @Test
        void aJoinSeesTheChange() {
            assertThat(em.createQuery("select p.id from Purchase p where p.customer.name = 'Anne'")
                            .getResultList())
                    .hasSize(1);
        }

        @Test
        void aSubquerySeesTheChange() {
            assertThat(em.createQuery(
                                    "select i.id from Item i where exists (select c from Customer c where c.name = 'Anne')")
                            .getResultList())
                    .hasSize(1);
        }

        @Test
        void aBulkUpdateSeesTheChange() {
            assertThat(em.createQuery("update Customer c set c.email = 'x' where c.name = 'Anne'")
                            .executeUpdate())
                    .isOne();
        }

        @Test
        void aChildAddedByCascadeIsSeen() {
            em.find(Purchase.class, 1L).with(2, "ink");

            assertThat(em.createQuery("select count(i) from Item i").getSingleResult())
                    .isEqualTo(2L);
        }

        @Test
        void anOrphanIsGone() {
            em.find(Purchase.class, 1L).items.clear();

            assertThat(em.createQuery("select count(i) from Item i").getSingleResult())
                    .isEqualTo(0L);
        }

        @Test
        void aQueryOnAnotherTableFlushesNothing() {
            assertThat(em.createQuery("select v from Voucher v").getResultList())
                    .isEmpty();
            assertThat(jdbc.writes()).isEmpty();
        }

        @Test
        void commitModeOnTheManagerHoldsTheChangeBack() {
            em.setFlushMode(FlushModeType.COMMIT);

            assertThat(em.createQuery(NAMES).getSingleResult()).isEqualTo("Ann");
            assertThat(em.createNativeQuery("select name from Customer").getSingleResult())
                    .isEqualTo("Ann");
            commit();
            assertThat(db.value("select name from Customer")).isEqualTo("Anne");
        }

        @Test
        void commitModeOnOneQueryHoldsItBackFromThatQueryOnly() {
            assertThat(em.createQuery(NAMES).setFlushMode(FlushModeType.COMMIT).getSingleResult())
                    .isEqualTo("Ann");
            assertThat(em.createQuery(NAMES).getSingleResult()).isEqualTo("Anne");
        }

        @Test
        void autoModeOnOneQueryOverridesTheManager() {
            em.setFlushMode(FlushModeType.COMMIT);

            assertThat(em.createQuery(NAMES).setFlushMode(FlushModeType.AUTO).getSingleResult())
                    .isEqualTo("Anne");
        }
    }

    @Nested
    @Spec("3.4.3 Transaction Rollback")
    class Failure {
        @BeforeEach
        void queueAGoodRowAndABadOne() {
            store(new Customer(1, "Ann", "ann@example.org"));
            begin();
            em.persist(new Purchase(1, null));
            em.persist(new Customer(2, "Bob", "ann@example.org"));
        }

        @Test
        void aFailedFlushMarksTheTransactionForRollback() {
            assertThatThrownBy(em::flush)
                    .isInstanceOf(PersistenceException.class)
                    .hasRootCauseInstanceOf(SQLException.class);
            assertThat(em.getTransaction().getRollbackOnly()).isTrue();
        }

        @Test
        void aFailedFlushBeforeAQueryMarksItToo() {
            assertThatThrownBy(() -> em.createQuery(NAMES).getResultList()).isInstanceOf(PersistenceException.class);
            assertThat(em.getTransaction().getRollbackOnly()).isTrue();
        }

        @Test
        void aFailedCommitRollsBackAndDetaches() {
            Customer ann = em.find(Customer.class, 1L);

            assertThatThrownBy(() -> commit())
                    .isInstanceOf(RollbackException.class)
                    .hasRootCauseInstanceOf(SQLException.class);
            assertThat(em.getTransaction().isActive()).isFalse();
            assertThat(em.contains(ann)).isFalse();
            assertThat(jdbc.openConnections()).isZero();
            assertThat(db.count("Purchase")).isZero();
        }

        @Test
        void rollbackLeaksNothingIntoTheNextTransaction() {
            Customer ann = em.find(Customer.class, 1L);
            ann.name = "unsaved";
            assertThatThrownBy(em::flush).isInstanceOf(PersistenceException.class);
            rollback();
            assertThat(em.contains(ann)).isFalse();

            begin();
            em.persist(new Customer(3, "Cy"));
            commit();
            assertThat(db.column("select name from Customer order by id")).containsExactly("Ann", "Cy");
            assertThat(db.count("Purchase")).isZero();
        }
    }
}
