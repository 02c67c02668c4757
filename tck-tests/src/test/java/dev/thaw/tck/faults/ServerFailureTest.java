package dev.thaw.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.DatabaseException;
import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Threads;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Connections are killed, and the server is restarted, while transfers run. */
@Spec("7.5.3 The EntityTransaction Interface")
@ThawOnly("Hibernate does not tell a commit of unknown outcome from a failed one")
@NotOn(value = TestDatabase.H2, because = "it has no server")
class ServerFailureTest {
    private static final int THREADS = 4;
    private static final int COMMITS_BETWEEN_FAILURES = 25;

    private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    private final Set<String> unknown = ConcurrentHashMap.newKeySet();
    private final AtomicInteger lostConnections = new AtomicInteger();
    private final Semaphore commits = new Semaphore(0);
    private volatile boolean finished;

    @Test
    void noAcknowledgedCommitIsMissingAndThePoolRecovers() throws IOException {
        try (PrivateServer server = new PrivateServer();
                EntityManagerFactory bank = TestUnit.of(Bank.class)
                        .property(PersistenceConfiguration.JDBC_URL, server.url())
                        .build()) {
            Bank.open(bank);
            Threads.run(THREADS + 1, thread -> thread == THREADS ? disrupt(server) : transfer(bank, thread));

            assertThat(lostConnections).hasPositiveValue();
            try (EntityManagerFactory fresh = TestUnit.of(Bank.class)
                    .schemaAction("none")
                    .property(PersistenceConfiguration.JDBC_URL, server.url())
                    .build()) {
                Bank.assertBalanced(fresh);
                List<String> stored = fresh.callInTransaction(
                        manager -> manager.createQuery("select t.receipt from Transfer t", String.class)
                                .getResultList());
                assertThat(stored).doesNotHaveDuplicates().containsAll(acknowledged);
                assertThat(stored)
                        .as("no transaction that was reported as failed")
                        .allMatch(receipt -> acknowledged.contains(receipt) || unknown.contains(receipt));
            }
        }
    }

    private boolean disrupt(PrivateServer server) {
        try {
            for (int round = 0; round < 4; round++) {
                awaitCommits();
                server.killConnections();
            }
            awaitCommits();
            server.restart();
            awaitCommits();
            return true;
        } catch (SQLException | IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        } finally {
            finished = true;
        }
    }

    private void awaitCommits() throws InterruptedException {
        commits.drainPermits();
        assertThat(commits.tryAcquire(COMMITS_BETWEEN_FAILURES, 1, TimeUnit.MINUTES))
                .as("commits go on")
                .isTrue();
    }

    private boolean transfer(EntityManagerFactory bank, int thread) {
        Random random = new Random(thread);
        for (int attempt = 0; !finished; attempt++) {
            String receipt = thread + "/" + attempt;
            try {
                bank.runInTransaction(manager -> Bank.transfer(manager, random, LockModeType.NONE, receipt));
                acknowledged.add(receipt);
                commits.release();
            } catch (PersistenceException e) {
                if (!Bank.isConflict(e)) {
                    DatabaseException failure = DatabaseException.find(e);
                    if (failure != null && failure.getKind() == DatabaseException.Kind.COMMIT_UNKNOWN) {
                        unknown.add(receipt);
                    } else if (failure == null || failure.getKind() != DatabaseException.Kind.CONNECTION) {
                        throw e;
                    }
                    lostConnections.incrementAndGet();
                }
            }
        }
        return true;
    }
}
