package dev.thaw.tck.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PostPersist;
import java.util.ArrayList;
import java.util.List;
import org.jboss.weld.environment.se.Weld;
import org.jboss.weld.environment.se.WeldContainer;
import org.junit.jupiter.api.Test;

@Spec("3.6.1 Entity Listeners")
class InjectionTest extends PersistenceTest {
    @Singleton
    public static class Journal {
        final List<String> lines = new ArrayList<>();
        final String prefix = "coded:";
    }

    public static class Auditor {
        @Inject
        Journal journal;

        @PostConstruct
        void start() {
            journal.lines.add("started");
        }

        @PostPersist
        void saved(Object note) {
            journal.lines.add("saved");
        }

        @PreDestroy
        void stop() {
            journal.lines.add("stopped");
        }
    }

    public static class Coder implements AttributeConverter<String, String> {
        private final Journal journal;

        @Inject
        Coder(Journal journal) {
            this.journal = journal;
        }

        @Override
        public String convertToDatabaseColumn(String text) {
            return journal.prefix + text;
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored.substring(journal.prefix.length());
        }
    }

    static final class Model {
        @Entity(name = "Note")
        @EntityListeners(Auditor.class)
        static class Note {
            @Id
            long id = 1;

            @Convert(converter = Coder.class)
            String body = "hello";
        }

        private Model() {}
    }

    @Test
    void listenersAndConvertersAreInjectedAndDestroyedWithTheFactory() {
        try (WeldContainer weld = new Weld()
                .disableDiscovery()
                .skipShutdownHook()
                .addBeanClass(Journal.class)
                .initialize()) {
            try (EntityManagerFactory injected = unit(Model.class)
                    .property("jakarta.persistence.bean.manager", weld.getBeanManager())
                    .build()) {
                injected.runInTransaction(manager -> manager.persist(new Model.Note()));
            }

            assertThat(weld.select(Journal.class).get().lines).containsExactly("started", "saved", "stopped");
            assertThat(db.value("select body from Note")).isEqualTo("coded:hello");
        }
    }

    @Test
    @ThawOnly("The message is Thaw's")
    void withoutABeanManagerAConverterNeedsAPlainConstructor() {
        assertThatThrownBy(unit(Model.class)::build)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Coder", "constructor");
    }
}
