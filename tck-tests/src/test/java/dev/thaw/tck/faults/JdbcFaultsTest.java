package dev.thaw.tck.faults;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.thaw.DatabaseException;
import dev.thaw.tck.support.JdbcInterceptor;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RollbackException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Fails each JDBC call of a transaction in turn. */
@Spec("7.5.3 The EntityTransaction Interface")
@Unit(Bank.class)
@ThawOnly("Hibernate does not tell a commit of unknown outcome from a failed one")
class JdbcFaultsTest extends PersistenceTest {
    private static final List<Object> NOTHING = row(6, 6000, 0, 0, 1, 0);
    private static final List<Object> ALL = row(5, 5003, 12, 1, 3, 1);

    enum Fault {
        /** The call does not reach the database. */
        REFUSED,
        /** The call succeeds, and its answer is lost. */
        ANSWER_LOST,
        /** This call and all later ones fail. */
        CONNECTION_DIES
    }

    private static final class Saboteur implements JdbcInterceptor {
        final SQLException first;
        private final Fault fault;
        private int callsLeft;
        String failedCall;

        Saboteur(Fault fault, int call) {
            this.fault = fault;
            this.callsLeft = call;
            this.first = new SQLException("the first failure", fault == Fault.REFUSED ? "HY000" : "08006");
        }

        @Override
        public Object intercept(Method method, Call call) throws SQLException {
            boolean isFirst = callsLeft-- == 0;
            if (!isFirst && (callsLeft >= 0 || fault != Fault.CONNECTION_DIES)) {
                return call.proceed();
            }
            // What a failed call has opened is the driver's to close, and a failed close still releases.
            boolean opens = AutoCloseable.class.isAssignableFrom(method.getReturnType());
            if (method.getName().equals("close") || (fault == Fault.ANSWER_LOST && !opens)) {
                call.proceed();
            }
            if (isFirst) {
                failedCall = method.getName();
            }
            throw isFirst ? first : new SQLException("a later failure", "08003");
        }
    }

    private static void mixedWork(EntityManager manager) {
        try (Stream<Bank.Account> accounts = manager.createQuery(
                        "select a from Account a where a.id < 2", Bank.Account.class)
                .getResultStream()) {
            accounts.forEach(account -> account.balance += 1 + account.holders.size());
        }
        manager.find(
                        Bank.Account.class,
                        2L,
                        LockModeType.PESSIMISTIC_WRITE,
                        Map.of("jakarta.persistence.lock.timeout", 1000))
                .holders
                .add("Ann");
        manager.createQuery("update Account a set a.balance = a.balance + 1 where a.id = 3")
                .executeUpdate();
        manager.remove(manager.find(Bank.Account.class, 5L));
        Stream.generate(Bank.Transfer::new).limit(12).forEach(manager::persist);
        manager.persist(new Bank.AuditLine());
        manager.persist(new Bank.Notice());
        manager.persist(new Bank.Notice());
    }

    private void reset() {
        List.of("Notice", "Transfer", "AuditLine", "Account_holders", "Account")
                .forEach(table -> db.execute("delete from " + table));
        Bank.open(factory);
        inTransaction(manager -> manager.persist(new Bank.Notice()));
    }

    private List<Object> committed() {
        return db
                .rows(
                        "select count(*), sum(balance), (select count(*) from Transfer), (select count(*) from AuditLine),"
                                + " (select count(*) from Notice), (select count(*) from Account_holders) from Account")
                .get(0)
                .stream()
                .<Object>map(number -> ((Number) number).longValue())
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void everyFailureLeavesAllOrNothing(Fault fault) {
        jdbc.stopRecording();
        Set<String> failedCalls = new TreeSet<>();
        reset();
        for (int call = 0; ; call++) {
            Saboteur saboteur = new Saboteur(fault, call);
            jdbc.intercept(saboteur);
            Throwable thrown = catchThrowable(() -> factory.runInTransaction(JdbcFaultsTest::mixedWork));
            jdbc.stopIntercepting();
            jdbc.assertNoLeaks();
            List<Object> state = committed();
            assertOutcome(saboteur, thrown, state, "call " + call + ", " + saboteur.failedCall);
            if (saboteur.failedCall == null) {
                break;
            }
            failedCalls.add(saboteur.failedCall);
            if (state.equals(ALL)) {
                reset();
            }
        }
        assertThat(failedCalls)
                .contains(
                        "getConnection",
                        "prepareStatement",
                        "setLong",
                        "executeQuery",
                        "next",
                        "executeUpdate",
                        "commit",
                        "close");
    }

    private static void assertOutcome(Saboteur saboteur, Throwable thrown, List<Object> state, String where) {
        if (thrown == null) {
            assertThat(state).as(where).isEqualTo(ALL);
            return;
        }
        assertThat(thrown).as(where).isInstanceOf(PersistenceException.class);
        DatabaseException failure = DatabaseException.find(thrown);
        assertThat(failure).as(where + ": " + thrown).isNotNull();
        // A failure while giving a resource back is only logged, so a dead connection is then noticed by the next call.
        if (!List.of("close", "setAutoCommit").contains(saboteur.failedCall)
                || saboteur.fault != Fault.CONNECTION_DIES) {
            assertThat((Throwable) failure.getSQLException()).as(where).isSameAs(saboteur.first);
        }
        if (failure.getKind() == DatabaseException.Kind.COMMIT_UNKNOWN) {
            assertThat(thrown)
                    .as(where)
                    .isNotInstanceOf(RollbackException.class)
                    .hasMessageContaining("unknown");
            assertThat(state).as(where).isEqualTo(saboteur.fault == Fault.ANSWER_LOST ? ALL : NOTHING);
        } else {
            assertThat(state).as(where).isEqualTo(NOTHING);
        }
    }

    @Test
    void aCommitWithoutAnAnswerIsNotRepeated() {
        AtomicInteger commits = new AtomicInteger();
        jdbc.intercept((method, call) -> {
            if (method.getName().equals("commit")) {
                commits.incrementAndGet();
                throw new SQLException("no answer", "08006");
            }
            return call.proceed();
        });
        begin();
        em.persist(new Bank.Account(1));
        assertThatThrownBy(this::commit)
                .isInstanceOfSatisfying(
                        DatabaseException.class,
                        failure -> assertThat(failure.getKind()).isEqualTo(DatabaseException.Kind.COMMIT_UNKNOWN));
        assertThat(commits).hasValue(1);
        assertThat(em.getTransaction().isActive()).isFalse();
    }

    @Test
    void aFailedRollbackCommitsNothingAndHidesNoCause() {
        jdbc.intercept((method, call) -> {
            if (method.getName().equals("rollback")) {
                throw new SQLException("cannot roll back", "HY000");
            }
            return call.proceed();
        });
        IllegalStateException cause = new IllegalStateException("the work failed");
        assertThatThrownBy(() -> factory.runInTransaction(manager -> {
                    manager.persist(new Bank.Account(1));
                    manager.flush();
                    throw cause;
                }))
                .isSameAs(cause);
        assertThat(db.count("Account")).isZero();
    }

    @Test
    void aFailureThatTheApplicationSwallowsCannotTurnACommitIntoASilentRollback() {
        begin();
        em.persist(new Bank.Account(1));
        em.flush();
        em.<Connection>runWithConnection(connection -> {
            try (Statement statement = connection.createStatement()) {
                assertThatThrownBy(() -> statement.execute("select * from no_such_table"))
                        .isInstanceOf(SQLException.class);
            }
        });
        if (TestDatabase.current() == TestDatabase.POSTGRESQL) {
            assertThatThrownBy(this::commit).isInstanceOf(RollbackException.class);
        } else {
            commit();
        }
        assertThat(db.count("Account")).isEqualTo(TestDatabase.current() == TestDatabase.POSTGRESQL ? 0 : 1);
    }
}
