package dev.thaw.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.Statistics;
import dev.thaw.tck.support.Execution;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

@Spec("8.2.1 persistence.xml file")
@ThawOnly("it tests Thaw's own statistics and log lines")
class ObservabilityTest extends PersistenceTest {
    private static final String SECRET = "a private thought";

    private String outputOf(Map<String, Object> settings) {
        TestUnit unit = unit(Diary.class);
        settings.forEach(unit::property);
        try (EntityManagerFactory diary = unit.build()) {
            return Console.during(() -> diary.runInTransaction(manager -> {
                manager.persist(new Diary.Page(1, SECRET));
                manager.createQuery("select p from Page p where p.body <> '*/ ?' and p.id = :id")
                        .setParameter("id", 1L)
                        .getSingleResult();
            }));
        }
    }

    @Test
    void nothingIsShownByDefault() {
        assertThat(outputOf(Map.of())).isEmpty();
    }

    @Test
    void showSqlPrintsStatementsWithoutValues() {
        assertThat(outputOf(Map.of("hibernate.show_sql", true)).lines())
                .satisfiesExactly(
                        insert -> assertThat(insert)
                                .startsWith("Thaw: insert into Page")
                                .doesNotContain(SECRET),
                        select -> assertThat(select).startsWith("Thaw: select"));
    }

    @Test
    void formatSqlBreaksLinesInTheLogOnly() {
        assertThat(outputOf(Map.of("hibernate.show_sql", true, "hibernate.format_sql", true)))
                .contains("\n    select\n        ", "\n    from Page ", "\n    where ", "\n        and ");
        assertThat(jdbc.executions()).noneMatch(execution -> execution.sql().contains("\n"));
    }

    @Test
    void aCommentCannotBreakOutOfItself() {
        outputOf(Map.of("hibernate.use_sql_comments", true));
        assertThat(jdbc.selects())
                .last()
                .extracting(Execution::sql)
                .asString()
                .startsWith("/* select p from Page p where p.body <> '* / '");
    }

    @Test
    void valuesAreShownOnRequest() {
        assertThat(outputOf(Map.of("hibernate.show_sql", true, "thaw.sql.log_values", true)))
                .contains(") <- [" + SECRET + "]", ") <- [null]");
    }

    @Test
    void hibernatesLoggersShowStatementsAndValues() throws ReflectiveOperationException {
        assertThat(outputWithLogger("org.hibernate.SQL"))
                .contains("DEBUG org.hibernate.SQL - insert into Page")
                .doesNotContain(SECRET);
        for (String name : List.of("org.hibernate.orm.jdbc.bind", "org.hibernate.type.descriptor.sql.BasicBinder")) {
            assertThat(outputWithLogger(name)).contains("TRACE " + name + " - binding parameter", SECRET);
        }
    }

    /** The tests' logger has no API for changing a level. */
    private String outputWithLogger(String name) throws ReflectiveOperationException {
        Logger logger = LoggerFactory.getLogger(name);
        Field level = logger.getClass().getDeclaredField("currentLogLevel");
        level.setAccessible(true);
        int before = level.getInt(logger);
        level.setInt(logger, 0);
        try {
            return outputOf(Map.of());
        } finally {
            level.setInt(logger, before);
        }
    }

    @Test
    void slowStatementsAreLogged() {
        jdbc.intercept((method, call) -> {
            if (method.getName().equals("executeUpdate")) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
            }
            return call.proceed();
        });
        assertThat(outputOf(Map.of("hibernate.log_slow_query", 1)))
                .containsPattern("SQL_SLOW.*Slow query took \\d+ milliseconds \\[insert into Page");
        assertThat(outputOf(Map.of("hibernate.log_slow_query", 3_600_000))).isEmpty();
    }

    @Test
    void statisticsCountWhatReachedTheDriver() {
        try (EntityManagerFactory diary =
                unit(Diary.class).property("hibernate.jdbc.batch_size", 20).build()) {
            // The first insert of many rows may ask the database about triggers.
            diary.runInTransaction(
                    manager -> LongStream.range(100, 120).forEach(id -> manager.persist(new Diary.Page(id, ""))));
            Statistics statistics = diary.unwrap(Statistics.class);
            statistics.reset();
            jdbc.clear();
            diary.runInTransaction(
                    manager -> LongStream.range(0, 41).forEach(id -> manager.persist(new Diary.Page(id, ""))));
            assertThat(statistics.flushes()).isOne();
            diary.runInTransaction(manager -> manager.find(Diary.Page.class, 1L));

            assertThat(statistics.statements()).isEqualTo(42);
            assertThat(statistics.roundTrips()).isEqualTo(4).isEqualTo(jdbc.roundTrips());
            assertThat(statistics.batches()).isEqualTo(2);
            statistics.reset();
            assertThat(statistics.statements() + statistics.flushes()).isZero();
        }
    }

    @Test
    void aBatchSizeOfOneSendsEachRowAlone() {
        try (EntityManagerFactory diary =
                unit(Diary.class).property("hibernate.jdbc.batch_size", 1).build()) {
            diary.runInTransaction(
                    manager -> LongStream.range(0, 12).forEach(id -> manager.persist(new Diary.Page(id, ""))));
            assertThat(jdbc.executions("insert")).hasSize(12).noneMatch(Execution::isBatch);
        }
    }
}
