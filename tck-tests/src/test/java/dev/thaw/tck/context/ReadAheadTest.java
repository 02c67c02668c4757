package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.ThawSession;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PostLoad;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Rows that are read for the siblings of what is asked for must not show. */
@Spec("3.3.9 Load State")
class ReadAheadTest extends PersistenceTest {
    private static final String UNBATCHED = "Hibernate sends a select for each";
    private static final List<Long> loaded = new ArrayList<>();

    record Mood(int level) {
        Mood {
            Objects.checkIndex(level, 5);
        }
    }

    @Entity(name = "Hive")
    static class Hive {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Queen queen;

        @OneToMany(mappedBy = "hive", cascade = CascadeType.PERSIST)
        List<Comb> combs = new ArrayList<>();

        @ElementCollection
        Set<String> flowers = new HashSet<>();
    }

    @Entity(name = "Queen")
    static class Queen {
        @Id
        long id;

        int eggs;

        @PostLoad
        void note() {
            loaded.add(id);
        }

        public int getEggs() {
            return eggs;
        }
    }

    @Entity(name = "Comb")
    static class Comb {
        @Id
        long id;

        @Convert(converter = MoodByCode.class)
        Mood mood = new Mood(0);

        @ManyToOne(fetch = FetchType.LAZY)
        Hive hive;

        @ManyToOne(fetch = FetchType.LAZY)
        @OnDelete(action = OnDeleteAction.CASCADE)
        Frame frame;
    }

    @Converter
    public static class MoodByCode implements AttributeConverter<Mood, Integer> {
        @Override
        public Integer convertToDatabaseColumn(Mood mood) {
            return mood.level();
        }

        @Override
        public Mood convertToEntityAttribute(Integer code) {
            return new Mood(code);
        }
    }

    @Entity(name = "Frame")
    static class Frame {
        @Id
        long id;
    }

    @Entity(name = "Diary")
    static class Diary {
        @Id
        long id;
    }

    private void storeHives(int count, LongUnaryOperator combs) {
        List<Hive> hives = new ArrayList<>();
        for (long id = 0; id < count; id++) {
            Hive hive = new Hive();
            hive.id = id;
            hive.queen = new Queen();
            hive.queen.id = id;
            hive.flowers.add("clover");
            for (long i = 0; i < combs.applyAsLong(id); i++) {
                Comb comb = new Comb();
                comb.id = id * 10_000 + i;
                comb.hive = hive;
                hive.combs.add(comb);
            }
            hives.add(hive);
        }
        store(hives.toArray());
        loaded.clear();
    }

    private static List<Hive> hives(EntityManager manager) {
        return manager.createQuery("select h from Hive h order by h.id", Hive.class)
                .getResultList();
    }

    private static List<Integer> use(Hive hive) {
        return List.of(hive.queen.getEggs(), hive.combs.size(), hive.flowers.size());
    }

    /** A hive whose associations are unused, after two of its siblings' were. */
    private Hive third() {
        List<Hive> hives = hives(em);
        hives.subList(0, 2).forEach(ReadAheadTest::use);
        return hives.get(2);
    }

    private Hive thirdOfFour() {
        storeHives(4, id -> 1);
        return third();
    }

    private static void update(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate("update Queen set eggs = 5");
        }
    }

    static Stream<Consumer<EntityManager>> writesToQueens() {
        return Stream.of(
                manager -> manager.find(Queen.class, 2L).eggs = 5,
                manager -> manager.createQuery("update Queen q set q.eggs = 5").executeUpdate(),
                manager ->
                        manager.createNativeQuery("update Queen set eggs = 5").executeUpdate(),
                manager -> manager.<Connection>runWithConnection(ReadAheadTest::update));
    }

    @ParameterizedTest
    @MethodSource("writesToQueens")
    void aCommitOfTheFactoryIsSeen(Consumer<EntityManager> write) {
        Hive hive = thirdOfFour();
        inTransaction(write);

        assertThat(hive.queen.getEggs()).isEqualTo(5);
    }

    @Test
    @ThawOnly("Hibernate has no ThawSession")
    void aCommitThroughASharedConnectionIsSeen() throws SQLException {
        Hive hive = thirdOfFour();
        EntityManager other = newManager();
        other.getTransaction().begin();
        update(other.unwrap(ThawSession.class).connection());
        other.getTransaction().commit();

        assertThat(hive.queen.getEggs()).isEqualTo(5);
    }

    @Test
    void aCommitIsSeenBeforeItReturns() {
        Hive hive = thirdOfFour();
        List<Integer> seen = new ArrayList<>();
        jdbc.intercept((method, call) -> {
            Object result = call.proceed();
            if (method.getName().equals("commit")) {
                jdbc.stopIntercepting();
                seen.add(hive.queen.getEggs());
            }
            return result;
        });
        inTransaction(manager -> manager.find(Queen.class, 2L).eggs = 5);

        assertThat(seen).containsExactly(5);
    }

    @Test
    void aCommitToACollectionTableIsSeen() {
        Hive hive = thirdOfFour();
        inTransaction(manager -> manager.find(Hive.class, 2L).flowers.add("heather"));

        assertThat(hive.flowers).hasSize(2);
    }

    @Test
    void aDeleteThatTheDatabasePassesOnIsSeen() {
        storeHives(4, id -> 1);
        store(new Frame());
        db.execute("update Comb set frame_id = 0 where hive_id = 2");
        Hive hive = third();
        inTransaction(manager -> manager.remove(manager.find(Frame.class, 0L)));

        assertThat(hive.combs).isEmpty();
    }

    @Test
    void aLazyLoadIsNoOlderThanTheQueryBeforeIt() {
        Hive hive = thirdOfFour();
        db.execute("update Queen set eggs = 5");
        em.createQuery("select count(d) from Diary d").getSingleResult();

        assertThat(hive.queen.getEggs()).isEqualTo(5);
    }

    @Test
    void aSiblingIsLoadedOnlyWhenItIsUsed() {
        Hive hive = thirdOfFour();

        assertThat(loaded).containsExactly(0L, 1L);
        use(hive);
        assertThat(loaded).containsExactly(0L, 1L, 2L);
    }

    @Test
    void aBadRowFailsOnlyItsOwner() {
        storeHives(4, id -> 1);
        db.execute("update Comb set mood = 9 where hive_id = 2");
        Hive hive = third();

        assertThatThrownBy(hive.combs::size).isInstanceOf(RuntimeException.class);
    }

    @Test
    void aLargeSiblingIsNotReadWhole() {
        storeHives(3, id -> id == 2 ? 3000 : 1);
        Hive hive = third();

        assertThat(jdbc.rowsRead()).isLessThan(1100);
        assertThat(hive.combs).hasSize(3000);
    }

    @Test
    @ThawOnly(UNBATCHED)
    void aWalkOverLargeCollectionsStaysShort() {
        storeHives(100, id -> id == 0 ? 0 : 30);

        assertThat(hives(em).stream().mapToInt(hive -> hive.combs.size()).sum()).isEqualTo(99 * 30);
        assertThat(jdbc.selects()).hasSizeLessThanOrEqualTo(5);
    }

    @Test
    @ThawOnly(UNBATCHED)
    void commitsToOtherTablesLeaveAWalkShort() {
        storeHives(100, id -> 1);
        for (Hive hive : hives(em)) {
            Diary diary = new Diary();
            diary.id = hive.id;
            inTransaction(manager -> manager.persist(diary));
            assertThat(use(hive)).containsExactly(0, 1, 1);
        }

        assertThat(jdbc.selects()).hasSize(7);
    }

    @Test
    void aWalkThatKeepsQueryingReadsLittleInVain() {
        storeHives(100, id -> 0);
        for (Hive hive : hives(em)) {
            hive.queen.getEggs();
            if (hive.id % 2 == 1) {
                em.createQuery("select d from Diary d").getResultList();
            }
        }

        assertThat(jdbc.rowsRead()).isLessThan(600);
    }

    @Test
    @ThawOnly("Hibernate reads the collection at its first use, and so removes both")
    void aHeldCollectionThatAnotherProgramChangedIsNotWritten() {
        Hive hive = thirdOfFour();
        db.execute("insert into Hive_flowers (Hive_id, flowers) values (2, 'heather')");
        hive.flowers.removeIf(flower -> true);
        begin();

        assertThatThrownBy(em::flush).isInstanceOf(OptimisticLockException.class);
    }

    @Test
    void aHeldCollectionTakesAdditionsAndUndisturbedRemovals() {
        storeHives(4, id -> 1);
        List<Hive> hives = hives(em);
        hives.forEach(ReadAheadTest::use);
        db.execute("insert into Hive_flowers (Hive_id, flowers) values (2, 'heather')");
        hives.get(2).flowers.add("lime");
        hives.get(3).flowers.remove("clover");
        begin();
        commit();

        assertThat(db.column("select flowers from Hive_flowers where Hive_id >= 2"))
                .containsExactlyInAnyOrder("clover", "heather", "lime");
    }

    @Test
    void itCanBeTurnedOff() {
        storeHives(4, id -> 1);
        try (EntityManagerFactory other = unit(Hive.class, Queen.class, Comb.class, Frame.class)
                        .schemaAction("none")
                        .property("thaw.read_ahead", "false")
                        .build();
                EntityManager manager = other.createEntityManager()) {
            List<Hive> hives = hives(manager);
            hives.subList(0, 2).forEach(ReadAheadTest::use);
            db.execute("update Queen set eggs = 5");

            assertThat(hives.get(2).queen.getEggs()).isEqualTo(5);
        }
    }
}
