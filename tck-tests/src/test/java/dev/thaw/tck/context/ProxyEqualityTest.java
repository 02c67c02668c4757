package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A proxy is of a subclass, which the usual ways of writing equals and hashCode would notice. */
@Spec("3.3.9 Load State")
class ProxyEqualityTest extends PersistenceTest {
    @Entity(name = "Badge")
    static class Badge {
        @Id
        long id;

        String code = "a";

        @Override
        @SuppressWarnings("EqualsGetClass")
        public boolean equals(Object other) {
            return other != null && getClass() == other.getClass() && code.equals(((Badge) other).code);
        }

        @Override
        public int hashCode() {
            return getClass().hashCode();
        }
    }

    @Entity(name = "Gauge")
    static class Gauge {
        @Id
        long id;

        int reading = -1;

        final int reading() {
            return peek();
        }

        private int peek() {
            return reading;
        }
    }

    @Test
    void aProxyEqualsAndHashesLikeThePlainEntity() {
        Badge plain = new Badge();
        store(plain);
        Badge proxy = em.getReference(Badge.class, 0L);

        assertThat(proxy.getClass()).isNotEqualTo(Badge.class);
        assertThat(proxy.equals(plain)).isTrue();
        assertThat(proxy).hasSameHashCodeAs(plain);
        assertThat(new HashSet<>(List.of(plain)).contains(proxy)).isTrue();
    }

    @Test
    @ThawOnly("Hibernate's proxy differs from itself, against the contract of equals")
    void aProxyEqualsItself() {
        store(new Badge());

        assertThat(new ArrayList<>(List.of(em.getReference(Badge.class, 0L))).contains(em.find(Badge.class, 0L)))
                .isTrue();
    }

    @Test
    @ThawOnly("Hibernate refuses the class, or reads the proxy's own empty field")
    void aFinalMethodNeverSeesUnloadedFields() {
        db.execute("insert into Gauge (id, reading) values (1, 42)");

        assertThat(em.getReference(Gauge.class, 1L).reading()).isEqualTo(42);
    }
}
