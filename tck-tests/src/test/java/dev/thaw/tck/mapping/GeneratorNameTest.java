package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.mapping.packaged.Packaged;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestUnit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.persistence.TableGenerator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.Test;

@Spec("11.1.21 GeneratedValue Annotation")
class GeneratorNameTest extends PersistenceTest {
    @Entity(name = "Auto")
    @Table(name = "auto_row")
    static class Auto {
        @Id
        @GeneratedValue
        Long id;
    }

    @Entity(name = "Unnamed")
    @SequenceGenerator(initialValue = 500, allocationSize = 1)
    static class Unnamed {
        @Id
        @GeneratedValue
        Long id;
    }

    static final class Sharing {
        private Sharing() {}

        @Entity(name = "Declaring")
        static class Declaring {
            @Id
            @GeneratedValue(generator = "shared")
            @SequenceGenerator(name = "shared", initialValue = 70, allocationSize = 1)
            Long id;
        }

        @Entity(name = "Borrowing")
        static class Borrowing {
            @Id
            @GeneratedValue(generator = "shared")
            Long id;
        }
    }

    @Entity(name = "SameNameA")
    static class SameNameA {
        @Id
        @GeneratedValue(generator = "gen")
        @SequenceGenerator(name = "gen", sequenceName = "a_seq", initialValue = 10, allocationSize = 1)
        Long id;
    }

    @Entity(name = "SameNameB")
    static class SameNameB {
        @Id
        @GeneratedValue(generator = "gen")
        @SequenceGenerator(name = "gen", sequenceName = "b_seq", initialValue = 20, allocationSize = 1)
        Long id;
    }

    @Entity(name = "Counted")
    static class Counted {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;
    }

    @Entity(name = "OwnCounter")
    @Table(name = "own_row")
    static class OwnCounter {
        @Id
        @GeneratedValue(generator = "counters")
        @TableGenerator(name = "counters")
        Long id;
    }

    @Entity(name = "ByUuid")
    static class ByUuid {
        @Id
        @GeneratedValue
        UUID id;
    }

    @Entity(name = "ByText")
    static class ByText {
        @Id
        @GeneratedValue
        String id;
    }

    @Test
    void theDefaultSequenceIsNamedAfterTheTable() {
        inTransaction(manager -> manager.persist(new Auto()));

        assertThat(jdbc.statements())
                .anyMatch(sql -> sql.toLowerCase(Locale.ROOT).contains("auto_row_seq"));
    }

    @Test
    @Spec("11.1.49 SequenceGenerator Annotation")
    void aGeneratorWithoutANameServesItsEntity() {
        Unnamed entity = new Unnamed();
        store(entity);

        assertThat(entity.id).isEqualTo(500);
    }

    @Test
    @Spec("11.1.49 SequenceGenerator Annotation")
    void aNamedGeneratorServesTheWholeUnit() {
        Sharing.Declaring first = new Sharing.Declaring();
        Sharing.Borrowing second = new Sharing.Borrowing();
        TestUnit unit = unit(Sharing.class).property("hibernate.jpa.compliance.global_id_generators", "true");
        try (EntityManagerFactory other = unit.build()) {
            other.runInTransaction(manager -> List.of(first, second).forEach(manager::persist));
        }

        assertThat(List.of(first.id, second.id)).containsExactly(70L, 71L);
    }

    @Test
    @Spec("11.1.49 SequenceGenerator Annotation")
    void eachEntityUsesItsOwnGeneratorOfASharedName() {
        SameNameA a = new SameNameA();
        SameNameB b = new SameNameB();
        store(a, b);

        assertThat(List.of(a.id, b.id)).containsExactly(10L, 20L);
    }

    @Test
    @Spec("11.1.49 SequenceGenerator Annotation")
    void aGeneratorOnThePackageGivesEachEntityASequenceOfItsOwn() {
        Packaged.First first = new Packaged.First();
        Packaged.Second second = new Packaged.Second();
        Packaged.ByName named = new Packaged.ByName();
        try (EntityManagerFactory other = unit(Packaged.class).build()) {
            other.runInTransaction(manager -> List.of(first, second, named).forEach(manager::persist));
        }

        assertThat(List.of(first.id, second.id, named.id)).containsExactly(300L, 300L, 900L);
    }

    @Test
    @Spec("11.1.52 TableGenerator Annotation")
    void countersHaveHibernatesNames() {
        store(new Counted(), new OwnCounter());

        assertThat(db.column("select sequence_name from hibernate_sequences where next_val > 0"))
                .containsExactly("default");
        assertThat(db.column("select sequence_name from counters where next_val > 0"))
                .containsExactly("own_row");
    }

    @Test
    void autoMeansUuidForUuidsAndTexts() {
        ByUuid uuid = new ByUuid();
        ByText text = new ByText();
        store(uuid, text);

        assertThat(uuid.id.version()).isEqualTo(4);
        assertThat(UUID.fromString(text.id).version()).isEqualTo(4);
    }
}
