package dev.thaw.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.RollbackException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A driver that rewrites a batch may return no row counts. A stale row must still be noticed. */
@Spec("3.5.2 Entity Versions and Optimistic Locking")
@ThawOnly("Hibernate takes a missing count for success")
class RewrittenBatchesTest extends PersistenceTest {
    private void hideCounts() {
        jdbc.intercept((method, call) -> {
            Object result = call.proceed();
            if (result instanceof int[] counts) {
                Arrays.fill(counts, Statement.SUCCESS_NO_INFO);
            }
            return result;
        });
    }

    private void changeAll(EntityManagerFactory bank, boolean remove, Runnable meanwhile) {
        bank.runInTransaction(manager -> {
            for (Bank.Account account : manager.createQuery("select a from Account a", Bank.Account.class)
                    .getResultList()) {
                if (remove) {
                    manager.remove(account);
                } else {
                    account.balance++;
                }
            }
            meanwhile.run();
        });
    }

    private void assertStaleRowIsNoticed(EntityManagerFactory bank, boolean remove) {
        Bank.open(bank);
        for (int round = 0; round < 2; round++) {
            assertThatThrownBy(() -> changeAll(
                            bank, remove, () -> db.execute("update Account set version = version + 1 where id = 3")))
                    .hasCauseInstanceOf(OptimisticLockException.class);
            assertThat(db.count("Account where balance = " + (Bank.OPENING_BALANCE + round)))
                    .isEqualTo(Bank.ACCOUNTS);
            changeAll(bank, false, () -> {});
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStaleRowIsNoticedWithoutCounts(boolean remove) {
        try (EntityManagerFactory bank = unit(Bank.class).build()) {
            hideCounts();
            assertStaleRowIsNoticed(bank, remove);
        }
    }

    @Test
    void aDriverThatStopsCountingLosesNoUpdate() {
        try (EntityManagerFactory bank = unit(Bank.class).build()) {
            Bank.open(bank);
            changeAll(bank, false, () -> {});
            hideCounts();
            assertThatThrownBy(() ->
                            changeAll(bank, false, () -> db.execute("update Account set version = 9 where id = 3")))
                    .isInstanceOf(RollbackException.class);
            changeAll(bank, false, () -> {});
            assertThat(db.count("Account where balance = " + (Bank.OPENING_BALANCE + 2)))
                    .isEqualTo(Bank.ACCOUNTS);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @NotOn(value = TestDatabase.H2, because = "its driver does not rewrite batches")
    void aStaleRowIsNoticedWhenTheRealDriverRewrites(boolean remove) {
        TestUnit unit = TestUnit.of(Bank.class);
        TestDatabase.current().jdbcProperties().forEach(unit::property);
        for (String option : List.of("rewriteBatchedStatements", "reWriteBatchedInserts", "useBulkStmts")) {
            unit.property("hibernate.connection." + option, "true");
        }
        try (EntityManagerFactory bank = unit.build()) {
            assertStaleRowIsNoticed(bank, remove);
        }
    }
}
