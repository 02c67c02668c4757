package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Execution;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Comparator;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import org.hibernate.annotations.DynamicInsert;
import org.hibernate.annotations.DynamicUpdate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Spec("3.3.4 Synchronization to the Database")
class DirtyCheckingTest extends PersistenceTest {
    @Embeddable
    static class Size {
        Integer width;
        Integer height;
    }

    /** Mutable, and without {@code equals}. */
    static final class Words {
        final List<String> values = new ArrayList<>();
    }

    @Converter
    public static class WordsConverter implements AttributeConverter<Words, String> {
        @Override
        public String convertToDatabaseColumn(Words words) {
            return words == null ? null : String.join(",", words.values);
        }

        @Override
        public Words convertToEntityAttribute(String text) {
            if (text == null) {
                return null;
            }
            var words = new Words();
            words.values.addAll(List.of(text.split(",")));
            return words;
        }
    }

    @Entity(name = "Poster")
    static class Poster {
        @Id
        long id = 1;

        String title = "first";
        String subtitle;
        double ratio = 1.5;
        BigDecimal price = new BigDecimal("1.50");
        Date printed = Date.from(Instant.parse("2020-02-03T04:05:06Z"));
        Calendar due = new GregorianCalendar(2020, Calendar.MARCH, 4);
        byte[] image = {1, 2, 3};
        char[] initials = {'a', 'b'};

        @Embedded
        Size size = new Size();

        @Column(updatable = false)
        String serial = "fixed";

        @Transient
        String scratch;

        @Version
        int version;

        Poster() {
            size.width = 3;
        }
    }

    @Entity(name = "Article")
    static class Article {
        @Id
        long id = 1;

        @Convert(converter = WordsConverter.class)
        Words keywords = new Words();

        Article() {
            keywords.values.add("one");
        }
    }

    @Entity(name = "Draft")
    @DynamicInsert
    @DynamicUpdate
    static class Draft {
        @Id
        long id;

        String title;

        @Column(columnDefinition = "varchar(20) default 'untold'")
        String body;

        @Version
        int version;
    }

    enum Change {
        ASSIGNED,
        SET_TO_NULL,
        SET_FROM_NULL,
        PRIMITIVE,
        DECIMAL,
        DATE_IN_PLACE,
        CALENDAR_IN_PLACE,
        BYTES_IN_PLACE,
        CHARS_IN_PLACE,
        EMBEDDED_IN_PLACE,
        EMBEDDED_TO_NULL;

        @SuppressWarnings("JavaUtilDate") // Changing a Date in place is the subject.
        void apply(Poster poster) {
            switch (this) {
                case ASSIGNED -> poster.title = "second";
                case SET_TO_NULL -> poster.title = null;
                case SET_FROM_NULL -> poster.subtitle = "";
                case PRIMITIVE -> poster.ratio = 2;
                case DECIMAL -> poster.price = new BigDecimal("1.51");
                case DATE_IN_PLACE -> poster.printed.setTime(86_400_000L);
                case CALENDAR_IN_PLACE -> poster.due.add(Calendar.DAY_OF_MONTH, 1);
                case BYTES_IN_PLACE -> poster.image[1] = 9;
                case CHARS_IN_PLACE -> poster.initials[0] = 'z';
                case EMBEDDED_IN_PLACE -> poster.size.height = 4;
                case EMBEDDED_TO_NULL -> poster.size = null;
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aChangeToALoadedEntityIsWrittenOnce(Change change) {
        store(new Poster());
        begin();
        assertWrittenOnce(em.find(Poster.class, 1L), change);
    }

    @ParameterizedTest
    @EnumSource
    void aChangeAfterTheInsertIsWrittenOnce(Change change) {
        var poster = new Poster();
        begin();
        em.persist(poster);
        em.flush();
        jdbc.clear();
        assertWrittenOnce(poster, change);
    }

    private void assertWrittenOnce(Poster poster, Change change) {
        change.apply(poster);
        em.flush();
        commit();

        assertThat(jdbc.writes()).hasSize(1);
        assertThat(poster.version).isOne();
        assertThat(newManager().find(Poster.class, 1L))
                .usingRecursiveComparison()
                .withComparatorForType(Comparator.<Calendar>naturalOrder(), Calendar.class)
                .withComparatorForFields(Comparator.comparing(Date::toInstant), "printed")
                .isEqualTo(poster);
    }

    @Test
    void aSecondChangeInPlaceCountsToo() {
        store(new Poster());
        begin();
        Poster poster = em.find(Poster.class, 1L);
        poster.image[0] = 7;
        em.flush();
        poster.image[0] = 8;
        commit();

        assertThat(db.value("select image from Poster")).isEqualTo(new byte[] {8, 2, 3});
    }

    @Test
    void equalValuesAreNoChange() {
        store(new Poster());
        inTransaction(manager -> {
            Poster poster = manager.find(Poster.class, 1L);
            var equal = new Poster();
            poster.title = String.valueOf(equal.title.toCharArray());
            poster.price = new BigDecimal("1.5000");
            poster.printed = equal.printed;
            poster.due = equal.due;
            poster.image = equal.image;
            poster.initials = equal.initials;
            poster.size = equal.size;
        });

        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void attributesThatCannotBeWrittenAreNoChange() {
        store(new Poster());
        inTransaction(manager -> {
            Poster poster = manager.find(Poster.class, 1L);
            poster.serial = "ignored";
            poster.scratch = "ignored";
        });

        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void anEmptyEmbeddableEqualsNull() {
        var poster = new Poster();
        poster.size = null;
        store(poster);
        inTransaction(manager -> manager.find(Poster.class, 1L).size = new Size());

        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    @Spec("3.9 Type Conversion of Basic Attributes")
    void aConvertedValueChangedInPlaceIsWritten() {
        store(new Article());
        inTransaction(manager -> manager.find(Article.class, 1L).keywords.values.add("two"));

        assertThat(db.value("select keywords from Article")).isEqualTo("one,two");
    }

    @Test
    @Spec("3.9 Type Conversion of Basic Attributes")
    @ThawOnly("Hibernate sends an UPDATE after every read")
    void aConvertedValueIsComparedInItsDatabaseForm() {
        store(new Article());
        inTransaction(manager -> manager.find(Article.class, 1L));
        inTransaction(manager -> manager.merge(new Article()));

        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void oneInsertAndOneUpdateServeEveryRow() {
        var sparse = new Poster();
        sparse.id = 2;
        sparse.title = null;
        inTransaction(manager -> manager.persist(new Poster()));
        inTransaction(manager -> manager.persist(sparse));
        inTransaction(manager -> manager.find(Poster.class, 1L).title = "second");
        inTransaction(manager -> manager.find(Poster.class, 2L).ratio = 2);

        assertThat(jdbc.executions("insert").stream().map(Execution::text).distinct())
                .singleElement()
                .asString()
                .contains("title", "subtitle", "serial");
        assertThat(jdbc.executions("update").stream().map(Execution::text).distinct())
                .singleElement()
                .asString()
                .contains("title", "ratio", "image")
                .doesNotContain("serial");
    }

    @Test
    void dynamicInsertLeavesOutNulls() {
        var titled = new Draft();
        titled.title = "first";
        var told = new Draft();
        told.id = 1;
        told.body = "told";
        inTransaction(manager -> List.of(titled, told).forEach(manager::persist));

        assertThat(jdbc.writes().get(0).text()).contains("title").doesNotContain("body");
        assertThat(db.rows("select title, body from Draft order by id"))
                .containsExactly(row("first", "untold"), row(null, "told"));
    }

    @Test
    void dynamicUpdateWritesChangedColumnsOnly() {
        store(new Draft());
        Draft draft = em.find(Draft.class, 0L);
        db.execute("update Draft set body = 'from elsewhere'");
        begin();
        draft.title = "first";
        commit();

        assertThat(db.rows("select title, body, version from Draft"))
                .containsExactly(row("first", "from elsewhere", 1));
    }
}
