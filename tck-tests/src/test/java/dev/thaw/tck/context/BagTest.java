package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Test;

/** A list without an order column, in entities whose equals and hashCode use every attribute. */
@Spec("2.2 Persistent Fields and Properties")
class BagTest extends PersistenceTest {
    @Entity(name = "Crate")
    static class Crate {
        @Id
        long id = 1;

        @OneToMany(mappedBy = "crate", cascade = CascadeType.ALL)
        List<Bottle> bottles = new ArrayList<>();

        @ElementCollection
        List<String> labels = new ArrayList<>(List.of("glass"));

        @Override
        public boolean equals(Object other) {
            return other == this || (other instanceof Crate crate && id == crate.id && bottles.equals(crate.bottles));
        }

        @Override
        public int hashCode() {
            return Objects.hash(id, bottles);
        }
    }

    @Entity(name = "Bottle")
    static class Bottle {
        @Id
        long id = 1;

        @ManyToOne
        Crate crate;

        @Override
        public boolean equals(Object other) {
            return other instanceof Bottle bottle && id == bottle.id && Objects.equals(crate, bottle.crate);
        }

        @Override
        public int hashCode() {
            return Objects.hash(id, crate);
        }
    }

    /** Its setter copies, and its getter shows the field. */
    @Entity(name = "Rack")
    static class Rack {
        private long id = 1;
        private final List<String> slots = new ArrayList<>();

        @Id
        long getId() {
            return id;
        }

        void setId(long id) {
            this.id = id;
        }

        @ElementCollection
        List<String> getSlots() {
            return slots;
        }

        void setSlots(List<String> slots) {
            this.slots.clear();
            this.slots.addAll(slots);
        }
    }

    private static Crate filledCrate() {
        Crate crate = new Crate();
        Bottle bottle = new Bottle();
        bottle.crate = crate;
        crate.bottles.add(bottle);
        return crate;
    }

    @Test
    void hashingAndComparingTwoBagsLoadsNeither() {
        store(filledCrate());
        Crate crate = em.find(Crate.class, 1L);
        Crate namesake = newManager().find(Crate.class, 1L);

        assertThat(new HashSet<>(List.of(crate, namesake))).hasSize(2);
        assertThat(crate.equals(namesake)).isFalse();
        assertThat(Hibernate.isInitialized(crate.bottles)).isFalse();
    }

    @Test
    void anEntityHashesOnceItIsPersisted() {
        Crate crate = filledCrate();
        begin();
        em.persist(crate);

        assertThat(new HashSet<>(crate.bottles).contains(crate.bottles.get(0))).isTrue();
    }

    @Test
    void anEntityHashesOnceItsNewListIsFlushed() {
        store(filledCrate());
        begin();
        Crate crate = em.find(Crate.class, 1L);
        crate.bottles = new ArrayList<>(crate.bottles);
        em.flush();

        assertThat(new HashSet<>(List.of(crate)).contains(crate)).isTrue();
    }

    @Test
    void aDetachedBagThatNeverLoadedEqualsNoList() {
        store(filledCrate());
        Crate crate = fromTransaction(manager -> manager.find(Crate.class, 1L));

        assertThat(crate.equals(filledCrate())).isFalse();
    }

    @Test
    void aPlainListEqualsABag() {
        store(filledCrate());

        assertThat(List.of("glass").equals(em.find(Crate.class, 1L).labels)).isTrue();
    }

    @Test
    @ThawOnly("Hibernate's bag equals only itself")
    void aBagEqualsAPlainListWithoutRecursing() {
        store(filledCrate());
        Crate crate = em.find(Crate.class, 1L);

        assertThat(crate.labels.equals(List.of("glass"))).isTrue();
        assertThat(crate.labels.equals(List.of("wood"))).isFalse();
        assertThat(crate.equals(filledCrate())).isTrue();
    }

    @Test
    @ThawOnly("Hibernate passes the setter a view of the field, which the setter empties")
    void aSetterThatCopiesKeepsItsElements() {
        Rack rack = new Rack();
        rack.getSlots().add("top");
        store(rack);

        assertThat(db.column("select slots from Rack_slots")).containsExactly("top");
    }
}
