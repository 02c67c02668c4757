package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static dev.thaw.tck.support.TestDatabase.H2;
import static dev.thaw.tck.support.TestDatabase.MARIADB;
import static dev.thaw.tck.support.TestDatabase.MYSQL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.h2.api.Trigger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What triggers, rules and counters see of a flush is what they see of Hibernate's. */
@Spec("3.3.4 Synchronization to the Database")
public class TriggerOrderTest extends PersistenceTest {
    /** Each write to it adds a sighting. */
    @Entity(name = "Crate")
    static class Crate {
        @Id
        long id;

        @ManyToOne
        Pallet pallet;
    }

    @Entity(name = "Pallet")
    static class Pallet {
        @Id
        long id;

        /** Each write to its table adds a sighting too. */
        @ElementCollection
        Set<String> marks = new HashSet<>();
    }

    @Entity(name = "Sighting")
    static class Sighting {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String seen;
    }

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne
        Ticket follows;
    }

    @Entity(name = "Voucher")
    static class Voucher extends Ticket {
        Integer worth;
    }

    private static String sighting(String event) {
        return "insert into Sighting (seen) select concat('" + event + " ', (select count(*) from Crate), '/',"
                + " (select count(*) from Pallet), '/', (select count(*) from Pallet_marks))";
    }

    /** H2's triggers are written in Java. */
    public static class Watcher implements Trigger {
        @Override
        public void fire(Connection connection, Object[] before, Object[] after) throws SQLException {
            try (Statement statement = connection.createStatement()) {
                statement.executeUpdate(sighting(before == null ? "insert" : after == null ? "delete" : "update"));
            }
        }
    }

    @BeforeAll
    void watchTheTables() {
        for (String event : List.of("insert", "update", "delete")) {
            String action = switch (TestDatabase.current()) {
                case H2 -> "call '" + Watcher.class.getName() + "'";
                case MYSQL, MARIADB -> sighting(event);
                case POSTGRESQL -> {
                    db.execute("create function saw_" + event + "() returns trigger language plpgsql as $$ begin "
                            + sighting(event) + "; return null; end $$");
                    yield "execute function saw_" + event + "()";
                }
            };
            for (String table : List.of("Crate", "Pallet_marks")) {
                db.execute("create trigger " + table + "_" + event + " after " + event + " on " + table
                        + " for each row " + action);
            }
        }
    }

    private static Crate crate(long id, Pallet pallet) {
        var crate = new Crate();
        crate.id = id;
        crate.pallet = pallet;
        return crate;
    }

    private static Pallet pallet(long id, String... marks) {
        var pallet = new Pallet();
        pallet.id = id;
        pallet.marks.addAll(List.of(marks));
        return pallet;
    }

    private void storeUnseen(Object... entities) {
        store(entities);
        db.execute("delete from Sighting");
    }

    /** Each names the event, and counts the crates, pallets and marks. */
    private List<Object> sightings() {
        return db.column("select seen from Sighting order by id");
    }

    @Test
    void eachRowHasAStatementOfItsOwn() {
        storeUnseen();
        store(LongStream.rangeClosed(1, 12).mapToObj(id -> crate(id, null)).toArray());

        assertThat(sightings())
                .isEqualTo(LongStream.rangeClosed(1, 12)
                        .mapToObj(count -> "insert " + count + "/0/0")
                        .toList());
    }

    @Test
    void nothingPassesAWriteThatFiresATrigger() {
        storeUnseen();
        store(pallet(1), crate(1, null), pallet(2), crate(2, null), pallet(3));
        inTransaction(manager -> List.of(
                        manager.find(Pallet.class, 1L),
                        manager.find(Crate.class, 1L),
                        manager.find(Pallet.class, 2L),
                        manager.find(Crate.class, 2L))
                .forEach(manager::remove));

        assertThat(sightings()).containsExactly("insert 1/1/0", "insert 2/2/0", "delete 1/2/0", "delete 0/1/0");
    }

    @Test
    void aRowThatIsPersistedLaterIsInsertedLater() {
        storeUnseen();
        Pallet pallet = pallet(1);
        store(crate(1, pallet), pallet);

        assertThat(sightings()).containsExactly("insert 1/0/0", "update 1/1/0");
        assertThat(db.value("select pallet_id from Crate")).isEqualTo(1L);
    }

    @Test
    void aRowThatIsRemovedLaterIsDeletedLater() {
        Pallet pallet = pallet(1);
        storeUnseen(pallet, crate(1, pallet));
        inTransaction(manager -> {
            Crate crate = manager.find(Crate.class, 1L);
            manager.remove(crate.pallet);
            manager.remove(crate);
        });

        assertThat(sightings()).containsExactly("update 1/1/0", "delete 0/0/0");
    }

    @Test
    void collectionsAreWrittenOneByOne() {
        storeUnseen(pallet(1, "old", "kept"), pallet(2, "old", "kept"));
        inTransaction(manager -> {
            for (long id : List.of(1L, 2L)) {
                Set<String> marks = manager.find(Pallet.class, id).marks;
                marks.remove("old");
                marks.add("new");
            }
        });

        assertThat(sightings()).containsExactly("delete 0/2/3", "insert 0/2/4", "delete 0/2/3", "insert 0/2/4");
    }

    @Test
    @ThawOnly("Hibernate does not batch by default")
    void otherTablesAreStillBatchedAndTheDatabaseIsAskedOnce() {
        store(LongStream.range(0, 100).mapToObj(id -> pallet(id)).toArray());
        inTransaction(manager -> LongStream.range(100, 200).forEach(id -> manager.persist(pallet(id))));

        assertThat(jdbc.roundTrips()).isOne();
    }

    @Test
    @NotOn(
            value = {H2, MYSQL, MARIADB},
            because = "they have no rules")
    void aRuleSeesOneRowAStatement() {
        db.execute("create rule counting as on insert to Pallet do also " + sighting("rule"));
        try (var fresh = unit(TriggerOrderTest.class).schemaAction("none").build()) {
            storeUnseen();
            fresh.runInTransaction(manager -> LongStream.range(0, 12).forEach(id -> manager.persist(pallet(id))));

            assertThat(sightings()).hasSize(12).doesNotHaveDuplicates();
        } finally {
            db.execute("drop rule counting on Pallet");
        }
    }

    @Test
    void identitiesFollowTheOrderOfPersisting() {
        List<Ticket> tickets = List.of(new Ticket(), new Voucher(), new Ticket(), new Voucher());
        tickets.get(0).follows = tickets.get(3);
        tickets.forEach(em::persist);
        begin();
        commit();

        long first = tickets.get(0).id;
        assertThat(tickets).extracting(ticket -> ticket.id - first).containsExactly(0L, 1L, 2L, 3L);
        assertThat(db.rows("select id, follows_id from Ticket where follows_id is not null"))
                .containsExactly(row(first, first + 3));
    }
}
