package dev.thaw.tck.container;

import static dev.thaw.tck.container.Narayana.MANAGER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestUnit;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceUnitTransactionType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

@Spec("7.5.1 JTA EntityManagers")
class JtaReadAheadTest extends PersistenceTest {
    /** Outside the test class, which would otherwise get a resource-local factory. */
    static final class Model {
        @Entity(name = "Kennel")
        static class Kennel {
            @Id
            long id;

            @ElementCollection
            Set<String> dogs = new HashSet<>();
        }

        private Model() {}
    }

    @Test
    void aCommitOutdatesWhatWasReadAhead() throws Exception {
        try (EntityManagerFactory jta = TestUnit.of(Model.class)
                        .property("jakarta.persistence.jtaDataSource", Narayana.enlisting(jdbc))
                        .property("hibernate.transaction.jta.platform", "JBossTS")
                        .configure(configuration -> configuration.transactionType(PersistenceUnitTransactionType.JTA))
                        .build();
                EntityManager reader = jta.createEntityManager()) {
            db.execute("insert into Kennel (id) values (0), (1), (2)");
            List<Model.Kennel> kennels = reader.createQuery("select k from Kennel k order by k.id", Model.Kennel.class)
                    .getResultList();
            kennels.subList(0, 2).forEach(kennel -> assertThat(kennel.dogs).isEmpty());

            MANAGER.begin();
            try (EntityManager writer = jta.createEntityManager()) {
                writer.find(Model.Kennel.class, 2L).dogs.add("Rex");
            } finally {
                MANAGER.commit();
            }

            assertThat(kennels.get(2).dogs).containsExactly("Rex");
        }
    }
}
