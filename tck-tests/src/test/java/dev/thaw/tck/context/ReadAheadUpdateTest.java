package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static dev.thaw.tck.support.TestDatabase.H2;
import static dev.thaw.tck.support.TestDatabase.POSTGRESQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.ThawSession;
import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Cacheable;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.SharedCacheMode;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An entity with no version that was read ahead of its first use never writes back what has changed since. */
@Spec("3.3.4 Synchronization to the Database")
class ReadAheadUpdateTest extends PersistenceTest {
    private static final String LOADS_LATER = "Hibernate reads the row only at its first use";

    @Entity(name = "Gadget")
    @Inheritance(strategy = InheritanceType.JOINED)
    @SecondaryTable(name = "GadgetExtra")
    static class Gadget {
        @Id
        long id;

        int stock = 100;
        String name = "é lamp";
        String note;
        boolean sold;
        float ratio = 0.1f;
        double weight = 0.1;
        BigDecimal price = new BigDecimal("1.10");
        LocalDate made = LocalDate.of(2020, 1, 2);
        LocalTime opens = LocalTime.NOON;
        LocalDateTime seen = LocalDateTime.of(2020, 1, 2, 3, 4, 5);
        Instant stamp = Instant.ofEpochSecond(1_000_000_000);
        OffsetDateTime due = OffsetDateTime.parse("2020-01-02T03:04:05+02:00");
        UUID token = new UUID(1, 2);
        byte[] code = {1, 2};
        int[] sizes = {1, 2};

        @Enumerated(EnumType.STRING)
        DayOfWeek delivery = DayOfWeek.MONDAY;

        @Lob
        String manual = "old";

        @Column(table = "GadgetExtra")
        String colour;

        @Column(table = "GadgetExtra")
        String finish;

        void change(Consumer<Gadget> change) {
            change.accept(this);
        }
    }

    @Entity(name = "Lamp")
    static class Lamp extends Gadget {
        int watts = 40;
    }

    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Lamp lamp;
    }

    static final class Cached {
        private Cached() {}

        @Entity(name = "Bin")
        @Cacheable
        static class Bin {
            @Id
            long id;

            int stock = 100;
            String note;

            void note(String text) {
                note = text;
            }
        }

        @Entity(name = "Rack")
        static class Rack {
            @Id
            long id;

            @ManyToOne(fetch = FetchType.LAZY)
            Bin bin;
        }
    }

    @BeforeEach
    void storeShelves() {
        store(LongStream.range(0, 20)
                .mapToObj(id -> {
                    var shelf = new Shelf();
                    shelf.id = id;
                    shelf.lamp = new Lamp();
                    shelf.lamp.id = id;
                    return shelf;
                })
                .toArray());
    }

    /** The lamps that are read along with the second, and not yet used. */
    private static List<Lamp> readAhead(EntityManager manager) {
        manager.getTransaction().begin();
        List<Lamp> lamps =
                manager.createQuery("select s from Shelf s order by s.id", Shelf.class).getResultList().stream()
                        .map(shelf -> shelf.lamp)
                        .toList();
        lamps.subList(0, 2).forEach(lamp -> lamp.change(unchanged -> {}));
        return lamps.subList(2, lamps.size());
    }

    private void assertRefused(String elsewhere, Consumer<Gadget> change) {
        Lamp lamp = readAhead(em).get(0);
        db.execute(elsewhere);
        lamp.change(change);

        assertThatThrownBy(em::flush).isInstanceOf(OptimisticLockException.class);
        rollback();
    }

    @Test
    @ThawOnly("Under repeatable read, Hibernate writes the old values back")
    void otherColumnsAreLeftAloneInEveryUpdate() {
        Lamp lamp = readAhead(em).get(0);
        db.execute("update Gadget set stock = 70 where id = 2");
        lamp.change(gadget -> gadget.note = "first");
        commit();
        begin();
        lamp.change(gadget -> gadget.name = "second");
        commit();

        assertThat(db.rows("select stock, note, name from Gadget where id = 2"))
                .containsExactly(row(70, "first", "second"));
    }

    @Test
    @ThawOnly(LOADS_LATER)
    void aColumnThatHasChangedIsNotOverwritten() {
        assertRefused("update Gadget set stock = 70", gadget -> gadget.stock--);
        assertRefused("update Gadget set note = 'theirs'", gadget -> gadget.note = "mine");
        assertRefused("update Gadget set note = null", gadget -> gadget.note = "mine");
        assertRefused("update Gadget set name = 'é LAMP'", gadget -> gadget.name += "!");
        assertRefused("update Gadget set name = 'é LAMP '", gadget -> gadget.name += "!");
        assertRefused("update Gadget set ratio = 0.2", gadget -> gadget.ratio++);
        assertRefused("update Gadget set sizes = null", gadget -> gadget.sizes[0]++);
        assertRefused("update Gadget set manual = null", gadget -> gadget.manual += "er");
        assertRefused("update Lamp set watts = 60", gadget -> ((Lamp) gadget).watts++);
        assertRefused("insert into GadgetExtra (id, colour) values (2, 'red')", gadget -> gadget.colour = "blue");
        assertRefused("delete from GadgetExtra", gadget -> gadget.colour = "blue");
    }

    @Test
    @ThawOnly(LOADS_LATER)
    void aLaterUpdateIsCheckedToo() {
        Lamp lamp = readAhead(em).get(0);
        db.execute("update Gadget set stock = 70 where id = 2");
        lamp.change(gadget -> gadget.note = "first");
        em.flush();
        lamp.change(gadget -> gadget.stock--);

        assertThatThrownBy(em::flush).isInstanceOf(OptimisticLockException.class);
    }

    @Test
    @ThawOnly("Under repeatable read, Hibernate writes the old values back")
    void aSecondaryRowKeepsWhatOthersPutIntoIt() {
        db.execute("insert into GadgetExtra (id, colour) values (2, 'red'), (3, 'red')");
        List<Lamp> lamps = readAhead(em);
        db.execute("update GadgetExtra set finish = 'matt' where id = 2");
        db.execute("insert into GadgetExtra (id, finish) values (4, 'gloss')");
        lamps.subList(0, 2).forEach(lamp -> lamp.change(gadget -> gadget.colour = null));
        lamps.subList(2, 4).forEach(lamp -> lamp.change(gadget -> gadget.colour = "blue"));
        commit();

        assertThat(db.rows("select id, colour, finish from GadgetExtra order by id"))
                .containsExactly(row(2, null, "matt"), row(4, "blue", "gloss"), row(5, "blue", null));
    }

    @Test
    @ThawOnly("Hibernate needs a module and settings of its own")
    void theSharedCacheDoesNotTakeTheOldValues() {
        try (EntityManagerFactory caching = unit(Cached.class)
                .configure(unit -> unit.sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE))
                .build()) {
            db.execute("insert into Bin (id, stock) values (0, 100), (1, 100), (2, 100)");
            db.execute("insert into Rack (id, bin_id) select id, id from Bin");
            caching.runInTransaction(manager -> {
                List<Cached.Rack> racks = manager.createQuery("select r from Rack r order by r.id", Cached.Rack.class)
                        .getResultList();
                racks.subList(0, 2).forEach(rack -> rack.bin.note(null));
                db.execute("update Bin set stock = 70 where id = 2");
                racks.get(2).bin.note("counted");
            });

            Cached.Bin bin = caching.callInTransaction(manager -> manager.find(Cached.Bin.class, 2L));
            assertThat(bin.stock).isEqualTo(70);
        }
    }

    private static void changeComparables(Gadget gadget) {
        gadget.stock++;
        gadget.name += "!";
        gadget.note += "!";
        gadget.sold = !gadget.sold;
        gadget.weight += 0.1;
        gadget.price = gadget.price.add(new BigDecimal("0.00123"));
        gadget.made = gadget.made.plusDays(1);
        gadget.opens = gadget.opens.plusNanos(1_000_000_123);
        gadget.seen = gadget.seen.plusNanos(1_000_000_123);
        gadget.stamp = gadget.stamp.plusNanos(1_000_000_123);
        gadget.due = gadget.due.plusNanos(1_000_000_123);
        gadget.token = UUID.randomUUID();
        gadget.code[0]++;
        gadget.delivery = gadget.delivery.plus(1);
    }

    @Test
    void noValueFailsOnlyBecauseTheDatabaseRoundsItOrCannotCompareIt() {
        List<Lamp> lamps = readAhead(em);
        for (int round = 0; round < 2; round++) {
            lamps.get(0).change(ReadAheadUpdateTest::changeComparables);
            lamps.get(1).change(gadget -> gadget.ratio += 0.1f);
            lamps.get(2).change(gadget -> gadget.manual += "er");
            lamps.get(3).change(gadget -> gadget.sizes[0]++);
            em.flush();
        }
        commit();
        em.clear();

        begin();
        assertThat(em.find(Lamp.class, 2L).stock).isEqualTo(102);
        assertThat(em.find(Lamp.class, 3L).ratio).isBetween(0.29f, 0.31f);
        assertThat(em.find(Lamp.class, 4L).manual).isEqualTo("olderer");
        assertThat(em.find(Lamp.class, 5L).sizes).containsExactly(3, 2);
    }

    @Test
    @ThawOnly("Hibernate does not batch by default")
    void theCheckCostsNoTrip() {
        readAhead(em).forEach(lamp -> lamp.change(ReadAheadUpdateTest::changeComparables));
        jdbc.clear();
        commit();

        assertThat(jdbc.roundTrips()).isOne();
    }

    @Test
    @ThawOnly("Hibernate takes an update that changes nothing for a stale one")
    @NotOn(
            value = {H2, POSTGRESQL},
            because = "their drivers always count the rows that an update meets")
    void aDriverThatCountsOnlyChangedRowsCausesNoFailure() {
        TestUnit unit = TestUnit.of(ReadAheadUpdateTest.class).schemaAction("none");
        TestDatabase.current().jdbcProperties().forEach(unit::property);
        String url = TestDatabase.current().url();
        unit.property("jakarta.persistence.jdbc.url", url + (url.contains("?") ? "&" : "?") + "useAffectedRows=true");
        try (EntityManagerFactory counting = unit.build();
                EntityManager manager = counting.createEntityManager()) {
            readAhead(manager).get(0).change(gadget -> {
                gadget.price = new BigDecimal("1.101");
                ((Lamp) gadget).watts++;
            });
            manager.getTransaction().commit();
        }

        assertThat(db.value("select watts from Lamp where id = 2")).isEqualTo(41L);
    }

    @Test
    void aWriteOfTheFactoryAfterTheFirstUseIsOverwrittenAsOnHibernate() {
        Lamp lamp = readAhead(em).get(0);
        lamp.change(gadget -> gadget.note = "outer");
        inTransaction(manager -> manager.find(Lamp.class, 2L).note = "inner");
        commit();

        assertThat(db.value("select note from Gadget where id = 2")).isEqualTo("outer");
    }

    @Test
    @ThawOnly("Hibernate has no ThawSession")
    void nothingIsReadAheadWhileTheApplicationHoldsTheConnection() throws SQLException {
        begin();
        Connection connection = em.unwrap(ThawSession.class).connection();
        List<Shelf> shelves = em.createQuery("select s from Shelf s order by s.id", Shelf.class)
                .getResultList();
        shelves.subList(0, 2).forEach(shelf -> shelf.lamp.change(unchanged -> {}));
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate("update Gadget set stock = 70");
        }
        shelves.get(2).lamp.change(gadget -> gadget.stock--);
        commit();

        assertThat(db.value("select stock from Gadget where id = 2")).isEqualTo(69L);
    }

    @Test
    @ThawOnly("Hibernate needs a module and settings of its own")
    void aSiblingEntersTheSharedCacheOnlyWhenItIsUsed() {
        try (EntityManagerFactory caching = unit(Cached.class)
                .configure(unit -> unit.sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE))
                .build()) {
            db.execute("insert into Bin (id, stock) values (0, 100), (1, 100), (2, 100), (3, 100)");
            db.execute("insert into Rack (id, bin_id) select id, id from Bin");
            caching.runInTransaction(
                    manager -> manager.createQuery("select r from Rack r order by r.id", Cached.Rack.class)
                            .getResultList()
                            .subList(0, 3)
                            .forEach(rack -> rack.bin.note(null)));

            assertThat(LongStream.range(0, 4).filter(id -> caching.getCache().contains(Cached.Bin.class, id)))
                    .containsExactly(0L, 1L, 2L);
        }
    }

    @Test
    void aWriteOfTheFactoryThatASnapshotHidesIsOverwrittenAsOnHibernate() {
        begin();
        List<Shelf> shelves = em.createQuery("select s from Shelf s order by s.id", Shelf.class)
                .getResultList();
        inTransaction(manager -> manager.find(Lamp.class, 2L).note = "inner");
        shelves.forEach(shelf -> shelf.lamp.change(gadget -> gadget.note = "outer"));
        commit();

        assertThat(db.value("select note from Gadget where id = 2")).isEqualTo("outer");
    }

    @Test
    @ThawOnly(LOADS_LATER)
    void underReadCommittedAnEarlierWriteOfTheFactoryExcusesNothing() {
        try (EntityManagerFactory current = unit(ReadAheadUpdateTest.class)
                        .schemaAction("none")
                        .property("hibernate.connection.isolation", "READ_COMMITTED")
                        .build();
                EntityManager manager = current.createEntityManager()) {
            current.runInTransaction(other -> other.find(Lamp.class, 2L).stock++);
            Lamp lamp = readAhead(manager).get(0);
            db.execute("update Gadget set stock = 70");
            lamp.change(gadget -> gadget.stock--);

            assertThatThrownBy(manager.getTransaction()::commit).hasCauseInstanceOf(OptimisticLockException.class);
        }
    }
}
