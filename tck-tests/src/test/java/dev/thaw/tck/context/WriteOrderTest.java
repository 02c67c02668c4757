package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.context.Shop.Customer;
import dev.thaw.tck.context.Shop.Purchase;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** How a flush groups and orders its statements. */
@Unit({Shop.class, WriteOrderTest.class})
@Spec("3.3.4 Synchronization to the Database")
class WriteOrderTest extends PersistenceTest {
    @Entity(name = "Employee")
    static class Employee {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Employee boss;
    }

    /** Its foreign key exists only in the database. */
    @Entity(name = "Receipt")
    static class Receipt {
        @Id
        long id;

        Long customerId;

        Receipt() {}

        Receipt(long id, Long customerId) {
            this.id = id;
            this.customerId = customerId;
        }
    }

    @BeforeAll
    void addTheUnmappedForeignKey() {
        db.execute("alter table Receipt add foreign key (customerId) references Customer (id)");
    }

    @Test
    @ThawOnly("Hibernate does not batch by default")
    void aThousandInsertsTakeAFewTrips() {
        inTransaction(manager -> IntStream.range(0, 1000).forEach(i -> manager.persist(new Customer(i, "c" + i))));

        assertThat(jdbc.roundTrips()).isLessThanOrEqualTo(10);
        assertThat(db.value("select count(*) from Customer where name = concat('c', id)"))
                .isEqualTo(1000L);
    }

    @Test
    @ThawOnly("Hibernate does not batch by default")
    void interleavedParentsAndChildrenTakeAFewTrips() {
        inTransaction(manager ->
                IntStream.range(0, 500).forEach(i -> manager.persist(new Purchase(i, null).with(i, "c" + i))));

        assertThat(jdbc.writes()).hasSizeLessThanOrEqualTo(10);
        assertThat(db.value("select count(*) from Item where purchase_id = id")).isEqualTo(500L);
    }

    @Test
    @ThawOnly("Hibernate does not batch by default")
    void aChainOfGeneratedIdsTakesAFewTrips() {
        inTransaction(manager -> {
            Employee boss = null;
            for (int i = 0; i < 1000; i++) {
                var employee = new Employee();
                employee.boss = boss;
                manager.persist(employee);
                boss = employee;
            }
        });

        assertThat(jdbc.executions("insert into employee ")).hasSizeBetween(1, 10);
        assertThat(jdbc.executions("update employee ")).isEmpty();
        assertThat(db.value("select count(*) from Employee where boss_id < id")).isEqualTo(999L);
    }

    @Test
    @ThawOnly("Hibernate does not batch by default")
    void updatesAndDeletesAreBatched() {
        store(IntStream.range(0, 100).mapToObj(i -> new Customer(i, "old")).toArray());
        inTransaction(manager -> manager.createQuery("select c from Customer c order by c.id", Customer.class)
                .getResultList()
                .forEach(customer -> {
                    if (customer.id % 2 == 0) {
                        customer.name = "new";
                    } else {
                        manager.remove(customer);
                    }
                }));

        assertThat(jdbc.writes()).hasSize(2);
        assertThat(db.rows("select name, version, count(*) from Customer group by name, version"))
                .containsExactly(row("new", 1, 50));
    }

    @Test
    @ThawOnly("Hibernate does not batch by default")
    void removingManyParentsWithChildrenTakesAFewTrips() {
        store(IntStream.range(0, 100)
                .mapToObj(i -> new Purchase(i, null).with(i, "c" + i))
                .toArray());
        inTransaction(manager -> manager.createQuery("select p from Purchase p", Purchase.class)
                .getResultList()
                .forEach(manager::remove));

        assertThat(jdbc.roundTrips()).isLessThanOrEqualTo(10);
        assertThat(db.count("Purchase")).isZero();
    }

    @Test
    void aChildPersistedBeforeItsParentIsSaved() {
        var customer = new Customer(1, "Ann");
        store(new Purchase(1, customer), customer);

        assertThat(db.value("select customer_id from Purchase")).isEqualTo(1L);
    }

    @Test
    void aCycleIsInsertedAndDeleted() {
        var first = new Employee();
        first.boss = new Employee();
        first.boss.boss = first;
        store(first, first.boss);
        assertThat(db.rows("select id, boss_id from Employee"))
                .containsExactlyInAnyOrder(row(first.id, first.boss.id), row(first.boss.id, first.id));

        inTransaction(manager -> manager.createQuery("select e from Employee e", Employee.class)
                .getResultList()
                .forEach(manager::remove));
        assertThat(db.count("Employee")).isZero();
    }

    @Test
    void aForeignKeyThatOnlyTheDatabaseKnowsHoldsForInserts() {
        store(
                new Receipt(1, null),
                new Customer(1, "Ann"),
                new Receipt(2, 1L),
                new Customer(2, "Bob"),
                new Receipt(3, 2L));

        assertThat(db.column("select customerId from Receipt order by id")).containsExactly(null, 1L, 2L);
    }

    @Test
    void aForeignKeyThatOnlyTheDatabaseKnowsHoldsForDeletes() {
        store(new Customer(1, "Ann"), new Customer(2, "Bob"), new Receipt(1, 2L));
        inTransaction(manager -> {
            manager.remove(manager.find(Customer.class, 1L));
            manager.remove(manager.find(Receipt.class, 1L));
            manager.remove(manager.find(Customer.class, 2L));
        });

        assertThat(db.count("Customer")).isZero();
    }

    @Test
    void aDeleteWaitsForTheUpdateOfAnUnmappedReference() {
        store(new Customer(1, "Ann", "old"), new Receipt(1, 1L));
        inTransaction(manager -> {
            manager.remove(manager.find(Customer.class, 1L));
            manager.persist(new Customer(2, "Bob", "new"));
            manager.find(Receipt.class, 1L).customerId = 2L;
        });

        assertThat(db.value("select customerId from Receipt")).isEqualTo(2L);
    }

    @Test
    @ThawOnly("Hibernate inserts first and violates the constraint")
    void aRemovedRowFreesItsUniqueValue() {
        store(new Customer(1, "Ann", "shared"));
        inTransaction(manager -> {
            manager.remove(manager.find(Customer.class, 1L));
            manager.persist(new Customer(2, "Bob", "shared"));
        });

        assertThat(db.rows("select id, email from Customer")).containsExactly(row(2, "shared"));
    }

    @Test
    @ThawOnly("Hibernate inserts first and violates the constraint")
    void aRemovedRowFreesItsUniqueValueAfterItsChildrenAreGone() {
        var ann = new Customer(1, "Ann", "shared");
        store(ann, new Purchase(1, ann).with(1, "pen"), new Receipt(1, 1L));
        inTransaction(manager -> {
            manager.remove(manager.find(Receipt.class, 1L));
            manager.remove(manager.find(Purchase.class, 1L));
            manager.remove(manager.find(Customer.class, 1L));
            var bob = new Customer(2, "Bob", "shared");
            manager.persist(bob);
            manager.persist(new Purchase(2, bob).with(2, "pen"));
        });

        assertThat(db.rows("select id, customer_id from Purchase")).containsExactly(row(2, 2));
    }

    @Test
    @ThawOnly("Hibernate inserts first and violates the constraint")
    void anOrphanFreesItsUniqueValue() {
        store(new Purchase(1, null).with(1, "pen"));
        inTransaction(manager -> {
            Purchase purchase = manager.find(Purchase.class, 1L);
            purchase.items.clear();
            purchase.with(2, "pen");
        });

        assertThat(db.rows("select id, code from Item")).containsExactly(row(2, "pen"));
    }

    @Test
    @ThawOnly("Hibernate inserts first and violates the constraint")
    void anUpdateFreesAUniqueValueForAnInsertAndTakesOneFromADelete() {
        store(new Customer(1, "Ann", "first"), new Customer(2, "Bob", "second"));
        inTransaction(manager -> {
            manager.remove(manager.find(Customer.class, 2L));
            manager.find(Customer.class, 1L).email = "second";
            manager.persist(new Customer(3, "Cy", "first"));
        });

        assertThat(db.rows("select id, email from Customer order by id"))
                .containsExactly(row(1, "second"), row(3, "first"));
    }
}
