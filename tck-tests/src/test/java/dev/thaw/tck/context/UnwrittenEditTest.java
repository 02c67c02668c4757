package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Basic;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import java.time.Instant;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.DynamicUpdate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What an update makes of columns that the program cannot change, or has not changed. */
@Spec("3.3.4 Synchronization to the Database")
class UnwrittenEditTest extends PersistenceTest {
    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        long id = 1;

        @Version
        int version;

        String title;

        @Convert(converter = Upgrading.class)
        String secret = "plain";

        @CreationTimestamp
        Instant opened;

        @ManyToOne
        @JoinColumn(updatable = false)
        Agent author;

        @Basic(optional = false)
        String state = "open";
    }

    @Entity(name = "Agent")
    static class Agent {
        @Id
        long id = 1;
    }

    @Entity(name = "Office")
    @DynamicUpdate
    static class Office {
        @Id
        long id = 1;

        String name = "north";
        Address address = new Address();
    }

    @Embeddable
    static class Address {
        String city = "Bern";
        int zip = 3000;
    }

    /** Reads an old form and a new one, and writes the new. */
    static class Upgrading implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return "v2:" + value;
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored.substring(stored.indexOf(':') + 1);
        }
    }

    @BeforeEach
    void storeTicket() {
        store(new Ticket(), new Agent());
    }

    @Test
    void anUpdateConvertsUnchangedValuesAgain() {
        db.execute("update Ticket set secret = 'v1:plain'");
        inTransaction(manager -> manager.find(Ticket.class, 1L));
        assertThat(db.value("select secret from Ticket")).isEqualTo("v1:plain");

        inTransaction(manager -> manager.find(Ticket.class, 1L).title = "edited");
        assertThat(db.value("select secret from Ticket")).isEqualTo("v2:plain");
    }

    @Test
    void anotherTargetOfAFixedReferenceRaisesTheVersionOnce() {
        inTransaction(manager -> {
            manager.find(Ticket.class, 1L).author = manager.find(Agent.class, 1L);
            manager.flush();
        });

        assertThat(db.rows("select version, author_id from Ticket")).containsExactly(row(1, null));
    }

    @Test
    void anotherCreationTimeRaisesTheVersion() {
        Object opened = db.value("select opened from Ticket");

        inTransaction(manager -> manager.find(Ticket.class, 1L).opened = null);

        assertThat(db.rows("select version, opened from Ticket")).containsExactly(row(1, opened));
    }

    private void clearStateWith(TestUnit unit) {
        db.execute(
                TestDatabase.current().isMySqlFamily()
                        ? "alter table Ticket modify state varchar(255) null"
                        : "alter table Ticket alter column state drop not null");
        try (EntityManagerFactory other = unit.schemaAction("none").build()) {
            other.runInTransaction(manager -> manager.find(Ticket.class, 1L).state = null);
        }
    }

    @Test
    void withAValidatorAtHandTheDatabaseDecidesOnNulls() {
        clearStateWith(unit(Ticket.class, Agent.class));

        assertThat(db.value("select state from Ticket")).isNull();
    }

    @Test
    void aSettingHasNullsCheckedAnyway() {
        assertThatThrownBy(() ->
                        clearStateWith(unit(Ticket.class, Agent.class).property("hibernate.check_nullability", "true")))
                .hasStackTraceContaining("Ticket.state");
        assertThat(db.value("select state from Ticket")).isEqualTo("open");
    }

    @Test
    void aDynamicUpdateWritesAChangedEmbeddableWhole() {
        store(new Office());

        inTransaction(manager -> {
            manager.find(Office.class, 1L).address.zip = 3001;
            db.execute("update Office set name = 'south', city = 'Rome', zip = 100");
        });

        assertThat(db.rows("select name, city, zip from Office")).containsExactly(row("south", "Bern", 3001));
    }
}
