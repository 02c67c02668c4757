package dev.thaw.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** No walk of the object graph may use the call stack. */
@Spec("3.3 Entity Instance's Life Cycle")
@ThawOnly("Hibernate overflows the stack")
@NotOn(
        value = {TestDatabase.MYSQL, TestDatabase.MARIADB, TestDatabase.POSTGRESQL},
        because = "each link costs a round trip, and the walks do not depend on the database")
class LongChainTest extends PersistenceTest {
    private static final int LENGTH = 100_000;

    @Entity(name = "Link")
    @Table(indexes = @Index(columnList = "next_id"))
    static class Link {
        @Id
        int id;

        int weight;

        @ManyToOne(cascade = CascadeType.ALL)
        Link next;
    }

    private static Link chain() {
        Link head = null;
        for (int id = LENGTH; id > 0; id--) {
            Link link = new Link();
            link.id = id;
            link.next = head;
            head = link;
        }
        return head;
    }

    @Test
    void cascadesLoadsMergesAndRemovesALongChain() {
        jdbc.stopRecording();
        Link detached = chain();
        store(detached);
        assertThat(db.count("Link")).isEqualTo(LENGTH);

        Link loaded = em.find(Link.class, 1);
        assertThat(Stream.iterate(loaded, Objects::nonNull, link -> link.next).count())
                .isEqualTo(LENGTH);
        em.detach(loaded);
        assertThat(em.contains(loaded.next.next)).isFalse();

        Stream.iterate(detached, Objects::nonNull, link -> link.next)
                .filter(link -> link.id % 1000 == 0)
                .forEach(link -> link.weight = 1);
        begin();
        Link merged = em.merge(detached);
        commit();
        assertThat(db.value("select count(*) from Link where weight = 1")).isEqualTo(LENGTH / 1000L);

        begin();
        em.remove(merged);
        commit();
        assertThat(db.count("Link")).isZero();
    }
}
