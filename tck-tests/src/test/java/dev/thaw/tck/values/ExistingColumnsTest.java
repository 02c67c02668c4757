package dev.thaw.tck.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Lob;
import jakarta.persistence.PersistenceException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A schema that someone else made has other column types than the provider would choose. */
@Spec("11.1.9 Column Annotation")
@ThawOnly("Hibernate leaves each conversion to the driver, which may cut a number")
class ExistingColumnsTest extends PersistenceTest {
    static class Model {
        @Entity(name = "Legacy")
        static class Legacy {
            @Id
            long id;

            Integer whole;
            Long large;
            BigDecimal exact;
            Double approximate;
            Boolean flag;
            UUID token;
            LocalDate localDay;
            LocalDateTime localMoment;
            Instant instant;
            Specimen.Size ordinalSize;

            @Enumerated(EnumType.STRING)
            Specimen.Size namedSize;

            @Lob
            String story;
        }
    }

    private static final List<String> COLUMNS = List.of(
            "whole",
            "large",
            "exact",
            "approximate",
            "flag",
            "token",
            "localDay",
            "localMoment",
            "instant",
            "ordinalSize",
            "namedSize",
            "story");

    private Object read(String attribute, String columnType, String literal) {
        String type = TestDatabase.current().isMySqlFamily() ? columnType.replace("timestamp", "datetime") : columnType;
        db.execute("create table Legacy (id integer primary key, "
                + COLUMNS.stream()
                        .map(name -> name + " " + (name.equals(attribute) ? type : "varchar(9)"))
                        .collect(Collectors.joining(", "))
                + ")");
        db.execute("insert into Legacy (id, " + attribute + ") values (1, " + literal + ")");
        try (EntityManagerFactory legacy =
                unit(Model.class).schemaAction("none").build()) {
            Object value = legacy.callInTransaction(manager -> {
                manager.find(Model.Legacy.class, 1L);
                return manager.createQuery("select l." + attribute + " from Legacy l")
                        .getSingleResult();
            });
            assertThat(jdbc.executions("update")).isEmpty();
            return value;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            whole       | bigint        | 7                     | 7
            whole       | numeric(10,2) | 7.00                  | 7
            whole       | varchar(9)    | '7'                   | 7
            large       | smallint      | -7                    | -7
            large       | numeric(19)   | 9223372036854775807   | 9223372036854775807
            exact       | integer       | 7                     | 7
            approximate | numeric(5,2)  | 7.25                  | 7.25
            flag        | smallint      | 1                     | true
            flag        | char(1)       | 'N'                   | false
            token       | char(36)      | 'f81d4fae-7dec-41d0-a765-00a0c91e6bf6' | f81d4fae-7dec-41d0-a765-00a0c91e6bf6
            localDay    | timestamp     | '2024-02-29 10:00:00' | 2024-02-29
            localMoment | date          | '2024-02-29'          | 2024-02-29T00:00
            localMoment | varchar(30)   | '2024-02-29 10:00:01' | 2024-02-29T10:00:01
            ordinalSize | integer       | 0                     | SMALL
            namedSize   | char(10)      | 'SMALL'               | SMALL
            story       | text          | 'plain text'          | plain text
            story       | varchar(20)   | '4000000000'          | 4000000000
            """)
    void aValueIsReadFromAnotherColumnType(String attribute, String columnType, String literal, String expected) {
        assertThat(read(attribute, columnType, literal)).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            whole       | bigint        | 2147483648           | 2147483648
            whole       | numeric(10,2) | 7.50                 | 7.50
            large       | numeric(30)   | 18446744073709551616 | 18446744073709551616
            ordinalSize | integer       | 257                  | 257
            namedSize   | varchar(10)   | 'MEDIUM'             | MEDIUM
            """)
    void aValueThatDoesNotFitIsRefused(String attribute, String columnType, String literal, String named) {
        assertThatThrownBy(() -> read(attribute, columnType, literal))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining(named);
    }

    @Test
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.POSTGRESQL},
            because = "only MySQL's drivers take tinyint(1) for a boolean")
    void aNumberIsNotTakenForABoolean() {
        assertThat(read("whole", "tinyint(1)", "5")).isEqualTo(5);
    }

    @Test
    @NotOn(
            value = TestDatabase.MYSQL,
            because = "there, as with Hibernate, a UUID is bytes unless the mapping says otherwise")
    void aUuidIsFoundInAColumnOfText() {
        UUID token = UUID.randomUUID();
        assertThat(read("token", "varchar(96)", "'" + token + "'")).isEqualTo(token);
        try (EntityManagerFactory legacy =
                        unit(Model.class).schemaAction("none").build();
                EntityManager manager = legacy.createEntityManager()) {
            assertThat(manager.createQuery("select l.id from Legacy l where :token is null or l.token = :token")
                            .setParameter("token", token)
                            .getSingleResult())
                    .isEqualTo(1L);
        }
    }

    @Test
    @NotOn(value = TestDatabase.H2, because = "there, as with Hibernate, the column holds the session's local time")
    @SuppressWarnings("try")
    void anInstantInAColumnWithoutAZoneIsInUtc() {
        try (JvmZone jvm = new JvmZone("Asia/Seoul")) {
            assertThat(read("instant", "timestamp", "'2024-02-29 10:00:00'")).hasToString("2024-02-29T10:00:00Z");
            try (EntityManagerFactory legacy =
                    unit(Model.class).schemaAction("none").build()) {
                legacy.runInTransaction(manager -> manager.createQuery("update Legacy l set l.instant = :value")
                        .setParameter("value", Instant.parse("2024-03-01T01:00:00Z"))
                        .executeUpdate());
            }
        }
        assertThat(db.value("select count(*) from Legacy where instant = timestamp '2024-03-01 01:00:00'"))
                .isEqualTo(1L);
    }
}
