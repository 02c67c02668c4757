package dev.thaw.tck.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("2.6 Basic Types")
@ThawOnly("Hibernate moves a local time out of the JVM zone's gap, and loses fractions through mysql-connector-j")
@SuppressWarnings({"JavaUtilDate", "try"})
class TimeZonesTest extends PersistenceTest {
    static class Model {
        @Entity(name = "Moment")
        static class Moment {
            @Id
            long id;

            LocalDateTime wall;
            LocalDate wallDay;

            @Column(secondPrecision = 6)
            LocalTime wallTime;

            Instant instant;
            OffsetDateTime withOffset;
            ZonedDateTime withZone;
            Date legacy;
            Calendar calendar;

            Moment() {}

            Moment(long id, LocalDateTime wall, Instant instant) {
                this.id = id;
                this.wall = wall;
                this.wallDay = wall.toLocalDate();
                this.wallTime = wall.toLocalTime();
                this.instant = instant;
                this.withOffset = instant.atOffset(ZoneOffset.ofHours(-11));
                this.withZone = instant.atZone(ZoneId.systemDefault());
            }

            List<Object> values() {
                return List.of(wall, wallDay, wallTime, instant, withOffset.toInstant(), withZone.toInstant());
            }
        }
    }

    private static TestUnit ownPool() {
        TestUnit unit = TestUnit.of(Model.class);
        TestDatabase.current().jdbcProperties().forEach(unit::property);
        return unit;
    }

    /** The gap as a local time, and as a time in UTC; then both passes through the repeated hour. */
    @ParameterizedTest
    @CsvSource({
        "Europe/Berlin, 2024-03-31T02:30:00.123456, 2024-10-27T00:30:00.000001Z, Asia/Seoul",
        "America/New_York, 2024-03-10T02:00, 2024-11-03T05:00:00Z, UTC",
        "America/Sao_Paulo, 2017-10-15T00:00, 2018-02-18T01:30:00Z, Pacific/Kiritimati",
        "Australia/Lord_Howe, 2024-10-06T02:15, 2024-04-06T14:45:00Z, America/Los_Angeles",
        "Pacific/Apia, 2011-12-30T12:00, 2012-03-31T13:30:00Z, Europe/Berlin",
        "Asia/Seoul, 1500-02-20T10:00, 1900-01-01T00:00:00Z, America/St_Johns",
        "UTC, 9999-12-31T23:59:59.999999, 1000-01-01T00:00:00Z, UTC"
    })
    void timesSurviveBothEdgesAndAMoveToAnotherZone(String zone, LocalDateTime gap, Instant overlap, String laterZone) {
        List<Model.Moment> moments;
        try (JvmZone jvm = new JvmZone(zone);
                EntityManagerFactory writer = ownPool().build()) {
            moments = List.of(
                    new Model.Moment(1, gap, gap.toInstant(ZoneOffset.UTC)),
                    new Model.Moment(2, LocalDateTime.ofInstant(overlap, ZoneId.of(zone)), overlap),
                    new Model.Moment(3, gap.minusHours(1), overlap.plusSeconds(3600)));
            writer.runInTransaction(manager -> moments.forEach(manager::persist));
            assertStored(writer, moments);
        }
        try (JvmZone jvm = new JvmZone(laterZone);
                EntityManagerFactory reader = ownPool().schemaAction("none").build()) {
            assertStored(reader, moments);
        }
    }

    private static void assertStored(EntityManagerFactory reader, List<Model.Moment> moments) {
        reader.runInTransaction(manager -> {
            // Drivers switch to their binary protocol after a few runs of a statement.
            for (int run = 0; run < 3; run++) {
                for (Model.Moment moment : moments) {
                    manager.clear();
                    Model.Moment found = manager.createQuery(
                                    "select m from Moment m where m.wall = :wall and m.instant = :instant",
                                    Model.Moment.class)
                            .setParameter("wall", moment.wall)
                            .setParameter("instant", moment.instant)
                            .getSingleResult();
                    assertThat(found.values()).isEqualTo(moment.values());
                }
            }
        });
    }

    @Test
    void theJdbcZoneHoldsTheOldClassesThroughTheRepeatedHour() {
        Instant first = Instant.parse("2024-10-27T00:30:00Z");
        try (JvmZone jvm = new JvmZone("Europe/Berlin");
                EntityManagerFactory utc =
                        ownPool().property("hibernate.jdbc.time_zone", "UTC").build()) {
            for (Instant instant : List.of(first, first.plusSeconds(3600))) {
                Model.Moment moment =
                        new Model.Moment(instant.getEpochSecond(), LocalDateTime.parse("2024-07-01T12:00"), instant);
                moment.legacy = Date.from(instant);
                utc.runInTransaction(manager -> manager.persist(moment));
                Model.Moment found = utc.callInTransaction(manager -> manager.find(Model.Moment.class, moment.id));
                assertThat(found.legacy.toInstant()).isEqualTo(instant);
                assertThat(found.values()).isEqualTo(moment.values());
            }
        }
        assertThat(db.value("select count(*) from Moment where wall = timestamp '2024-07-01 10:00:00'"))
                .isEqualTo(2L);
        assertThat(db.value("select count(*) from Moment where legacy = timestamp '2024-10-27 01:30:00'"))
                .isEqualTo(1L);
    }

    @Test
    void aCalendarOfAnotherZoneKeepsItsInstant() {
        try (EntityManagerFactory plain = ownPool().build()) {
            Model.Moment moment = new Model.Moment();
            moment.calendar = GregorianCalendar.from(ZonedDateTime.parse("2024-07-01T12:00+05:45[Asia/Kathmandu]"));
            plain.runInTransaction(manager -> manager.persist(moment));
            Calendar found = plain.callInTransaction(manager -> manager.find(Model.Moment.class, 0L).calendar);
            assertThat(found.toInstant()).isEqualTo(moment.calendar.toInstant());
        }
    }
}
