package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Execution;
import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestProvider;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.WithHibernate;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.SequenceGenerator;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Hibernate overlooks some generators that the specification uses. Ids keep coming from the one that a database has been
 * using. {@code thaw.strict} makes a database as the first release of Thaw did.
 */
@Spec("11.1.21 GeneratedValue Annotation")
class GeneratorInUseTest extends PersistenceTest {
    private static final String IGNORES_THE_DATABASE = "Hibernate does not look at the database";

    static final class Model {
        private Model() {}

        @Entity(name = "Lender")
        static class Lender {
            @Id
            @GeneratedValue(generator = "numbers")
            @SequenceGenerator(name = "numbers", sequenceName = "lender_seq", initialValue = 70, allocationSize = 1)
            Long id;
        }

        @Entity(name = "Borrower")
        static class Borrower {
            @Id
            @GeneratedValue(generator = "numbers")
            Long id;
        }
    }

    static final class Others {
        private Others() {}

        @Entity(name = "Counted")
        static class Counted {
            @Id
            @GeneratedValue(strategy = GenerationType.TABLE, generator = "numbers")
            Long id;
        }

        @Entity(name = "Coded")
        static class Coded {
            @Id
            @GeneratedValue(generator = "numbers")
            String id;
        }

        @MappedSuperclass
        @SequenceGenerator(name = "inherited", sequenceName = "base_seq", initialValue = 300, allocationSize = 1)
        static class Base {}

        @Entity(name = "Heir")
        static class Heir extends Base {
            @Id
            @GeneratedValue(generator = "inherited")
            Long id;
        }

        @Entity(name = "Nameless")
        static class Nameless {
            @Id
            @GeneratedValue(generator = "anything")
            @SequenceGenerator(sequenceName = "nameless_seq", initialValue = 400, allocationSize = 1)
            Long id;
        }
    }

    static final class BuiltIn {
        private BuiltIn() {}

        @Entity(name = "Plain")
        static class Plain {
            @Id
            @GeneratedValue(generator = "native")
            Long id;
        }
    }

    private static List<Object> idsOf(TestUnit unit, Object... entities) {
        try (EntityManagerFactory own = unit.build()) {
            own.runInTransaction(manager -> Arrays.stream(entities).forEach(manager::persist));
            return Arrays.stream(entities)
                    .map(own.getPersistenceUnitUtil()::getIdentifier)
                    .toList();
        }
    }

    private static TestUnit strict(TestUnit unit) {
        return unit.property("thaw.strict", true);
    }

    private static TestUnit later(TestUnit unit) {
        return unit.property("hibernate.hbm2ddl.auto", "update").schemaAction(null);
    }

    private TestUnit replacing() {
        return unit(Model.Lender.class).configure(unit -> unit.mappingFile("mapping/replacing-generator.xml"));
    }

    private TestUnit others() {
        return unit(Model.Lender.class, Others.class);
    }

    private static Object[] oneOfEachOther() {
        return new Object[] {new Others.Counted(), new Others.Heir(), new Others.Nameless(), new Others.Coded()};
    }

    @Test
    void aGeneratorOfAnotherEntityIsNotUsed() {
        assertThat(idsOf(unit(Model.class), new Model.Lender(), new Model.Borrower()))
                .containsExactly(70L, 1L);
    }

    @Test
    void aMappingFileDoesNotReplaceAGeneratorBesideTheId() {
        assertThat(idsOf(replacing(), new Model.Lender())).containsExactly(70L);
    }

    @Test
    void onlyGeneratorsNearTheIdCount() {
        List<Object> ids = idsOf(others(), oneOfEachOther());

        assertThat(ids).startsWith(1L, 1L, 400L);
        assertThat((String) ids.get(3)).hasSize(36);
    }

    @Test
    void nativeMeansASequenceOnlyOnPostgreSql() {
        assertThat(idsOf(unit(BuiltIn.class), new BuiltIn.Plain())).containsExactly(1L);

        assertThat(jdbc.executions().stream().anyMatch(Execution::isSequenceCall))
                .isEqualTo(TestDatabase.current() == TestDatabase.POSTGRESQL);
    }

    @Test
    void aDatabaseOfHibernatesKeepsItsGeneratorsHoweverFarTheOthersAre() {
        idsOf(unit(Model.class), new Model.Lender(), new Model.Borrower(), new Model.Borrower());

        assertThat(idsOf(later(unit(Model.class)), new Model.Borrower())).containsExactly(52L);
        assertThat(idsOf(later(strict(unit(Model.class))), new Model.Borrower()))
                .containsExactly(102L);
        assertThat(idsOf(later(unit(Model.class)), new Model.Borrower())).containsExactly(152L);
    }

    @Test
    @NotOn(
            value = {TestDatabase.MYSQL, TestDatabase.MARIADB},
            because = "A table may stand in for the sequence")
    void aSequenceThatWasRestartedAfterAnImportCountsAsUsed() {
        idsOf(unit(Model.class), new Model.Lender(), new Model.Lender());
        db.execute("insert into Borrower (id) values (70)");
        db.execute("alter sequence numbers restart with 1000");

        assertThat((Long) idsOf(later(unit(Model.class)), new Model.Borrower()).get(0))
                .isGreaterThan(900);
    }

    @Test
    @WithHibernate
    void aDatabaseThatHibernateItselfWroteKeepsItsGenerators() {
        idsOf(others().provider(TestProvider.HIBERNATE), oneOfEachOther());
        List<Object> ids = idsOf(strict(others()).schemaAction("validate"), oneOfEachOther());
        assertThat(ids).startsWith(2L, 2L, 401L);
        assertThat((String) ids.get(3)).hasSize(36);

        idsOf(replacing().provider(TestProvider.HIBERNATE), new Model.Lender());
        assertThat(idsOf(later(strict(replacing())), new Model.Lender())).containsExactly(71L);
    }

    @Test
    @ThawOnly(IGNORES_THE_DATABASE)
    void aDatabaseOfTheSpecificationsKeepsItsGenerators() {
        assertThat(idsOf(strict(unit(Model.class)), new Model.Lender(), new Model.Borrower()))
                .containsExactly(70L, 71L);
        assertThat(idsOf(later(unit(Model.class)), new Model.Borrower())).containsExactly(72L);
    }

    @Test
    @ThawOnly(IGNORES_THE_DATABASE)
    void aDatabaseOfTheSpecificationsKeepsTheGeneratorOfItsMappingFile() {
        assertThat(idsOf(strict(replacing()), new Model.Lender())).containsExactly(1L);
        assertThat(idsOf(later(replacing()), new Model.Lender())).containsExactly(2L);

        // Now both sequences exist, and only one has been used.
        idsOf(later(unit(Model.Lender.class)));
        assertThat(idsOf(later(replacing()), new Model.Lender())).containsExactly(3L);
    }

    @Test
    @ThawOnly(IGNORES_THE_DATABASE)
    void aDatabaseOfTheSpecificationsKeepsGeneratorsOfOtherKinds() {
        assertThat(idsOf(strict(others()), oneOfEachOther())).containsExactly(70L, 300L, 1L, "71");
        assertThat(idsOf(later(others()), oneOfEachOther())).containsExactly(72L, 301L, 2L, "73");
    }

    @Test
    @ThawOnly(IGNORES_THE_DATABASE)
    void whereBothHaveBeenUsedTheHighestIdDecides() {
        idsOf(unit(Model.class), new Model.Borrower(), new Model.Borrower());
        TestUnit sharing = unit(Model.class).property("hibernate.jpa.compliance.global_id_generators", true);
        assertThat(idsOf(later(sharing), new Model.Borrower())).containsExactly(70L);

        assertThat(idsOf(later(unit(Model.class)), new Model.Borrower())).containsExactly(71L);
    }

    @Test
    @ThawOnly(IGNORES_THE_DATABASE)
    void aSchemaThatIsMadeAnewForgetsWhatWasInUse() {
        idsOf(strict(unit(Model.class)), new Model.Borrower());

        assertThat(idsOf(unit(Model.class), new Model.Borrower())).containsExactly(1L);
    }
}
