package dev.thaw.tck.jdbc;

import static jakarta.persistence.PersistenceConfiguration.JDBC_DRIVER;
import static jakarta.persistence.PersistenceConfiguration.JDBC_PASSWORD;
import static jakarta.persistence.PersistenceConfiguration.JDBC_URL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.h2.jdbc.JdbcConnection;
import org.junit.jupiter.api.Test;

/** A unit without a data source connects by itself. */
@Spec("8.2.1 persistence.xml file")
@ThawOnly("it tests Thaw's own pool and messages")
class OwnPoolTest extends PersistenceTest {
    private static final String PASSWORD = "not-the-password";

    private static TestUnit pooled() {
        TestUnit unit = TestUnit.of(Diary.class);
        TestDatabase.current().jdbcProperties().forEach(unit::property);
        return unit;
    }

    private static void assertRefused(TestUnit unit, String... parts) {
        StringWriter trace = new StringWriter();
        String log = Console.during(() -> assertThatThrownBy(unit::build)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(parts)
                .satisfies(failure -> failure.printStackTrace(new PrintWriter(trace))));
        assertThat(trace + log).doesNotContain(PASSWORD);
    }

    @Test
    void aWrongPasswordIsNamedAndNotShown() {
        assertRefused(pooled().property(JDBC_PASSWORD, PASSWORD), "Cannot connect to jdbc:", "password");
    }

    @Test
    void aPasswordInTheUrlIsNotShown() {
        assertRefused(
                pooled().property(JDBC_URL, "jdbc:nosuch:db?password=" + PASSWORD), "No JDBC driver", "jdbc:nosuch:db");
        assertRefused(
                pooled().property(JDBC_URL, "jdbc:h2:mem:x;PASSWORD=" + PASSWORD + ";broken"),
                "Cannot connect to jdbc:h2:mem:x");
    }

    @Test
    void aMissingDriverIsNamed() {
        assertRefused(
                pooled().property(JDBC_DRIVER, "com.example.Driver"), "com.example.Driver is not on the class path");
    }

    @Test
    void aUnitWithoutADatabaseIsRefused() {
        assertRefused(TestUnit.of(Diary.class), JDBC_URL);
    }

    @Test
    void anUnsupportedDatabaseIsRefused() {
        jdbc.intercept((method, call) -> method.getName().equals("getMetaData")
                ? Proxy.newProxyInstance(
                        getClass().getClassLoader(),
                        new Class<?>[] {DatabaseMetaData.class},
                        (proxy, asked, arguments) -> "Oracle")
                : call.proceed());
        assertRefused(unit(Diary.class), "'Oracle' is not supported", "PostgreSQL");
    }

    @Test
    void theConnectionOverrulesADialectOfAnotherDatabase() {
        try (EntityManagerFactory diary = pooled().property(
                        "hibernate.dialect", "org.hibernate.dialect.Oracle12cDialect")
                .build()) {
            diary.runInTransaction(manager -> manager.persist(new Diary.Page(1, "")));
        }
        assertThat(db.count("Page")).isOne();
    }

    @Test
    void anInMemoryDatabaseOutlivesEveryPooledConnection() {
        try (EntityManagerFactory diary = TestUnit.of(Diary.class)
                .property(JDBC_URL, "jdbc:h2:mem:fleeting")
                .property("thaw.pool.size", 1)
                .build()) {
            diary.runInTransaction(manager -> manager.persist(new Diary.Page(1, "kept")));
            try (EntityManager manager = diary.createEntityManager()) {
                manager.<Connection>runWithConnection(
                        connection -> connection.unwrap(JdbcConnection.class).close());
            }
            // The pool checks a connection that has been idle for half a second.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(600));
            assertThat(diary.<String>callInTransaction(manager -> manager.find(Diary.Page.class, 1L).body))
                    .isEqualTo("kept");
        }
    }

    @Test
    void theIsolationSettingAppliesAndIsUndoneOnAGivenConnection() throws SQLException {
        for (TestUnit unit : List.of(pooled(), unit(Diary.class))) {
            try (EntityManagerFactory diary = unit.property("hibernate.connection.isolation", "SERIALIZABLE")
                    .build()) {
                int level = diary.callInTransaction(
                        manager -> manager.callWithConnection(Connection::getTransactionIsolation));
                assertThat(level).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
            }
        }
        try (Connection reused = jdbc.getConnection()) {
            assertThat(reused.getTransactionIsolation()).isNotEqualTo(Connection.TRANSACTION_SERIALIZABLE);
        }
    }
}
