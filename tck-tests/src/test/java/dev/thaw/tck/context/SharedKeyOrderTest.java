package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PrimaryKeyJoinColumn;
import org.junit.jupiter.api.Test;

/** A one-to-one by primary key does not say which table has the foreign key. */
@Spec("3.3.4 Synchronization to the Database")
class SharedKeyOrderTest extends PersistenceTest {
    @Entity(name = "Host")
    static class Host {
        @Id
        long id;

        @OneToOne(cascade = CascadeType.ALL)
        @PrimaryKeyJoinColumn
        Extra extra;
    }

    @Entity(name = "Extra")
    static class Extra {
        @Id
        long id;
    }

    @Test
    void theKeyMayBeInTheOwnersTable() {
        storeAndRemoveWithKey("Host", "Extra");
    }

    @Test
    @ThawOnly("Hibernate always inserts the target first")
    void theKeyMayBeInTheTargetsTable() {
        storeAndRemoveWithKey("Extra", "Host");
    }

    private void storeAndRemoveWithKey(String from, String to) {
        db.execute("alter table " + from + " add constraint shared_key foreign key (id) references " + to + " (id)");
        // A factory reads the keys of a table once.
        try (EntityManagerFactory fresh =
                unit(Host.class, Extra.class).schemaAction("none").build()) {
            Host host = new Host();
            host.extra = new Extra();

            fresh.runInTransaction(manager -> manager.persist(host));
            assertThat(db.count("Extra")).isOne();
            fresh.runInTransaction(manager -> manager.remove(manager.find(Host.class, 0L)));
            assertThat(db.count("Host") + db.count("Extra")).isZero();
        } finally {
            db.execute("alter table " + from + " drop constraint shared_key");
        }
    }
}
