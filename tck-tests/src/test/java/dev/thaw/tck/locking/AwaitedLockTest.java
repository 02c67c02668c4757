package dev.thaw.tck.locking;

import static jakarta.persistence.LockModeType.PESSIMISTIC_READ;
import static jakarta.persistence.LockModeType.PESSIMISTIC_WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Transient;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.Version;
import jakarta.persistence.criteria.CriteriaQuery;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A transaction that had to wait for a lock sees what the holder committed, in every table of the entity. */
@Spec("3.5.3 Pessimistic Locking")
class AwaitedLockTest extends PersistenceTest {
    @MappedSuperclass
    abstract static class Meter {
        @Id
        long id = 1;

        /** The reading at each load. */
        @Transient
        List<Long> loads = new ArrayList<>();

        abstract long reading();

        abstract void advance(EntityManager manager);

        List<Long> loads() {
            return loads;
        }

        @PostLoad
        void noteLoad() {
            loads.add(reading());
        }
    }

    @Entity(name = "Dial")
    static class Dial {
        @Id
        long id;

        long id() {
            return id;
        }
    }

    @Entity(name = "Joined")
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Joined extends Meter {
        @Version
        int version;
    }

    @Entity(name = "JoinedLeaf")
    static class JoinedLeaf extends Joined {
        long units;

        @Override
        long reading() {
            return units;
        }

        @Override
        void advance(EntityManager manager) {
            units++;
        }
    }

    @Entity(name = "Split")
    @SecondaryTable(name = "SplitRest")
    static class Split extends Meter {
        /** Its row does not exist at first. */
        @Column(table = "SplitRest")
        Long units;

        @ManyToOne(fetch = FetchType.LAZY)
        Dial dial;

        @ElementCollection
        Set<String> notes = new HashSet<>();

        @Override
        long reading() {
            return units == null ? 0 : units;
        }

        @Override
        void advance(EntityManager manager) {
            units = reading() + 1;
        }
    }

    @Entity(name = "PerClass")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class PerClass extends Meter {}

    @Entity(name = "PerClassLeaf")
    static class PerClassLeaf extends PerClass {
        long units;

        @Override
        long reading() {
            return units;
        }

        @Override
        void advance(EntityManager manager) {
            units++;
        }
    }

    @Entity(name = "Linked")
    static class Linked extends Meter {
        @ManyToOne
        @JoinTable(name = "LinkedDial")
        Dial dial;

        @Override
        long reading() {
            return dial == null ? 0 : dial.id();
        }

        @Override
        void advance(EntityManager manager) {
            dial = manager.find(Dial.class, reading() + 1);
        }
    }

    enum Way {
        FIND,
        FIND_SHARED,
        QUERY,
        CRITERIA,
        PAGE,
        DISTINCT_PAGE,
        STREAM,
        PAIR_STREAM,
        REFERENCE,
        REFRESH;

        <T extends Meter> Meter lock(EntityManager manager, Class<T> type) {
            String from = " from " + type.getSimpleName() + " m";
            return switch (this) {
                case FIND -> manager.find(type, 1L, PESSIMISTIC_WRITE);
                case FIND_SHARED -> manager.find(type, 1L, PESSIMISTIC_READ);
                case QUERY -> locking(manager, "select m" + from, type).getSingleResult();
                case CRITERIA -> {
                    CriteriaQuery<T> query = manager.getCriteriaBuilder().createQuery(type);
                    yield manager.createQuery(query.select(query.from(type)))
                            .setLockMode(PESSIMISTIC_WRITE)
                            .getSingleResult();
                }
                case PAGE ->
                    locking(manager, "select m" + from + " order by m.id", type)
                            .setMaxResults(5)
                            .getSingleResult();
                case DISTINCT_PAGE ->
                    locking(manager, "select distinct m" + from + ", Dial d", type)
                            .setMaxResults(5)
                            .getSingleResult();
                case STREAM -> first(locking(manager, "select m" + from, type));
                case PAIR_STREAM ->
                    (Meter) first(locking(manager, "select m, n" + from + ", Split n", Object[].class))[0];
                case REFERENCE -> {
                    T meter = manager.getReference(type, 1L);
                    manager.lock(meter, PESSIMISTIC_WRITE);
                    yield meter;
                }
                case REFRESH -> {
                    T meter = manager.find(type, 1L);
                    meter.loads().clear();
                    manager.refresh(meter, PESSIMISTIC_WRITE);
                    yield meter;
                }
            };
        }

        private static <T> T first(TypedQuery<T> query) {
            try (Stream<T> results = query.getResultStream()) {
                return results.findFirst().orElseThrow();
            }
        }
    }

    private static <T> TypedQuery<T> locking(EntityManager manager, String query, Class<T> type) {
        return manager.createQuery(query, type).setLockMode(PESSIMISTIC_WRITE);
    }

    @BeforeEach
    void storeMeters() {
        db.execute("insert into Dial (id) values (1), (2)");
        store(new JoinedLeaf(), new Split(), new PerClassLeaf(), new Linked());
    }

    /** The waiter has a snapshot, where the database keeps one, from before the holder commits. */
    private <T> T whileHeld(Consumer<EntityManager> holder, Function<EntityManager, T> waiter) {
        begin();
        holder.accept(em);
        em.flush();
        CompletableFuture<T> result = CompletableFuture.supplyAsync(
                () -> fromTransaction(manager -> {
                    manager.find(Dial.class, 2L);
                    return waiter.apply(manager);
                }),
                work -> new Thread(work).start());
        assertThatThrownBy(() -> result.get(150, TimeUnit.MILLISECONDS)).isInstanceOf(TimeoutException.class);
        commit();
        em.clear();
        return result.orTimeout(1, TimeUnit.MINUTES).join();
    }

    private void assertSeesTheAdvance(Way way, Class<? extends Meter> type) {
        List<Long> loads = whileHeld(holder -> Way.FIND.lock(holder, type).advance(holder), waiter -> {
            Meter meter = way.lock(waiter, type);
            meter.advance(waiter);
            return meter.loads();
        });

        assertThat(loads).containsExactly(1L);
        assertThat(em.find(type, 1L).reading()).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"FIND", "QUERY", "CRITERIA", "PAGE", "STREAM"})
    void inItsOnlyTable(Way way) {
        assertSeesTheAdvance(way, PerClassLeaf.class);
    }

    @ParameterizedTest
    @EnumSource
    @ThawOnly("Hibernate keeps what it read before it had every lock")
    void inTheTableOfASubclass(Way way) {
        assertSeesTheAdvance(way, Joined.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"FIND", "QUERY", "REFRESH"})
    @ThawOnly("Hibernate keeps what it read before it had every lock")
    void inTheTablesOfASubclassThatIsAskedFor(Way way) {
        assertSeesTheAdvance(way, JoinedLeaf.class);
    }

    @ParameterizedTest
    @EnumSource
    @ThawOnly("Hibernate keeps what it read before it had every lock")
    void inASecondaryTable(Way way) {
        assertSeesTheAdvance(way, Split.class);
    }

    @ParameterizedTest
    @EnumSource
    @ThawOnly("Hibernate keeps what it read before it had every lock")
    void inATablePerClass(Way way) {
        assertSeesTheAdvance(way, PerClass.class);
    }

    @ParameterizedTest
    @EnumSource
    @ThawOnly("Hibernate keeps what it read before it had every lock")
    void inTheJoinTableOfAReference(Way way) {
        assertSeesTheAdvance(way, Linked.class);
    }

    @Test
    @ThawOnly("Hibernate keeps what it read before it had every lock")
    void inWhatIsFetched() {
        db.execute("update Split set dial_id = 1");
        db.execute("insert into LinkedDial (id, dial_id) values (1, 1)");

        Split split = whileHeld(
                holder -> {
                    Split held = holder.find(Split.class, 1L, PESSIMISTIC_WRITE);
                    held.advance(holder);
                    held.dial = holder.find(Dial.class, 2L);
                    held.notes.add("moved");
                },
                waiter -> locking(
                                waiter,
                                "select s from Split s left join fetch s.dial left join fetch s.notes",
                                Split.class)
                        .getSingleResult());
        Linked linked = whileHeld(
                holder -> Way.FIND.lock(holder, Linked.class).advance(holder),
                waiter -> locking(waiter, "select l from Linked l left join fetch l.dial", Linked.class)
                        .getSingleResult());

        assertThat(List.of(split.reading(), split.dial.id(), linked.reading())).containsExactly(1L, 2L, 2L);
        assertThat(split.notes).containsExactly("moved");
    }

    @Test
    @ThawOnly("Hibernate keeps what it read before it had every lock")
    void aRowThatWasDeletedMeanwhileIsNoResult() {
        List<PerClass> found = whileHeld(
                holder -> holder.remove(holder.find(PerClass.class, 1L)),
                waiter -> locking(waiter, "select m from PerClass m", PerClass.class)
                        .getResultList());

        assertThat(found).isEmpty();
    }

    @Test
    @ThawOnly("Hibernate does not lock these rows on every database")
    void aWriterThatTookNoLockIsAwaitedToo() {
        inTransaction(manager -> manager.find(Split.class, 1L).advance(manager));

        long reading = whileHeld(
                holder -> holder.find(Split.class, 1L).advance(holder),
                waiter -> Way.FIND.lock(waiter, Split.class).reading());

        assertThat(reading).isEqualTo(2);
    }
}
