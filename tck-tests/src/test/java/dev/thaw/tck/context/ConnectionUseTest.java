package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.context.Shop.Customer;
import dev.thaw.tck.context.Shop.Purchase;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.sql.Connection;
import java.sql.Statement;
import org.junit.jupiter.api.Test;

@Unit(Shop.class)
@Spec("7.5.2 Resource-local EntityManagers")
class ConnectionUseTest extends PersistenceTest {
    @Test
    void aManagerThatSendsNothingTakesNoConnection() {
        em.getReference(Customer.class, 1L);
        em.createQuery("select c from Customer c");
        em.persist(new Customer(2, "Bob"));
        em.close();

        assertThat(jdbc.connectionsTaken()).isZero();
    }

    @Test
    @ThawOnly("Hibernate takes a connection at begin")
    void aTransactionTakesItsConnectionAtTheFirstStatement() {
        begin();
        commit();
        begin();
        em.persist(new Customer(1, "Ann"));
        assertThat(jdbc.connectionsTaken()).isZero();
        commit();

        assertThat(jdbc.connectionsTaken()).isOne();
    }

    @Test
    void aTransactionKeepsOneConnectionUntilCommit() {
        store(new Customer(1, "Ann"));
        begin();
        em.find(Customer.class, 1L).name = "Bob";
        em.flush();
        em.persist(new Purchase(1, null).with(1, "pen"));
        assertThat(jdbc.openConnections()).isOne();
        commit();

        assertThat(jdbc.openConnections()).isZero();
        assertThat(jdbc.connectionsTaken()).isOne();
        assertThat(jdbc.commits()).isOne();
    }

    @Test
    void rollbackGivesTheConnectionBack() {
        begin();
        em.find(Customer.class, 1L);
        rollback();

        assertThat(jdbc.openConnections()).isZero();
        assertThat(jdbc.commits()).isZero();
    }

    @Test
    void withoutATransactionEachStatementGivesItsConnectionBack() {
        var ann = new Customer(1, "Ann");
        store(ann, new Purchase(1, ann).with(1, "pen"));

        Purchase purchase = em.find(Purchase.class, 1L);
        assertThat(jdbc.openConnections()).as("find").isZero();
        assertThat(em.createQuery("select count(c) from Customer c").getSingleResult())
                .isEqualTo(1L);
        assertThat(jdbc.openConnections()).as("query").isZero();
        assertThat(purchase.customer.getName()).isEqualTo("Ann");
        assertThat(jdbc.openConnections()).as("lazy reference").isZero();
        assertThat(purchase.items).hasSize(1);
        assertThat(jdbc.openConnections()).as("lazy collection").isZero();
    }

    @Test
    void aFailedStatementGivesItsConnectionBack() {
        assertThatThrownBy(() -> em.createNativeQuery("select * from nowhere").getResultList())
                .isInstanceOf(PersistenceException.class);
        assertThat(jdbc.openConnections()).isZero();
    }

    @Test
    @Spec("3.2 EntityManager Interface")
    void workOnTheConnectionJoinsTheTransaction() {
        begin();
        em.<Connection>runWithConnection(connection -> {
            try (Statement statement = connection.createStatement()) {
                statement.executeUpdate("insert into Purchase (id) values (1)");
            }
        });
        assertThat(em.<Connection, Boolean>callWithConnection(Connection::getAutoCommit))
                .isFalse();
        assertThat(em.find(Purchase.class, 1L)).isNotNull();
        rollback();

        assertThat(db.count("Purchase")).isZero();
    }

    @Test
    @Spec("3.2 EntityManager Interface")
    @ThawOnly("Hibernate throws a plain RuntimeException")
    void aCheckedFailureOfWorkOnTheConnectionIsWrappedAndDoomsTheTransaction() {
        var failure = new IOException("disk");
        begin();

        assertThatThrownBy(() -> em.<Connection>runWithConnection(connection -> {
                    throw failure;
                }))
                .isInstanceOf(PersistenceException.class)
                .hasRootCause(failure);
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }
}
