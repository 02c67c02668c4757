package dev.thaw.tck.faults;

import static jakarta.persistence.LockModeType.PESSIMISTIC_WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SecondaryTable;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** Balances outside the first table of their entity. There is no version, so only the locks keep them right. */
final class Purses {
    private static final int EACH_KIND = 3;

    private Purses() {}

    interface Balance {
        long balance();

        void add(long amount);
    }

    @Entity(name = "Purse")
    @Inheritance(strategy = InheritanceType.JOINED)
    abstract static class Purse implements Balance {
        @Id
        long id;
    }

    @Entity(name = "CoinPurse")
    static class CoinPurse extends Purse {
        long coins;

        @Override
        public long balance() {
            return coins;
        }

        @Override
        public void add(long amount) {
            coins += amount;
        }
    }

    @Entity(name = "Vault")
    @SecondaryTable(name = "VaultContent")
    static class Vault implements Balance {
        @Id
        long id;

        @Column(table = "VaultContent")
        long bars;

        @Override
        public long balance() {
            return bars;
        }

        @Override
        public void add(long amount) {
            bars += amount;
        }
    }

    @Entity(name = "Saver")
    static class Saver {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Purse purse;

        @ManyToOne(fetch = FetchType.LAZY)
        Vault vault;
    }

    @Entity(name = "Payment")
    static class Payment {
        @Id
        @GeneratedValue
        Long id;

        long payer;
        long payee;
        long amount;
    }

    /** How a transfer comes by a locked balance. Purses have the even ids. */
    enum Reach {
        FIND,
        QUERY,
        LAZY_REFERENCE;

        Balance lock(EntityManager manager, long id, Random random) {
            Class<? extends Balance> type =
                    id % 2 == 1 ? Vault.class : random.nextBoolean() ? Purse.class : CoinPurse.class;
            return switch (this) {
                case FIND -> manager.find(type, id, PESSIMISTIC_WRITE);
                case QUERY ->
                    manager.createQuery("select b from " + type.getSimpleName() + " b where b.id = :id", type)
                            .setParameter("id", id)
                            .setLockMode(PESSIMISTIC_WRITE)
                            .getSingleResult();
                case LAZY_REFERENCE -> {
                    Saver saver = manager.find(Saver.class, id);
                    Balance balance = id % 2 == 1 ? saver.vault : saver.purse;
                    manager.lock(balance, PESSIMISTIC_WRITE);
                    yield balance;
                }
            };
        }
    }

    static void open(EntityManagerFactory factory) {
        factory.runInTransaction(manager -> LongStream.range(0, 2 * EACH_KIND).forEach(id -> {
            var saver = new Saver();
            saver.id = id;
            if (id % 2 == 1) {
                saver.vault = new Vault();
                saver.vault.id = id;
            } else {
                saver.purse = new CoinPurse();
                saver.purse.id = id;
            }
            manager.persist(id % 2 == 1 ? saver.vault : saver.purse);
            manager.persist(saver);
        }));
    }

    /** Locks in the order of the ids, so that it waits often and never deadlocks. */
    static void transfer(EntityManager manager, Random random, Reach reach) {
        var payment = new Payment();
        payment.payer = random.nextInt(2 * EACH_KIND);
        payment.payee = (payment.payer + 1 + random.nextInt(2 * EACH_KIND - 1)) % (2 * EACH_KIND);
        payment.amount = 1L + random.nextInt(50);
        var amounts = new TreeMap<Long, Long>();
        amounts.put(payment.payer, -payment.amount);
        amounts.put(payment.payee, payment.amount);
        amounts.forEach((id, amount) -> reach.lock(manager, id, random).add(amount));
        manager.persist(payment);
    }

    static void assertBalanced(EntityManagerFactory factory) {
        factory.runInTransaction(manager -> {
            long[] expected = new long[2 * EACH_KIND];
            List<Payment> payments = manager.createQuery("select p from Payment p", Payment.class)
                    .getResultList();
            for (Payment payment : payments) {
                expected[(int) payment.payer] -= payment.amount;
                expected[(int) payment.payee] += payment.amount;
            }
            assertThat(LongStream.range(0, expected.length)
                            .map(id -> (id % 2 == 1 ? manager.find(Vault.class, id) : manager.find(Purse.class, id))
                                    .balance())
                            .toArray())
                    .isEqualTo(expected);
        });
    }
}
