package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What happens to an entity between its {@code persist} or {@code remove} and the flush. */
@Spec("3.3.4 Synchronization to the Database")
class UnflushedStateTest extends PersistenceTest {
    @Entity(name = "Pilot")
    static class Pilot {
        @Id
        long id = 1;

        @Version
        Integer version;

        int updates;

        @OneToOne(orphanRemoval = true)
        Helmet helmet;

        @PreUpdate
        void count() {
            updates++;
        }
    }

    @Entity(name = "Helmet")
    static class Helmet {
        @Id
        long id;

        static Helmet of(long id) {
            var helmet = new Helmet();
            helmet.id = id;
            return helmet;
        }
    }

    @Entity(name = "Locker")
    static class Locker {
        @Id
        long id = 1;

        @OneToMany(cascade = CascadeType.PERSIST)
        @JoinColumn
        List<Helmet> helmets = new ArrayList<>();
    }

    @Entity(name = "Flight")
    @SecondaryTable(name = "FlightLog")
    static class Flight {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Column(table = "FlightLog")
        String remark;
    }

    @Entity(name = "Squad")
    static class Squad {
        @Id
        long id = 1;

        @OneToMany(cascade = CascadeType.REMOVE)
        @JoinColumn
        List<Captain> captains = new ArrayList<>();
    }

    @Entity(name = "Captain")
    static class Captain {
        @Id
        long id = 1;

        @OneToMany
        @JoinColumn
        List<Squad> squads = new ArrayList<>();
    }

    private Pilot persistPilotThenHelmet() {
        begin();
        var pilot = new Pilot();
        pilot.helmet = Helmet.of(1);
        em.persist(pilot);
        em.persist(pilot.helmet);
        return pilot;
    }

    @Test
    void aTargetThatWasPersistedAfterItsOwnerIsNoOrphanOfIt() {
        persistPilotThenHelmet().helmet = null;
        commit();

        assertThat(db.count("Helmet")).isOne();
    }

    @Test
    void aTargetThatWasPersistedLaterIsAChangeAtAnyQuery() {
        Pilot pilot = persistPilotThenHelmet();

        em.createQuery("select f from Flight f", Flight.class).getResultList();

        assertThat(pilot.updates).isOne();
    }

    @Test
    void aReferenceToAnEntityThatWasOnceRemovedIsSetByAnUpdate() {
        begin();
        var pilot = new Pilot();
        pilot.helmet = Helmet.of(1);
        em.persist(pilot.helmet);
        em.remove(pilot.helmet);
        em.persist(pilot.helmet);
        em.flush();
        em.persist(pilot);
        commit();

        assertThat(db.rows("select version, helmet_id from Pilot")).containsExactly(row(1, 1));
    }

    @Test
    void aSecondaryRowThatComesAfterPersistGetsTheGeneratedId() {
        var flight = new Flight();
        em.persist(flight);
        flight.remark = "late";
        begin();
        commit();

        assertThat(db.rows("select id, remark from FlightLog")).containsExactly(row(flight.id, "late"));
    }

    @Test
    void aDeletedOrphanThatACascadeStillReachesComesBackAtTheNextFlush() {
        var locker = new Locker();
        var pilot = new Pilot();
        pilot.helmet = Helmet.of(1);
        locker.helmets.add(pilot.helmet);
        store(locker, pilot);
        begin();
        assertThat(em.find(Locker.class, 1L).helmets).hasSize(1);
        em.find(Pilot.class, 1L).helmet = null;

        em.flush();
        assertThat(jdbc.executions("delete")).hasSize(1);
        commit();

        assertThat(db.count("Helmet")).isOne();
    }

    @Test
    void ownersThatHoldEachOtherAreDeletedTogether() {
        var squad = new Squad();
        var captain = new Captain();
        squad.captains.add(captain);
        captain.squads.add(squad);
        store(squad, captain);

        inTransaction(manager -> {
            Squad found = manager.find(Squad.class, 1L);
            found.captains.get(0).squads.clear();
            manager.remove(found);
        });

        assertThat(db.count("Squad") + db.count("Captain")).isZero();
    }
}
