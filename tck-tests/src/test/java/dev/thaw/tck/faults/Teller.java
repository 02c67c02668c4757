package dev.thaw.tck.faults;

import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.Threads;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.util.Random;

/** Makes transfers from many threads. As a program, it is the second JVM of {@link TransfersTest}. */
final class Teller {
    static final int TRANSFERS_EACH = 6;

    interface Transfer {
        void make(EntityManager manager, Random random, String receipt);
    }

    private Teller() {}

    /** Arguments: the lock mode and the number of threads. It says "ready", and starts when it reads a line. */
    public static void main(String[] arguments) throws IOException {
        try (EntityManagerFactory bank = connect("none")) {
            System.out.println("ready");
            if (System.in.read() >= 0) {
                work(bank, LockModeType.valueOf(arguments[0]), Integer.parseInt(arguments[1]), 1000);
            }
        }
    }

    static EntityManagerFactory connect(String schemaAction) {
        return connect(Bank.class, schemaAction);
    }

    static EntityManagerFactory connect(Class<?> model, String schemaAction) {
        TestUnit unit = TestUnit.of(model).schemaAction(schemaAction).property("hibernate.connection.pool_size", 8);
        TestDatabase.current().jdbcProperties().forEach(unit::property);
        return unit.build();
    }

    static void work(EntityManagerFactory bank, LockModeType lock, int threads, int seed) {
        work(bank, threads, seed, (manager, random, receipt) -> Bank.transfer(manager, random, lock, receipt));
    }

    /** Repeats each transfer until it commits. Any failure but the specified conflicts fails the run. */
    static void work(EntityManagerFactory bank, int threads, int seed, Transfer transfer) {
        Threads.run(threads, thread -> {
            Random random = new Random(seed + thread);
            for (int done = 0; done < TRANSFERS_EACH; ) {
                String receipt = (seed + thread) + "/" + done;
                try {
                    bank.runInTransaction(manager -> transfer.make(manager, random, receipt));
                    done++;
                } catch (PersistenceException e) {
                    if (!Bank.isConflict(e)) {
                        throw e;
                    }
                }
            }
            return thread;
        });
    }
}
