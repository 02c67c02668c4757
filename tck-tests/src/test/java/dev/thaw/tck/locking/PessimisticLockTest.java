package dev.thaw.tck.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PessimisticLockScope;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Timeout;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.Version;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Spec("3.5.3 Pessimistic Locking")
class PessimisticLockTest extends PersistenceTest {
    @Entity(name = "Seat")
    @SecondaryTable(name = "SeatDetail")
    static class Seat {
        @Id
        long id;

        @Version
        int version;

        String holder;

        @Column(table = "SeatDetail")
        String view = "stage";

        @ElementCollection
        @CollectionTable(name = "Seat_extras")
        Set<String> extras = new HashSet<>(Set.of("cushion"));

        @ManyToOne
        Counter counter;
    }

    @Entity(name = "Counter")
    static class Counter {
        @Id
        long id;

        int hits;
        String label;
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Vehicle {
        @Id
        long id;
    }

    @Entity(name = "Bus")
    static class Bus extends Vehicle {}

    @Entity(name = "Tram")
    static class Tram extends Vehicle {}

    @BeforeEach
    void storeRows() {
        store(new Seat(), new Counter(), new Bus());
    }

    private boolean isLocked(String table) {
        try {
            db.rows("select * from " + table + " for update nowait");
            return false;
        } catch (RuntimeException refused) {
            assertThat(refused).hasCauseInstanceOf(SQLException.class);
            return true;
        }
    }

    @Test
    void findLocksTheRowUntilTheTransactionEnds() {
        begin();
        Seat seat = em.find(Seat.class, 0L, LockModeType.PESSIMISTIC_WRITE);

        assertThat(em.getLockMode(seat)).isEqualTo(LockModeType.PESSIMISTIC_WRITE);
        assertThat(isLocked("Seat")).isTrue();
        assertThat(isLocked("Seat_extras")).isFalse();
        commit();
        assertThat(isLocked("Seat")).isFalse();
    }

    @Test
    void lockRefreshAndQueriesLockTheRow() {
        List<Consumer<Counter>> ways = List.of(
                counter -> em.lock(counter, LockModeType.PESSIMISTIC_WRITE),
                counter -> em.lock(counter, LockModeType.PESSIMISTIC_READ),
                counter -> em.refresh(counter, LockModeType.PESSIMISTIC_WRITE),
                counter -> em.createQuery("select c from Counter c")
                        .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                        .getResultList());
        for (Consumer<Counter> way : ways) {
            begin();
            Counter counter = em.find(Counter.class, 0L);
            assertThat(isLocked("Counter")).isFalse();
            way.accept(counter);
            assertThat(isLocked("Counter")).isTrue();
            rollback();
        }
    }

    @Test
    @ThawOnly("Hibernate does not lock these rows on every database")
    void secondaryTablesAreLockedAndCollectionTablesOnRequest() {
        begin();
        em.find(Seat.class, 0L, LockModeType.PESSIMISTIC_WRITE, PessimisticLockScope.EXTENDED);

        assertThat(isLocked("SeatDetail")).isTrue();
        assertThat(isLocked("Seat_extras")).isTrue();
        rollback();
    }

    @Test
    @ThawOnly("Hibernate locks nothing through a union on some databases")
    void aTablePerClassEntityIsLockedInItsOwnTable() {
        begin();

        assertThat(em.find(Vehicle.class, 0L, LockModeType.PESSIMISTIC_WRITE)).isInstanceOf(Bus.class);
        assertThat(isLocked("Bus")).isTrue();
        rollback();
    }

    @Test
    @ThawOnly("Hibernate gives up the transaction on PostgreSQL")
    void aTimeoutLeavesTheTransactionUsable() {
        for (int millis : new int[] {0, 200}) {
            EntityManager holder = newManager();
            holder.getTransaction().begin();
            holder.find(Seat.class, 0L, LockModeType.PESSIMISTIC_WRITE);
            begin();

            assertThatThrownBy(() -> em.find(Seat.class, 0L, LockModeType.PESSIMISTIC_WRITE, Timeout.ms(millis)))
                    .isInstanceOf(LockTimeoutException.class);
            em.find(Counter.class, 0L).hits++;
            commit();
            holder.getTransaction().rollback();
        }
        assertThat(db.value("select hits from Counter")).isEqualTo(2L);
    }

    @Test
    void lockingAStaleEntityIsRefused() {
        begin();
        Seat seat = em.find(Seat.class, 0L);
        db.execute("update Seat set version = 7");

        assertThatThrownBy(() -> em.lock(seat, LockModeType.PESSIMISTIC_WRITE))
                .isInstanceOf(OptimisticLockException.class);
        rollback();
    }

    @Test
    @ThawOnly("Hibernate throws OptimisticLockException")
    void lockingAnEntityWhoseRowIsGoneIsRefused() {
        begin();
        Counter counter = em.find(Counter.class, 0L);
        db.execute("delete from Counter");

        assertThatThrownBy(() -> em.lock(counter, LockModeType.PESSIMISTIC_WRITE))
                .isInstanceOf(EntityNotFoundException.class);
        rollback();
    }

    @Test
    void lockingALoadedEntityWithoutAVersionLeavesItsStateAlone() {
        begin();
        Counter counter = em.find(Counter.class, 0L);
        db.execute("update Counter set hits = 10");

        em.find(Counter.class, 0L, LockModeType.PESSIMISTIC_WRITE);
        assertThat(counter.hits).isZero();
        em.refresh(counter);
        commit();
    }

    @Test
    void lockingKeepsChangesThatAreNotFlushed() {
        begin();
        Counter counter = em.find(Counter.class, 0L);
        counter.label = "mine";
        db.execute("update Counter set hits = 10");

        em.lock(counter, LockModeType.PESSIMISTIC_WRITE);
        commit();
        assertThat(db.value("select label from Counter")).isEqualTo("mine");
    }

    @Test
    void aForcedIncrementIsWrittenAtOnce() {
        begin();
        Seat seat = em.find(Seat.class, 0L, LockModeType.PESSIMISTIC_FORCE_INCREMENT);

        assertThat(seat.version).isOne();
        commit();
        assertThat(db.value("select version from Seat")).isEqualTo(1L);
    }

    @Test
    void locksNeedATransaction() {
        Seat seat = em.find(Seat.class, 0L);

        assertThatThrownBy(() -> em.lock(seat, LockModeType.PESSIMISTIC_WRITE))
                .isInstanceOf(TransactionRequiredException.class);
        assertThatThrownBy(() -> em.find(Seat.class, 0L, LockModeType.PESSIMISTIC_READ))
                .isInstanceOf(TransactionRequiredException.class);
        assertThatThrownBy(() -> em.refresh(seat, LockModeType.PESSIMISTIC_WRITE))
                .isInstanceOf(TransactionRequiredException.class);
    }

    @Test
    @ThawOnly("Hibernate takes the last")
    void optionsThatContradictEachOtherAreRefused() {
        assertThatThrownBy(() -> em.find(Seat.class, 0L, CacheStoreMode.USE, CacheStoreMode.BYPASS))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("contradict");
    }
}
