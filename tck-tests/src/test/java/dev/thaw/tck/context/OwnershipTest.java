package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What becomes of entities that leave their owner, or whose owner is removed or merged. */
@Spec("2.11 Entity Relationships")
class OwnershipTest extends PersistenceTest {
    @Entity(name = "Ship")
    static class Ship {
        @Id
        long id = 1;

        @OneToMany(cascade = CascadeType.PERSIST)
        @JoinColumn(name = "ship", nullable = false)
        List<Mast> masts = new ArrayList<>();

        @OneToOne(mappedBy = "ship", cascade = CascadeType.ALL, orphanRemoval = true)
        Flag flag;

        @OneToMany(mappedBy = "ship", cascade = CascadeType.ALL, orphanRemoval = true)
        @MapKey
        Map<Long, Sailor> crew = new HashMap<>();

        @OneToMany(mappedBy = "ship", cascade = CascadeType.ALL)
        List<Crate> cargo = new ArrayList<>();
    }

    @Entity(name = "Port")
    static class Port {
        @Id
        long id = 1;
    }

    @Entity(name = "Marina")
    static class Marina extends Port {}

    @Entity(name = "Mast")
    static class Mast {
        @Id
        long id = 1;
    }

    @Entity(name = "Flag")
    static class Flag {
        @Id
        long id = 1;

        @OneToOne
        Ship ship;
    }

    @Entity(name = "Sailor")
    static class Sailor {
        @Id
        long id = 1;

        @ManyToOne
        Ship ship;
    }

    @Entity(name = "Crate")
    static class Crate {
        @Id
        long id = 1;

        @Version
        int version;

        @ManyToOne(fetch = FetchType.LAZY)
        Ship ship;
    }

    @Entity(name = "Tavern")
    static class Tavern {
        @Id
        long id = 1;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.MERGE)
        Ship supplier;

        @ManyToOne(cascade = CascadeType.PERSIST)
        Sailor regular;
    }

    @BeforeEach
    void storeShip() {
        Ship ship = new Ship();
        Sailor sailor = new Sailor();
        sailor.ship = ship;
        ship.crew.put(sailor.id, sailor);
        store(ship);
        begin();
    }

    private Ship ship() {
        return em.find(Ship.class, 1L);
    }

    private static Crate load(Ship ship) {
        Crate crate = new Crate();
        crate.ship = ship;
        ship.cargo.add(crate);
        return crate;
    }

    @Test
    void anElementWhoseKeyCannotBeNullKeepsIt() {
        ship().masts.add(new Mast());
        em.flush();
        ship().masts.clear();
        commit();

        assertThat(db.column("select ship from Mast")).containsExactly(1L);
    }

    @Test
    void anInverseOneToOneThatItsOwnerNeverWroteHasNoOrphan() {
        Ship ship = ship();
        ship.flag = new Flag();
        ship.flag.ship = ship;
        em.flush();
        ship.flag.ship = null;
        ship.flag = null;
        commit();

        assertThat(db.count("Flag")).isOne();
    }

    @Test
    void anotherCascadeBringsBackTheOrphanOfARemovedOwner() {
        Ship ship = ship();
        Tavern tavern = new Tavern();
        tavern.regular = ship.crew.remove(1L);
        tavern.regular.ship = null;
        em.persist(tavern);
        em.remove(ship);
        commit();

        assertThat(db.count("Sailor")).isOne();
    }

    @Test
    void aNewElementOfAnOwnerThatWasRemovedGetsItsKeyByAnUpdate() {
        Ship ship = ship();
        em.remove(ship);
        em.persist(ship);
        Crate crate = load(ship);
        commit();

        assertThat(crate.version).isOne();
        assertThat(db.column("select ship_id from Crate")).containsExactly(1L);
    }

    @Test
    void anAdditionToAnUnloadedBagIsPersistedThoughTheBagIsCleared() {
        load(ship());
        ship().cargo.clear();
        commit();

        assertThat(db.count("Crate")).isOne();
    }

    @Test
    void aMergedMapOrphansWhatWasAddedSinceItWasRead() {
        Ship ship = ship();
        Hibernate.initialize(ship.crew);
        Sailor late = new Sailor();
        late.id = 2;
        late.ship = ship;
        em.persist(late);
        em.flush();
        em.clear();
        em.merge(ship);
        commit();

        assertThat(db.column("select id from Sailor")).containsExactly(1L);
    }

    @Test
    void aMergeLeavesALazyTargetUnloaded() {
        Crate crate = load(ship());
        em.flush();
        em.clear();

        assertThat(Hibernate.isInitialized(em.merge(crate).ship)).isFalse();
    }

    @Test
    void aMergeLoadsAnEagerTarget() {
        Tavern tavern = new Tavern();
        tavern.regular = em.getReference(Sailor.class, 1L);

        assertThat(Hibernate.isInitialized(em.merge(tavern).regular)).isTrue();
    }

    @Test
    void whatAMergeLoadsAlongIsAPlainInstance() {
        Tavern stored = new Tavern();
        stored.supplier = ship();
        em.persist(stored);
        em.flush();
        em.clear();
        Tavern detached = em.find(Tavern.class, 1L);
        em.clear();

        assertThat(em.merge(detached).supplier.getClass()).isEqualTo(Ship.class);
    }

    @Test
    void theMergedInstanceOfASubclassIsFoundInPlaceOfAnEarlierReference() {
        store(new Marina());
        em.getReference(Port.class, 1L);
        Marina merged = em.merge(new Marina());

        assertThat(em.find(Port.class, 1L)).isSameAs(merged);
    }

    @Test
    void aReferenceToARemovedEntityIsStillHandedOut() {
        Sailor sailor = em.getReference(Sailor.class, 1L);
        em.remove(sailor);

        assertThat(em.getReference(Sailor.class, 1L)).isSameAs(sailor);
        assertThat(em.find(Sailor.class, 1L, LockModeType.PESSIMISTIC_WRITE)).isSameAs(sailor);
    }
}
