package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The attributes are named unlike their columns, so the database's own message cannot satisfy these tests. */
@Spec("3.12 Summary of Exceptions")
@ThawOnly("Hibernate names only the column")
class RejectedValueTest extends PersistenceTest {
    @Entity(name = "Subscriber")
    @Table(name = "t1")
    static class Subscriber {
        @Id
        long id;

        @Column(name = "c1", length = 5)
        String nickname = "ok";

        @Column(name = "c2", nullable = false)
        String country = "KR";

        @Column(name = "c3", unique = true)
        String email;
    }

    @Test
    void tooLong() {
        assertRejected("nickname", subscriber -> subscriber.nickname = "much too long");
    }

    @Test
    void missing() {
        assertRejected("country", subscriber -> subscriber.country = null);
    }

    @Test
    void duplicate() {
        assertRejected("email", subscriber -> subscriber.email = "taken");
    }

    private void assertRejected(String attribute, Consumer<Subscriber> spoil) {
        var first = new Subscriber();
        first.email = "taken";
        store(first, subscriber(1), subscriber(2));

        assertFlushFails(attribute, () -> spoil.accept(em.find(Subscriber.class, 1L)));
        assertFlushFails(attribute, () -> {
            Subscriber spoiled = subscriber(4);
            spoil.accept(spoiled);
            List.of(subscriber(3), spoiled, subscriber(5)).forEach(em::persist);
        });
        assertThat(db.count("t1")).isEqualTo(3);
    }

    private void assertFlushFails(String attribute, Runnable change) {
        begin();
        assertThatThrownBy(() -> {
                    change.run();
                    em.flush();
                })
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Subscriber", attribute);
        rollback();
    }

    private static Subscriber subscriber(long id) {
        var subscriber = new Subscriber();
        subscriber.id = id;
        return subscriber;
    }
}
