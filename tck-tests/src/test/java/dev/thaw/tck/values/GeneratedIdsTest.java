package dev.thaw.tck.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Threads;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.TableGenerator;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hibernate.annotations.UuidGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Spec("11.1.21 GeneratedValue Annotation")
class GeneratedIdsTest extends PersistenceTest {
    private static final String REAL_SEQUENCES = "org.hibernate.dialect.MariaDBDialect";

    static class Model {
        @Entity(name = "ByDefault")
        static class ByDefault {
            @Id
            @GeneratedValue
            Long id;
        }

        @Entity(name = "BySequence")
        static class BySequence {
            @Id
            @GeneratedValue(generator = "tickets")
            @SequenceGenerator(name = "tickets", sequenceName = "tickets", initialValue = 10, allocationSize = 5)
            Integer id;
        }

        @Entity(name = "ByCounter")
        static class ByCounter {
            @Id
            @GeneratedValue(generator = "counted")
            @TableGenerator(
                    name = "counted",
                    table = "counters",
                    pkColumnValue = "c",
                    initialValue = 10,
                    allocationSize = 3)
            Long id;
        }

        @Entity(name = "ByIdentity")
        static class ByIdentity {
            @Id
            @GeneratedValue(strategy = GenerationType.IDENTITY)
            Integer id;
        }

        @Entity(name = "ByUuid")
        static class ByUuid {
            @Id
            @GeneratedValue(strategy = GenerationType.UUID)
            UUID id;
        }

        @Entity(name = "ByUuidText")
        static class ByUuidText {
            @Id
            @GeneratedValue(strategy = GenerationType.UUID)
            String id;
        }

        @Entity(name = "ByUuid7")
        static class ByUuid7 {
            @Id
            @UuidGenerator(style = UuidGenerator.Style.VERSION_7)
            UUID id;
        }

        @Entity(name = "Narrow")
        static class Narrow {
            @Id
            @GeneratedValue(generator = "narrow")
            @SequenceGenerator(name = "narrow", sequenceName = "narrow_ids", initialValue = 32_767, allocationSize = 1)
            Short id;
        }
    }

    private static List<Object> persist(EntityManagerFactory from, int count, Supplier<Object> entities) {
        return from.callInTransaction(manager -> Stream.generate(entities)
                .limit(count)
                .map(entity -> {
                    manager.persist(entity);
                    return from.getPersistenceUnitUtil().getIdentifier(entity);
                })
                .toList());
    }

    @Test
    void numbersCountUpFromTheInitialValue() {
        try (EntityManagerFactory ids = unit(Model.class).build()) {
            assertThat(persist(ids, 120, Model.ByDefault::new))
                    .isEqualTo(LongStream.rangeClosed(1, 120).boxed().toList());
            assertThat(persist(ids, 8, Model.BySequence::new)).containsExactly(10, 11, 12, 13, 14, 15, 16, 17);
            assertThat(persist(ids, 5, Model.ByCounter::new)).containsExactly(11L, 12L, 13L, 14L, 15L);
            assertThat(persist(ids, 3, Model.ByIdentity::new)).containsExactly(1, 2, 3);
            assertThat(db.value("select next_val from counters")).isEqualTo(19L);
        }
    }

    @Test
    void uuidsHaveTheirVersion() {
        try (EntityManagerFactory ids = unit(Model.class).build()) {
            assertThat(persist(ids, 2, Model.ByUuid::new))
                    .doesNotHaveDuplicates()
                    .allMatch(id -> ((UUID) id).version() == 4);
            assertThat(persist(ids, 2, Model.ByUuidText::new))
                    .allMatch(id -> UUID.fromString((String) id).variant() == 2);
            List<Object> timed = persist(ids, 200, Model.ByUuid7::new);
            assertThat(timed).allMatch(id -> ((UUID) id).version() == 7);
            assertThat(timed.stream().map(Object::toString)).isSorted();
        }
    }

    @Test
    void aRollbackGivesNoIdBack() {
        try (EntityManagerFactory first = unit(Model.class).build();
                EntityManagerFactory second =
                        unit(Model.class).schemaAction("none").build();
                EntityManager manager = first.createEntityManager()) {
            manager.getTransaction().begin();
            manager.find(Model.ByCounter.class, 0L);
            manager.persist(new Model.ByCounter());
            manager.persist(new Model.ByCounter());
            manager.getTransaction().rollback();
            persist(second, 5, Model.ByCounter::new);
            persist(first, 5, Model.ByCounter::new);
            assertThat(db.count("ByCounter")).isEqualTo(10);
        }
    }

    @Test
    void threadsOfTwoFactoriesNeverShareAnId() {
        try (EntityManagerFactory first = unit(Model.class).build();
                EntityManagerFactory second =
                        unit(Model.class).schemaAction("none").build()) {
            Threads.run(8, thread -> {
                persist(thread % 2 == 0 ? first : second, 40, Model.BySequence::new);
                return persist(thread % 2 == 0 ? first : second, 40, Model.ByCounter::new);
            });
            assertThat(List.of(db.count("BySequence"), db.count("ByCounter"))).containsOnly(320L);
        }
    }

    @Test
    void aMissingCounterRowIsAdded() {
        try (EntityManagerFactory ids = unit(Model.class).build()) {
            db.execute("delete from counters");
            assertThat(persist(ids, 2, Model.ByCounter::new)).containsExactly(11L, 12L);
        }
    }

    @Test
    @ThawOnly("Hibernate reports the rivals' deadlock or duplicate key")
    void rivalsForAMissingCounterRowAllGetIds() {
        unit(Model.class).build().close();
        db.execute("delete from counters");
        List<EntityManagerFactory> rivals = Stream.generate(() -> unit(Model.class)
                        .schemaAction("none")
                        .property("hibernate.connection.isolation", "REPEATABLE_READ")
                        .build())
                .limit(2)
                .toList();
        CountDownLatch bothHaveLooked = new CountDownLatch(2);
        jdbc.intercept((method, call) -> {
            Object result = call.proceed();
            if (method.getName().equals("executeQuery")) {
                bothHaveLooked.countDown();
                awaitBriefly(bothHaveLooked);
            }
            return result;
        });
        try {
            Threads.run(2, thread -> persist(rivals.get(thread), 4, Model.ByCounter::new));
        } finally {
            rivals.forEach(EntityManagerFactory::close);
        }
        assertThat(db.count("ByCounter")).isEqualTo(8);
    }

    private static void awaitBriefly(CountDownLatch latch) {
        try {
            assertThat(latch.await(30, TimeUnit.SECONDS)).isTrue();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 7})
    @ThawOnly("Hibernate refuses to start")
    void anIncrementOtherThanTheAllocationSizeYieldsNoDuplicate(int increment) {
        unit(Model.class).build().close();
        db.execute("drop " + (TestDatabase.current().isMySqlFamily() ? "table" : "sequence") + " tickets");
        db.execute("create sequence tickets start with 100 increment by " + increment);
        try (EntityManagerFactory first = unit(Model.class).schemaAction("none").build();
                EntityManagerFactory second =
                        unit(Model.class).schemaAction("none").build()) {
            List<Object> ids = new ArrayList<>();
            for (int round = 0; round < 6; round++) {
                ids.addAll(persist(round % 2 == 0 ? first : second, 4, Model.BySequence::new));
            }
            assertThat(ids).doesNotHaveDuplicates().allMatch(id -> (Integer) id >= 100);
        }
    }

    @Test
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.POSTGRESQL},
            because = "they have only real sequences")
    @ThawOnly("Hibernate expects the kind that its dialect would create")
    void aSequenceAndItsStandInAreBothRecognised() {
        for (String creator : List.of(REAL_SEQUENCES, "org.hibernate.dialect.MySQL5InnoDBDialect")) {
            unit(Model.class).property("hibernate.dialect", creator).build().close();
            assertThat(
                            db.value(
                                    "select table_type from information_schema.tables where table_schema = database() and table_name = 'tickets'"))
                    .isEqualTo(creator.equals(REAL_SEQUENCES) ? "SEQUENCE" : "BASE TABLE");
            try (EntityManagerFactory ids =
                    unit(Model.class).schemaAction("none").build()) {
                assertThat(persist(ids, 3, Model.BySequence::new)).containsExactly(10, 11, 12);
            }
        }
    }

    @Test
    @ThawOnly("Hibernate wraps around")
    void anIdThatDoesNotFitIsRefused() {
        try (EntityManagerFactory ids = unit(Model.class).build()) {
            assertThat(persist(ids, 1, Model.Narrow::new)).containsExactly(Short.MAX_VALUE);
            assertThatThrownBy(() -> persist(ids, 1, Model.Narrow::new))
                    .hasMessageContaining("32768 does not fit a Short");
        }
    }

    @Test
    @ThawOnly("Hibernate keeps its block, and so repeats ids")
    void aRecreatedSchemaStartsAfresh() {
        try (EntityManagerFactory ids = unit(Model.class).build()) {
            persist(ids, 2, Model.BySequence::new);
            ids.getSchemaManager().drop(false);
            ids.getSchemaManager().create(false);
            assertThat(persist(ids, 8, Model.BySequence::new)).containsExactly(10, 11, 12, 13, 14, 15, 16, 17);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    @ThawOnly("Hibernate waits for a second connection that never comes")
    void aPoolWhoseEveryConnectionWantsAnIdDoesNotDeadlock(int size) {
        TestUnit ownPool = TestUnit.of(Model.class).property("thaw.pool.size", size);
        TestDatabase.current().jdbcProperties().forEach(ownPool::property);
        try (EntityManagerFactory ids = ownPool.build()) {
            assertAllGetIds(ids, size);
        }
        try (HikariDataSource given = new HikariDataSource()) {
            given.setDataSource(jdbc);
            given.setMaximumPoolSize(size);
            try (EntityManagerFactory ids =
                    TestUnit.of(Model.class).dataSource(given).build()) {
                assertAllGetIds(ids, size);
            }
        }
    }

    /** Every other transaction rolls back, which takes back a block that it had to reserve on its own connection. */
    private void assertAllGetIds(EntityManagerFactory ids, int threads) {
        CyclicBarrier allConnected = new CyclicBarrier(threads);
        Threads.run(threads, thread -> {
            for (int round = 0; round < 2; round++) {
                try (EntityManager manager = ids.createEntityManager()) {
                    manager.getTransaction().begin();
                    manager.runWithConnection(connection -> allConnected.await());
                    Stream.generate(Model.ByCounter::new).limit(5).forEach(manager::persist);
                    if (round == 0) {
                        manager.getTransaction().rollback();
                    } else {
                        manager.getTransaction().commit();
                    }
                }
            }
            return persist(ids, 5, Model.ByCounter::new);
        });
        assertThat(db.count("ByCounter")).isEqualTo(10L * threads);
    }
}
