package dev.thaw.tck.locking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.Version;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Spec("3.5.1 Optimistic Locking")
class OptimisticLockTest extends PersistenceTest {
    @Entity(name = "Account")
    static class Account {
        @Id
        long id;

        @Version
        int version;

        int balance;

        @ElementCollection
        @CollectionTable(name = "Account_labels")
        Set<String> labels = new HashSet<>();

        Account() {}

        Account(long id) {
            this.id = id;
        }
    }

    @Entity(name = "Memo")
    static class Memo {
        @Id
        long id;
    }

    @BeforeEach
    void storeAccount() {
        store(new Account(1));
    }

    private void changeElsewhere() {
        db.execute("update Account set balance = 99, version = version + 1");
    }

    @Test
    void aStaleUpdateIsRefusedAndNamesItsEntity() {
        begin();
        Account account = em.find(Account.class, 1L);
        changeElsewhere();
        account.balance = 5;

        assertThatThrownBy(em::flush)
                .isInstanceOfSatisfying(
                        OptimisticLockException.class,
                        e -> assertThat(e.getMessage()).contains("Account"));
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
        rollback();
        assertThat(db.value("select balance from Account")).isEqualTo(99L);
    }

    @Test
    void aStaleDeleteIsRefused() {
        begin();
        Account account = em.find(Account.class, 1L);
        changeElsewhere();
        em.remove(account);

        assertThatThrownBy(this::commit)
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(OptimisticLockException.class);
        assertThat(db.count("Account")).isOne();
    }

    @Test
    void aChangeToAnOwnedCollectionRaisesTheVersion() {
        inTransaction(manager -> manager.find(Account.class, 1L).labels.add("gold"));

        assertThat(db.value("select version from Account")).isEqualTo(1L);
    }

    @Test
    void aReadLockFailsTheCommitIfTheRowChanged() {
        begin();
        em.find(Account.class, 1L, LockModeType.OPTIMISTIC);
        changeElsewhere();

        assertThatThrownBy(this::commit)
                .isInstanceOf(RollbackException.class)
                .hasCauseInstanceOf(OptimisticLockException.class);
    }

    @Test
    void aReadLockOnAnUnchangedRowWritesNothing() {
        begin();
        Account account = em.find(Account.class, 1L);
        em.lock(account, LockModeType.READ);
        assertThat(em.getLockMode(account)).isIn(LockModeType.OPTIMISTIC, LockModeType.READ);
        commit();

        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    @ThawOnly("Hibernate forgets the lock")
    void aReadLockIsCheckedWhenItsEntityLeavesTheContext() {
        begin();
        em.find(Account.class, 1L, LockModeType.OPTIMISTIC);
        changeElsewhere();

        assertThatThrownBy(em::clear).isInstanceOf(OptimisticLockException.class);
        rollback();
    }

    @Test
    void aForcedIncrementRaisesTheVersionOfAnUnchangedEntity() {
        begin();
        Account account = em.find(Account.class, 1L);
        em.lock(account, LockModeType.OPTIMISTIC_FORCE_INCREMENT);
        commit();

        assertThat(account.version).isOne();
        assertThat(db.value("select version from Account")).isEqualTo(1L);
    }

    @Test
    void locksEndWithTheTransaction() {
        begin();
        Account account = em.find(Account.class, 1L, LockModeType.OPTIMISTIC);
        commit();
        changeElsewhere();

        begin();
        em.persist(new Account(2));
        commit();
        assertThat(em.contains(account)).isTrue();
        assertThat(db.count("Account")).isEqualTo(2);
    }

    @Test
    void aReadLockNeedsNoVersionOnARowThatTheTransactionWrote() {
        begin();
        em.persist(new Memo());

        assertThat(em.createQuery("select m from Memo m", Memo.class)
                        .setLockMode(LockModeType.READ)
                        .getResultList())
                .hasSize(1);
        commit();
    }

    @Test
    void anEntityWithoutAVersionCannotBeLockedOptimistically() {
        store(new Memo());
        begin();
        Memo memo = em.find(Memo.class, 0L);

        assertThatThrownBy(() -> em.lock(memo, LockModeType.OPTIMISTIC)).isInstanceOf(PersistenceException.class);
        assertThatThrownBy(() -> em.find(Memo.class, 0L, LockModeType.OPTIMISTIC))
                .isInstanceOf(PersistenceException.class);
        rollback();
    }

    @Test
    @ThawOnly("Hibernate keeps the raised version, and the merge then overwrites the other transaction's work")
    void aRolledBackVersionCannotPassForAnotherTransactions() {
        begin();
        Account account = em.find(Account.class, 1L);
        account.balance = 5;
        em.flush();
        rollback();
        changeElsewhere();

        begin();
        assertThatThrownBy(() -> em.merge(account)).isInstanceOf(OptimisticLockException.class);
        rollback();
        assertThat(db.value("select balance from Account")).isEqualTo(99L);
    }

    @Test
    void aReadLockPassesARowThatAnotherTransactionHasLocked() {
        EntityManager holder = newManager();
        holder.getTransaction().begin();
        holder.find(Account.class, 1L, LockModeType.PESSIMISTIC_WRITE);

        inTransaction(manager -> {
            manager.find(Account.class, 1L, LockModeType.OPTIMISTIC);
            manager.persist(new Memo());
        });

        assertThat(db.count("Memo")).isOne();
    }

    @Test
    void aReadLockEndsWhenTheContextIsClearedAfterABulkWrite() {
        inTransaction(manager -> {
            manager.find(Account.class, 1L, LockModeType.OPTIMISTIC);
            manager.createQuery("update Account a set a.balance = 5, a.version = a.version + 1")
                    .executeUpdate();
            manager.clear();
        });

        assertThat(db.value("select balance from Account")).isEqualTo(5L);
    }
}
