package dev.thaw.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.RollbackException;
import jakarta.persistence.Version;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;

/** Accounts, and transfers between them that must neither make nor lose money. */
final class Bank {
    static final int ACCOUNTS = 6;
    static final long OPENING_BALANCE = 1000;

    private Bank() {}

    @Entity(name = "Account")
    static class Account {
        @Id
        long id;

        long balance = OPENING_BALANCE;

        @Version
        int version;

        @ElementCollection
        Set<String> holders = new HashSet<>();

        Account() {}

        Account(long id) {
            this.id = id;
        }
    }

    @Entity(name = "Transfer")
    static class Transfer {
        @Id
        @GeneratedValue
        Long id;

        String receipt;
        long payer;
        long payee;
        long amount;
    }

    @Entity(name = "AuditLine")
    static class AuditLine {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;
    }

    @Entity(name = "Notice")
    static class Notice {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Account account;
    }

    static void open(EntityManagerFactory factory) {
        factory.runInTransaction(
                manager -> LongStream.range(0, ACCOUNTS).mapToObj(Account::new).forEach(manager::persist));
    }

    /** Locks in no fixed order, so deadlocks happen. */
    static void transfer(EntityManager manager, Random random, LockModeType lock, String receipt) {
        Transfer transfer = new Transfer();
        transfer.receipt = receipt;
        transfer.payer = random.nextInt(ACCOUNTS);
        transfer.payee = (transfer.payer + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS;
        transfer.amount = 1L + random.nextInt(50);
        Map<String, Object> patience = Map.of("jakarta.persistence.lock.timeout", random.nextBoolean() ? 0 : 200);
        manager.find(Account.class, transfer.payer, lock, patience).balance -= transfer.amount;
        manager.find(Account.class, transfer.payee, lock, patience).balance += transfer.amount;
        manager.persist(transfer);
        manager.persist(new AuditLine());
    }

    static boolean isConflict(Throwable failure) {
        Throwable cause = failure instanceof RollbackException ? failure.getCause() : failure;
        return cause instanceof OptimisticLockException
                || cause instanceof PessimisticLockException
                || cause instanceof LockTimeoutException;
    }

    /** Each balance is what the recorded transfers make it. */
    static void assertBalanced(EntityManagerFactory factory) {
        factory.runInTransaction(manager -> {
            long[] expected = new long[ACCOUNTS];
            Arrays.fill(expected, OPENING_BALANCE);
            List<Transfer> transfers = manager.createQuery("select t from Transfer t", Transfer.class)
                    .getResultList();
            for (Transfer transfer : transfers) {
                expected[(int) transfer.payer] -= transfer.amount;
                expected[(int) transfer.payee] += transfer.amount;
            }
            assertThat(manager.createQuery("select a.balance from Account a order by a.id", Long.class)
                            .getResultList())
                    .isEqualTo(Arrays.stream(expected).boxed().toList());
            assertThat(manager.createQuery("select count(l) from AuditLine l").getSingleResult())
                    .isEqualTo((long) transfers.size());
        });
    }
}
