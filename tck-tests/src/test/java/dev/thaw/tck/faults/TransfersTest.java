package dev.thaw.tck.faults;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Threads;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PessimisticLockException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CyclicBarrier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Spec("3.5 Locking and Concurrency")
@ThawOnly("Hibernate's id generators deadlock a pool that is smaller than the number of threads")
class TransfersTest extends PersistenceTest {
    private static final int THREADS = 16;

    private void assertAllArrived(EntityManagerFactory bank) {
        Bank.assertBalanced(bank);
        long expected = (long) THREADS * Teller.TRANSFERS_EACH;
        assertThat(db.rows("select count(*), count(distinct receipt) from Transfer"))
                .containsExactly(row(expected, expected));
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "PESSIMISTIC_WRITE"})
    void sixteenThreadsKeepTheTotal(LockModeType lock) {
        try (EntityManagerFactory bank = Teller.connect("create")) {
            Bank.open(bank);
            Teller.work(bank, lock, THREADS, 0);
            assertAllArrived(bank);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "PESSIMISTIC_WRITE"})
    @NotOn(value = TestDatabase.H2, because = "the database lives in one JVM")
    void twoJvmsKeepTheTotal(LockModeType lock) throws IOException, InterruptedException {
        try (EntityManagerFactory bank = Teller.connect("create")) {
            Bank.open(bank);
            Process second = startTeller(lock);
            try (BufferedReader output = second.inputReader()) {

                assertThat(output.lines().anyMatch("ready"::equals)).isTrue();
                second.getOutputStream().write('\n');
                second.getOutputStream().flush();
                Teller.work(bank, lock, THREADS / 2, 0);
                String said = output.lines().collect(Collectors.joining("\n"));
                assertThat(second.waitFor()).as(said).isZero();
            } finally {
                second.destroyForcibly();
            }
            assertAllArrived(bank);
        }
    }

    @ParameterizedTest
    @EnumSource
    void sixteenThreadsKeepTheTotalsInSubclassAndSecondaryTables(Purses.Reach reach) {
        try (EntityManagerFactory bank = Teller.connect(Purses.class, "create")) {
            Purses.open(bank);
            Teller.work(bank, THREADS, 0, (manager, random, receipt) -> Purses.transfer(manager, random, reach));

            assertThat(db.count("Payment")).isEqualTo((long) THREADS * Teller.TRANSFERS_EACH);
            Purses.assertBalanced(bank);
        }
    }

    private static Process startTeller(LockModeType lock) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path")));
        System.getProperties().stringPropertyNames().stream()
                .filter(name -> name.startsWith("tck."))
                .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
        command.addAll(List.of(Teller.class.getName(), lock.name(), String.valueOf(THREADS / 2)));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    @Test
    void aDeadlockEndsOneTransactionWithTheSpecifiedException() {
        try (EntityManagerFactory bank = Teller.connect("create")) {
            Bank.open(bank);
            CyclicBarrier bothHoldOne = new CyclicBarrier(2);
            List<Throwable> outcomes = Threads.run(
                    2,
                    thread -> catchThrowable(() -> bank.runInTransaction(manager -> {
                        manager.find(Bank.Account.class, (long) thread, LockModeType.PESSIMISTIC_WRITE).balance--;
                        manager.flush();
                        manager.runWithConnection(connection -> bothHoldOne.await());
                        manager.find(Bank.Account.class, 1L - thread, LockModeType.PESSIMISTIC_WRITE).balance++;
                    })));
            assertThat(outcomes)
                    .filteredOn(Objects::nonNull)
                    .singleElement()
                    .isInstanceOf(PessimisticLockException.class);
            assertThat(db.column("select balance from Account where id < 2")).containsExactlyInAnyOrder(999L, 1001L);
        }
    }
}
