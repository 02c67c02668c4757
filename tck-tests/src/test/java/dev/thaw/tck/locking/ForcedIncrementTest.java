package dev.thaw.tck.locking;

import static jakarta.persistence.LockModeType.NONE;
import static jakarta.persistence.LockModeType.OPTIMISTIC;
import static jakarta.persistence.LockModeType.OPTIMISTIC_FORCE_INCREMENT;
import static jakarta.persistence.LockModeType.PESSIMISTIC_FORCE_INCREMENT;
import static jakarta.persistence.LockModeType.PESSIMISTIC_WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** When and how often a lock raises a version, and which mode it leaves. */
@Spec("3.5.5 Lock Modes")
class ForcedIncrementTest extends PersistenceTest {
    @Entity(name = "Ledger")
    static class Ledger {
        @Id
        long id;

        @Version
        int version;

        int total;

        @ManyToOne(cascade = CascadeType.ALL)
        Ledger parent;

        @Transient
        int callbacks;

        @PreUpdate
        @PostUpdate
        void count() {
            callbacks++;
        }
    }

    private Ledger ledger;

    @BeforeEach
    void findALedger() {
        var child = new Ledger();
        child.parent = new Ledger();
        child.parent.id = 1;
        store(child);
        begin();
        ledger = em.find(Ledger.class, 0L);
    }

    private void assertCommitsVersion(long version) {
        commit();
        assertThat(ledger.version).isEqualTo(version);
        assertThat(db.value("select version from Ledger where id = ?", ledger.id))
                .isEqualTo(version);
    }

    @Test
    void anOptimisticIncrementWaitsForTheCommitAndCallsNothing() {
        em.lock(ledger, OPTIMISTIC_FORCE_INCREMENT);
        em.flush();
        em.flush();

        assertThat(ledger.version).isZero();
        assertCommitsVersion(1);
        assertThat(ledger.callbacks).isZero();
    }

    @Test
    void anOptimisticIncrementOfAStaleRowFailsTheCommit() {
        em.lock(ledger, OPTIMISTIC_FORCE_INCREMENT);
        db.execute("update Ledger set version = 5");

        assertThatThrownBy(this::commit).hasCauseInstanceOf(OptimisticLockException.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"OPTIMISTIC_FORCE_INCREMENT", "PESSIMISTIC_FORCE_INCREMENT"})
    void anIncrementComesOnceAndOnTopOfAChange(LockModeType mode) {
        em.lock(ledger, mode);
        em.lock(ledger, mode);
        ledger.total++;

        assertCommitsVersion(2);
        assertThat(ledger.callbacks).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource(names = {"OPTIMISTIC_FORCE_INCREMENT", "PESSIMISTIC_FORCE_INCREMENT"})
    void aRowThatIsWrittenAlreadyNeedsNoIncrement(LockModeType mode) {
        ledger.total++;
        em.flush();
        em.lock(ledger, mode);

        assertCommitsVersion(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"OPTIMISTIC_FORCE_INCREMENT", "PESSIMISTIC_FORCE_INCREMENT"})
    void aNewEntityNeedsNoIncrement(LockModeType mode) {
        ledger = new Ledger();
        ledger.id = 2;
        em.persist(ledger);
        em.lock(ledger, mode);
        em.flush();
        em.lock(ledger, mode);

        assertCommitsVersion(0);
    }

    @ParameterizedTest
    @EnumSource(names = {"OPTIMISTIC_FORCE_INCREMENT", "PESSIMISTIC_FORCE_INCREMENT"})
    void anIncrementWritesNothingElse(LockModeType mode) {
        em.createQuery("update Ledger l set l.total = 7").executeUpdate();
        em.lock(ledger, mode);

        assertCommitsVersion(1);
        assertThat(db.column("select total from Ledger")).containsOnly(7L);
    }

    @Test
    void aPessimisticIncrementAddsToAnOptimisticOne() {
        em.lock(ledger, OPTIMISTIC_FORCE_INCREMENT);
        em.lock(ledger, PESSIMISTIC_FORCE_INCREMENT);

        assertThat(ledger.version).isOne();
        assertCommitsVersion(2);
    }

    @Test
    void anOptimisticIncrementAddsNothingToAPessimisticOne() {
        em.lock(ledger, PESSIMISTIC_FORCE_INCREMENT);
        em.lock(ledger, OPTIMISTIC_FORCE_INCREMENT);

        assertCommitsVersion(1);
    }

    @Test
    @ThawOnly("Hibernate skips the increment that the specification demands")
    void anIncrementIsNotLostUnderAStrongerLock() {
        em.lock(ledger, PESSIMISTIC_WRITE);
        em.lock(ledger, OPTIMISTIC_FORCE_INCREMENT);

        assertCommitsVersion(1);
    }

    @Test
    void detachingDropsAPendingIncrement() {
        em.lock(ledger, OPTIMISTIC_FORCE_INCREMENT);
        em.flush();
        em.detach(ledger);

        assertCommitsVersion(0);
    }

    @Test
    void aLockDoesNotCascade() {
        em.lock(ledger, PESSIMISTIC_FORCE_INCREMENT);

        assertThat(em.getLockMode(ledger.parent)).isEqualTo(NONE);
        assertThat(ledger.parent.version).isZero();
    }

    @Test
    void theModeIsTheStrongestSoFarAndAWriteIsStrongest() {
        em.lock(ledger, PESSIMISTIC_WRITE);
        em.lock(ledger, OPTIMISTIC);
        assertThat(em.getLockMode(ledger)).isEqualTo(PESSIMISTIC_WRITE);

        ledger.total++;
        em.flush();
        assertThat(em.getLockMode(ledger)).isEqualTo(PESSIMISTIC_FORCE_INCREMENT);
        commit();

        begin();
        assertThat(em.getLockMode(ledger)).isEqualTo(NONE);
    }

    @Test
    @ThawOnly("Hibernate has no such setting")
    void underStrictRulesTheModeIsTheOneAskedFor() {
        rollback();
        try (EntityManagerFactory strict = unit(Ledger.class)
                .schemaAction("none")
                .property("thaw.strict", true)
                .build()) {
            strict.runInTransaction(manager -> {
                Ledger locked = manager.find(Ledger.class, 0L, OPTIMISTIC);
                locked.total++;
                manager.flush();

                assertThat(manager.getLockMode(locked)).isEqualTo(OPTIMISTIC);
            });
        }
    }
}
