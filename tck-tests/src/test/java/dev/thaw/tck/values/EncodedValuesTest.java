package dev.thaw.tck.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import java.io.Serial;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.junit.jupiter.api.Test;

/** Values that a converter, JSON or serialization encodes are dirty exactly when they have changed. */
@Spec("3.9 Type Conversion of Basic Attributes")
@ThawOnly("Hibernate compares with equals: without one it always writes, and with a partial one it loses the change")
class EncodedValuesTest extends PersistenceTest {
    /** Its {@code equals} overlooks the text. */
    public static final class Note implements Serializable {
        @Serial
        private static final long serialVersionUID = 1;

        public String text;

        Note() {}

        Note(String text) {
            this.text = text;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Note;
        }

        @Override
        public int hashCode() {
            return 1;
        }
    }

    /** No {@code equals}, so a set of them has another order each time it is read. */
    public static final class Mark implements Serializable {
        @Serial
        private static final long serialVersionUID = 1;

        public int value;
    }

    abstract static class Salting<T> implements AttributeConverter<T, String> {
        abstract String plain(T value);

        abstract T parse(String text);

        @Override
        public String convertToDatabaseColumn(T value) {
            return value == null
                    ? null
                    : UUID.randomUUID()
                            + Base64.getEncoder().encodeToString(plain(value).getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public T convertToEntityAttribute(String stored) {
            return stored == null
                    ? null
                    : parse(new String(Base64.getDecoder().decode(stored.substring(36)), StandardCharsets.UTF_8));
        }
    }

    public static class SaltedNote extends Salting<Note> {
        @Override
        String plain(Note value) {
            return value.text;
        }

        @Override
        Note parse(String text) {
            return new Note(text);
        }
    }

    public static class SaltedSize extends Salting<Specimen.Size> {
        @Override
        String plain(Specimen.Size value) {
            return value.name();
        }

        @Override
        Specimen.Size parse(String text) {
            return Specimen.Size.valueOf(text);
        }
    }

    /** Reads more spellings than it writes, and turns null into a value. */
    public static class Commas implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> value) {
            if (value != null && value.contains("bad")) {
                throw new IllegalStateException("bad tag");
            }
            return value == null ? "" : String.join(",", value);
        }

        @Override
        public List<String> convertToEntityAttribute(String stored) {
            return stored == null || stored.isEmpty()
                    ? new ArrayList<>()
                    : new ArrayList<>(List.of(stored.split(" *, *")));
        }
    }

    @Entity(name = "Dossier")
    static class Dossier {
        @Id
        long id;

        @Convert(converter = SaltedNote.class)
        Note secret = new Note("secret");

        @Convert(converter = SaltedSize.class)
        Specimen.Size secretSize = Specimen.Size.SMALL;

        @Convert(converter = Commas.class)
        List<String> tags = new ArrayList<>(List.of("a", "b"));

        Note serialized = new Note("serialized");

        @Column(length = 2000)
        HashSet<Mark> serializedMarks = new HashSet<>(marks());

        @JdbcTypeCode(SqlTypes.JSON)
        Note document = new Note("json");

        @JdbcTypeCode(SqlTypes.JSON)
        Set<Mark> marks = marks();

        private static Set<Mark> marks() {
            Set<Mark> marks = new HashSet<>();
            for (int i = 0; i < 10; i++) {
                Mark mark = new Mark();
                mark.value = i;
                marks.add(mark);
            }
            return marks;
        }
    }

    @Test
    void anUnchangedValueIsNeverWritten() {
        inTransaction(manager -> {
            manager.persist(new Dossier());
            manager.flush();
        });
        inTransaction(manager -> manager.find(Dossier.class, 0L));
        inTransaction(manager -> manager.merge(new Dossier()));
        assertThat(jdbc.executions("update")).isEmpty();
    }

    @Test
    void anotherSpellingInTheDatabaseIsNoChange() {
        store(new Dossier());
        for (String spelling : List.of("'a , b'", "null")) {
            db.execute("update Dossier set tags = " + spelling);
            inTransaction(manager -> manager.find(Dossier.class, 0L));
        }
        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void aChangeThatEqualsOverlooksIsWritten() {
        store(new Dossier());
        for (Function<Dossier, Note> attribute :
                List.<Function<Dossier, Note>>of(d -> d.secret, d -> d.serialized, d -> d.document)) {
            inTransaction(manager -> attribute.apply(manager.find(Dossier.class, 0L)).text = "changed");
            assertThat(attribute.apply(newManager().find(Dossier.class, 0L)).text)
                    .isEqualTo("changed");
        }
        assertThat(jdbc.executions("update")).hasSize(3);
    }

    @Test
    void aChangeDeepInASetIsWritten() {
        store(new Dossier());
        inTransaction(
                manager -> manager.find(Dossier.class, 0L).marks.iterator().next().value = 99);
        assertThat(em.find(Dossier.class, 0L).marks).hasSize(10).anyMatch(mark -> mark.value == 99);
    }

    @Test
    void nullPassesThroughTheConverter() {
        Dossier dossier = new Dossier();
        dossier.tags = null;
        store(dossier);
        assertThat(db.value("select tags from Dossier")).isEqualTo("");
    }

    @Test
    void aFailingConverterIsNamedAndDoomsTheTransaction() {
        store(new Dossier());
        begin();
        em.find(Dossier.class, 0L).tags.add("bad");
        assertThatThrownBy(em::flush)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Commas")
                .hasRootCauseMessage("bad tag");
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }
}
