package dev.thaw.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.thaw.DatabaseException;
import dev.thaw.DatabaseException.Kind;
import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CheckConstraint;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.Table;
import jakarta.persistence.UniqueConstraint;
import java.sql.SQLException;
import java.util.stream.LongStream;
import org.hibernate.exception.ConstraintViolationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("3.12 Summary of Exceptions")
class DatabaseErrorsTest extends PersistenceTest {
    @Entity(name = "Seat")
    @Table(
            uniqueConstraints = @UniqueConstraint(name = "one_code", columnNames = "code"),
            check = @CheckConstraint(name = "fair_price", constraint = "price >= 0"))
    static class Seat {
        @Id
        long id;

        @Column(length = 3, nullable = false)
        String code;

        int price;

        @ManyToOne
        @JoinColumn(foreignKey = @ForeignKey(name = "next_to"))
        Seat neighbour;
    }

    private Throwable failureOf(String assignment) {
        db.execute("insert into Seat (id, code, price) values (1, 'a', 0), (2, 'b', 0)");
        begin();
        return catchThrowable(() -> em.createNativeQuery("update Seat set " + assignment + " where id = 2")
                .executeUpdate());
    }

    @ParameterizedTest
    @ThawOnly("it tests Thaw's own exception")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            code = 'a'          | UNIQUE      | one_code   | code
            code = null         | NOT_NULL    |            | code
            neighbour_id = 9    | FOREIGN_KEY | next_to    | neighbour_id
            price = -1          | CHECK       | fair_price |
            code = 'long'       | TOO_LONG    |            |
            price = 99999999999 | BAD_DATA    |            |
            nothing = 1         | BAD_SQL     |            |
            """)
    void eachFailureHasItsKindAndNames(String assignment, Kind kind, String constraint, String column) {
        DatabaseException failure = DatabaseException.find(failureOf(assignment));
        assertThat(failure.getKind()).isEqualTo(kind);
        assertThat(failure.getSql()).contains(assignment);
        assertThat(failure.getConstraintName()).isEqualToIgnoringCase(constraint);
        if (column != null) {
            assertThat(failure.getColumnName()).isEqualToIgnoringCase(column);
        }
    }

    @Test
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.POSTGRESQL},
            because = "they have no lenient mode")
    void aLenientServerStillRefusesANullAmongManyRows() {
        TestUnit lenient = TestUnit.of(Diary.class)
                .property("hibernate.connection.sessionVariables", "sql_mode=''")
                .property("hibernate.connection.jdbcCompliantTruncation", "false");
        TestDatabase.current().jdbcProperties().forEach(lenient::property);
        try (EntityManagerFactory diary = lenient.build()) {
            db.execute("alter table Page modify body varchar(10) not null");
            assertThatThrownBy(() -> diary.runInTransaction(manager -> LongStream.range(0, 20)
                            .forEach(id -> manager.persist(new Diary.Page(id, id == 15 ? null : "text")))))
                    .hasStackTraceContaining("cannot be null");
        }
        assertThat(db.count("Page")).isZero();
    }

    @Test
    void codeThatCatchesHibernatesExceptionStillCatches() {
        assertThat(failureOf("code = 'a'"))
                .hasCauseInstanceOf(SQLException.class)
                .isInstanceOfSatisfying(ConstraintViolationException.class, failure -> {
                    assertThat(failure.getConstraintName()).containsIgnoringCase("one_code");
                    assertThat(failure.getKind()).isEqualTo(ConstraintViolationException.ConstraintKind.UNIQUE);
                });
    }

    @Test
    @ThawOnly("on PostgreSQL, Hibernate's transaction is lost")
    void aTransactionGoesOnAfterAQueryTimesOut() {
        String slow = switch (TestDatabase.current()) {
            case H2 -> "select count(*) from system_range(1, 100000) a, system_range(1, 100000) b where a.x + b.x = 1";
            case MYSQL, MARIADB -> "select count(*) from seq_1_to_100000 a, seq_1_to_100000 b where a.seq + b.seq = 1";
            case POSTGRESQL -> "select pg_sleep(60)";
        };
        Seat seat = new Seat();
        seat.code = "a";
        begin();
        em.persist(seat);
        assertThatThrownBy(() -> em.createNativeQuery(slow).setTimeout(500).getResultList())
                .isInstanceOf(QueryTimeoutException.class);
        commit();
        assertThat(db.count("Seat")).isOne();
    }
}
