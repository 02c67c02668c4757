package dev.thaw.tck.values;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestProvider;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLException;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Spec("2.6 Basic Types")
@Unit(
        value = {Specimen.class, BasicValuesTest.Attachment.class},
        properties = Specimen.WRAPPER_ARRAYS + "=legacy")
class BasicValuesTest extends PersistenceTest {
    /** Through mysql-connector-j, Hibernate loses the fraction on MariaDB. */
    private static final int NANOS = TestProvider.isThaw() ? 123_456_000 : 0;

    @Entity(name = "Attachment")
    static class Attachment {
        @Id
        long id;

        Blob content;
        Clob transcript;
    }

    @Test
    void everyValueComesBack() {
        store(Specimen.filled(1, NANOS));
        begin();
        assertThat(em.find(Specimen.class, 1L).differencesFrom(Specimen.filled(1, NANOS)))
                .isEmpty();
    }

    @Test
    @ThawOnly("Hibernate cannot read a PostgreSQL large object outside a transaction")
    void everyValueComesBackWithoutATransaction() {
        store(Specimen.filled(1, NANOS));
        assertThat(em.find(Specimen.class, 1L).differencesFrom(Specimen.filled(1, NANOS)))
                .isEmpty();
    }

    @Test
    void everyNullComesBack() {
        store(Specimen.empty(1));
        assertThat(em.find(Specimen.class, 1L).differencesFrom(Specimen.empty(1)))
                .isEmpty();
    }

    @Test
    void manyRowsAtOnceComeBack() {
        List<Specimen> all = LongStream.range(0, 24)
                .mapToObj(id -> id % 3 == 0 ? Specimen.filled(id, NANOS) : Specimen.empty(id))
                .toList();
        store(all.toArray());
        begin();
        for (Specimen found :
                em.createQuery("select s from Specimen s", Specimen.class).getResultList()) {
            assertThat(found.differencesFrom(all.get((int) found.id))).isEmpty();
        }
        assertThat(db.count("Specimen")).isEqualTo(24);
    }

    @Test
    void everyValueCanBeSetAndCleared() {
        store(Specimen.empty(1), Specimen.filled(2, NANOS));
        inTransaction(manager -> {
            manager.merge(Specimen.filled(1, NANOS));
            manager.merge(Specimen.empty(2));
        });
        begin();
        assertThat(em.find(Specimen.class, 1L).differencesFrom(Specimen.filled(1, NANOS)))
                .isEmpty();
        assertThat(em.find(Specimen.class, 2L).differencesFrom(Specimen.empty(2)))
                .isEmpty();
    }

    @Test
    void noValueIsDirtyUntilItChanges() {
        inTransaction(manager -> {
            manager.persist(Specimen.filled(1, NANOS));
            manager.flush();
        });
        inTransaction(manager -> manager.find(Specimen.class, 1L));
        assertThat(jdbc.executions("update")).isEmpty();
    }

    @Test
    @SuppressWarnings("JavaUtilDate")
    void eachChangeInPlaceIsWritten() {
        List<Consumer<Specimen>> changes = List.of(
                specimen -> specimen.octets[0]++,
                specimen -> specimen.letters[0] = 'I',
                specimen -> specimen.boxedOctets[1] = 5,
                specimen -> specimen.numbers[1] = 9,
                specimen -> specimen.texts[1] = "new",
                specimen -> specimen.numberSet.remove(2),
                specimen -> specimen.document.put("c", 3),
                specimen -> specimen.utilMoment.setTime(86_400_000),
                specimen -> specimen.calendarDay.add(Calendar.DATE, 1));
        Specimen expected = Specimen.filled(1, NANOS);
        store(Specimen.filled(1, NANOS));
        for (Consumer<Specimen> change : changes) {
            change.accept(expected);
            inTransaction(manager -> change.accept(manager.find(Specimen.class, 1L)));
            inTransaction(manager -> assertThat(manager.find(Specimen.class, 1L).differencesFrom(expected))
                    .isEmpty());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "flag",
                "tiny",
                "small",
                "whole",
                "large",
                "single",
                "twice",
                "huge",
                "exact",
                "letter",
                "words",
                "octets",
                "token",
                "tokenAsText",
                "tokenAsOctets",
                "flagAsNumber",
                "numberAsText",
                "yesNo",
                "ordinalSize",
                "namedSize",
                "priority",
                "coin",
                "localDay",
                "timeOfDay",
                "preciseTime",
                "localMoment",
                "instant",
                "offsetMoment",
                "offsetTime",
                "zonedMoment",
                "utilMoment",
                "utilDay",
                "utilTime",
                "calendarMoment",
                "sqlDay",
                "sqlTime",
                "sqlMoment",
                "duration",
                "vintage",
                "locale",
                "currency",
                "zoneId",
                "url",
                "javaClass"
            })
    void aValueFindsItsRowAndIsSelected(String attribute) throws NoSuchFieldException {
        Specimen specimen = Specimen.filled(1, NANOS);
        specimen.textLob = null;
        specimen.octetsLob = null;
        store(specimen, Specimen.empty(2));
        Object value = specimen.valueOf(Specimen.class.getDeclaredField(attribute));
        Object found = em.createQuery("select s.%s from Specimen s where s.%s = :value".formatted(attribute, attribute))
                .setParameter("value", value)
                .getSingleResult();
        assertThat(Specimen.comparable(found)).isEqualTo(Specimen.comparable(value));
    }

    @Test
    void everyValueSurvivesAStreamThatOtherStatementsInterrupt() {
        store(LongStream.range(0, 8)
                .mapToObj(id -> id == 5 ? Specimen.empty(id) : Specimen.filled(id, NANOS))
                .toArray());
        begin();
        try (Stream<Specimen> stream = em.createQuery("select s from Specimen s order by s.id", Specimen.class)
                .setHint("org.hibernate.fetchSize", 2)
                .getResultStream()) {
            assertThat(stream.map(found -> {
                        assertThat(em.createQuery("select count(s) from Specimen s")
                                        .getSingleResult())
                                .isEqualTo(8L);
                        return found.differencesFrom(
                                found.id == 5 ? Specimen.empty(5) : Specimen.filled(found.id, NANOS));
                    }))
                    .hasSize(8)
                    .allSatisfy(differences -> assertThat(differences).isEmpty());
        }
    }

    @Test
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.MYSQL, TestDatabase.MARIADB},
            because = "the SQL is PostgreSQL's")
    void aParameterOfNativeSqlBringsItsOwnType() {
        UUID token = UUID.randomUUID();
        for (Object array : List.of(
                new long[] {1, 2}, new String[] {"a", "b"}, new UUID[] {token, token}, new Double[] {1.5, 2.5})) {
            assertThat(em.createNativeQuery("select count(*) from unnest(:values) where :token is not null")
                            .setParameter("values", array)
                            .setParameter("token", token)
                            .getSingleResult())
                    .isEqualTo(2L);
        }
    }

    @Test
    @Spec("11.1.29 Lob Annotation")
    void jdbcLobsComeBack() throws SQLException {
        Attachment attachment = new Attachment();
        attachment.content = new SerialBlob(new byte[] {1, 2, 3});
        attachment.transcript = new SerialClob("한글 text".toCharArray());
        store(attachment);
        begin();
        Attachment found = em.find(Attachment.class, 0L);
        assertThat(found.content.getBytes(1, 3)).containsExactly(1, 2, 3);
        assertThat(found.transcript.getSubString(1, 7)).isEqualTo("한글 text");
        commit();
        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    @Spec("11.1.19 EnumeratedValue Annotation")
    void enumsAreStoredByPositionNameOrValue() {
        store(Specimen.filled(1, 0));
        assertThat(db.rows("select ordinalSize, namedSize, priority, coin from Specimen"))
                .containsExactly(row(1, "LARGE", 700, "t"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "und",
                "en",
                "und-KR",
                "de-DE-1996",
                "zh-Hant",
                "th-TH-u-nu-thai",
                "zh-Hant-TW-x-java",
                "en-x-private"
            })
    @ThawOnly("Hibernate loses some extensions")
    void localesOfEveryShapeComeBack(String tag) {
        Specimen specimen = Specimen.empty(1);
        specimen.locale = Locale.forLanguageTag(tag);
        store(specimen);
        assertThat(em.find(Specimen.class, 1L).locale).isEqualTo(specimen.locale);
    }
}
