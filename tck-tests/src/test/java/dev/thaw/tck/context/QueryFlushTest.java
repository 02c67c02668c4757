package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Version;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which statements flush first. An application can tell by the versions. */
@Spec("3.11.2 Queries and Flush Mode")
class QueryFlushTest extends PersistenceTest {
    @Entity(name = "Depot")
    static class Depot {
        @Id
        long id;

        String name;
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Vehicle {
        @Id
        long id = 1;

        @Version
        int version;

        @ManyToOne
        Depot depot;

        @ElementCollection
        Set<String> faults = new HashSet<>();

        @PreUpdate
        void updating() {}
    }

    @Entity(name = "Van")
    static class Van extends Vehicle {}

    @Entity(name = "Driver")
    static class Driver {
        @Id
        long id = 1;

        @ManyToMany
        Set<Vehicle> vehicles = new HashSet<>();
    }

    private Vehicle vehicle;

    @BeforeEach
    void takeAVehicleFromItsDepot() {
        Vehicle stored = new Vehicle();
        stored.depot = new Depot();
        stored.depot.id = 1;
        Depot empty = new Depot();
        empty.id = 2;
        store(stored.depot, empty, stored);
        begin();
        vehicle = em.find(Vehicle.class, 1L);
        vehicle.depot = null;
    }

    @Test
    void aBulkWriteToAnotherTableDoesNot() {
        em.createQuery("update Depot set name = 'north'").executeUpdate();
        em.createQuery("delete from Depot where id = 2").executeUpdate();

        assertThat(vehicle.version).isZero();
    }

    @Test
    @ThawOnly("Hibernate fails on the foreign key")
    void aBulkDeleteDoesIfAForeignKeyWouldStopIt() {
        assertThat(em.createQuery("delete from Depot").executeUpdate()).isEqualTo(2);
        commit();

        assertThat(db.count("Depot")).isZero();
    }

    @Test
    void aJoinThatNeedsOnlyTheKeysOfTheElementsDoes() {
        em.createQuery("select d.id from Driver d join d.vehicles v where v = :vehicle")
                .setParameter("vehicle", vehicle)
                .getResultList();

        assertThat(vehicle.version).isOne();
    }

    @Test
    void aQueryOnTheTableOfASubclassDoes() {
        em.createQuery("select v.id from Van v").getResultList();

        assertThat(vehicle.version).isOne();
    }

    @Test
    void aReplacedCollectionShowsTheNextVersionEvenWithoutAFlush() {
        vehicle.faults = new HashSet<>(Set.of("brakes"));
        em.createQuery("select d.id from Depot d").getResultList();

        assertThat(vehicle.version).isOne();
        commit();
        assertThat(vehicle.version).isOne();
    }
}
