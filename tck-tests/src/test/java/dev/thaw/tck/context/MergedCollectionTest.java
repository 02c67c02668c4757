package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a merge does to the collections of the managed copy. */
@Spec("3.3.7.1 Merging Detached Entity State")
class MergedCollectionTest extends PersistenceTest {
    @Entity(name = "Crew")
    static class Crew {
        @Id
        long id = 1;

        @Version
        int version;

        int skillsAtPersist;

        @ElementCollection
        Set<String> skills = new HashSet<>();

        @ElementCollection
        Map<Badge, Integer> awards = new HashMap<>();

        @ManyToMany(cascade = CascadeType.ALL)
        Set<Badge> badges = new HashSet<>();

        @Embedded
        Port port = new Port();

        @OneToMany(mappedBy = "crew")
        List<Sailor> sailors = new ArrayList<>();

        @OneToMany(mappedBy = "owner", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Boat> boats = new ArrayList<>();

        @PrePersist
        void count() {
            skillsAtPersist = skills.size();
        }

        void add(Boat boat) {
            boat.owner = this;
            boats.add(boat);
        }
    }

    @Embeddable
    @Access(AccessType.FIELD)
    static class Port {
        String city = "Bergen";
    }

    @Entity(name = "Cruise")
    static class Cruise {
        @Id
        long id = 1;

        @Version
        int version;

        @ElementCollection
        List<Port> calls = new ArrayList<>(List.of(new Port()));
    }

    @Entity(name = "Voyage")
    @Access(AccessType.FIELD)
    static class Voyage {
        @Id
        long id = 1;

        @Transient
        private String destination = "Bergen";

        @Embedded
        @Access(AccessType.PROPERTY)
        Port getPort() {
            Port copy = new Port();
            copy.city = destination;
            return copy;
        }

        void setPort(Port port) {
            destination = port.city;
        }
    }

    @Entity(name = "Badge")
    static class Badge {
        @Id
        @GeneratedValue
        Long id;

        @Override
        public boolean equals(Object other) {
            return other == this || (other instanceof Badge badge && id != null && id.equals(badge.id));
        }

        @Override
        public int hashCode() {
            return Objects.hashCode(id);
        }
    }

    @Entity(name = "Journal")
    static class Journal {
        @Id
        long id = 1;

        @ElementCollection
        Set<String> entries = new HashSet<>(Set.of("first"));

        @ElementCollection
        Map<String, String> weather = new HashMap<>(Map.of("monday", "rain"));
    }

    @Entity(name = "Sailor")
    static class Sailor {
        @Id
        long id = 1;

        @ManyToOne(fetch = FetchType.LAZY)
        Crew crew;
    }

    @Entity(name = "Boat")
    static class Boat {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Crew owner;

        Boat() {}

        Boat(long id) {
            this.id = id;
        }
    }

    @BeforeEach
    void storeCrew() {
        Crew crew = new Crew();
        crew.skills.add("rowing");
        crew.add(new Boat(1));
        Sailor sailor = new Sailor();
        sailor.crew = crew;
        store(crew, sailor);
    }

    private Crew detached(Function<Crew, Object> loaded) {
        return fromTransaction(manager -> {
            Crew crew = manager.find(Crew.class, 1L);
            Hibernate.initialize(loaded.apply(crew));
            return crew;
        });
    }

    @Test
    void anInverseCollectionShowsItsRowsAfterTheFlush() {
        begin();
        Crew merged = em.merge(new Crew());
        em.flush();

        assertThat(merged.sailors).hasSize(1);
    }

    @Test
    @ThawOnly("Hibernate cannot load it any more, and throws")
    void anInverseCollectionThatCameLoadedStaysReadableOnceDetached() {
        Crew crew = detached(loaded -> loaded.sailors);

        Crew merged = fromTransaction(manager -> manager.merge(crew));

        assertThat(merged.sailors).hasSize(1);
    }

    @Test
    void whatCascadesMergeIsLoadedWithTheEntity() {
        Crew crew = detached(loaded -> null);

        Crew merged = fromTransaction(manager -> manager.merge(crew));

        assertThat(merged.boats).hasSize(1);
    }

    @Test
    void anUneditedCollectionWritesNothing() {
        Crew crew = detached(loaded -> loaded.skills);
        db.execute("insert into Crew_skills (Crew_id, skills) values (1, 'knots')");
        inTransaction(manager -> manager.merge(crew));

        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void onlyTheDetachedCollectionsOwnEditsAreWritten() {
        Crew crew = detached(loaded -> loaded.boats);
        db.execute("insert into Boat (id, owner_id) values (2, 1)");
        crew.boats.clear();
        crew.add(new Boat(3));
        inTransaction(manager -> manager.merge(crew));

        assertThat(db.column("select id from Boat")).containsExactlyInAnyOrder(2L, 3L);
    }

    @Test
    void aPlainCollectionReplacesAllRowsAndRaisesTheVersion() {
        Crew crew = detached(loaded -> null);
        db.execute("insert into Crew_skills (Crew_id, skills) values (1, 'knots')");
        crew.skills = new HashSet<>(Set.of("rowing"));
        inTransaction(manager -> manager.merge(crew));

        assertThat(db.column("select skills from Crew_skills")).containsExactly("rowing");
        assertThat(db.value("select version from Crew")).isEqualTo(1L);
    }

    @Test
    @ThawOnly("Hibernate takes the edit for written, and the version for stale")
    void anEditThatWasRolledBackIsWrittenByTheNextMerge() {
        begin();
        Crew crew = em.find(Crew.class, 1L);
        crew.skills.add("knots");
        em.flush();
        rollback();
        inTransaction(manager -> manager.merge(crew));

        assertThat(db.column("select skills from Crew_skills")).containsExactlyInAnyOrder("rowing", "knots");
    }

    @Test
    void aMapThatIsMergedAgainIsComparedWithItsRows() {
        Journal journal = new Journal();
        store(journal);
        for (String weather : List.of("sun", "rain")) {
            journal.weather.put("monday", weather);
            inTransaction(manager -> manager.merge(journal));
        }

        assertThat(db.value("select weather from Journal_weather")).isEqualTo("rain");
    }

    @Test
    @ThawOnly("Hibernate compares with what the set held at first, and writes nothing")
    void aSecondMergeMayUndoTheFirst() {
        Journal journal = new Journal();
        store(journal);
        journal.entries.clear();
        inTransaction(manager -> manager.merge(journal));
        journal.entries.add("first");
        inTransaction(manager -> manager.merge(journal));

        assertThat(db.column("select entries from Journal_entries")).containsExactly("first");
    }

    @Test
    void aMergeThatIsRepeatedAfterARollbackSparesTheRowsOfOthers() {
        Journal journal = new Journal();
        store(journal);
        journal.entries.add("second");
        begin();
        em.merge(journal);
        rollback();
        db.execute("insert into Journal_entries (Journal_id, entries) values (1, 'foreign')");
        inTransaction(manager -> manager.merge(journal));

        assertThat(db.column("select entries from Journal_entries"))
                .containsExactlyInAnyOrder("first", "second", "foreign");
    }

    @Test
    void onlyTheFirstMergeOfAManagedEntityWithGivenEmbeddablesRaisesItsVersion() {
        inTransaction(manager -> {
            Cruise cruise = new Cruise();
            manager.persist(cruise);
            for (int i = 0; i < 3; i++) {
                manager.merge(cruise);
                manager.flush();
            }
        });

        assertThat(db.column("select id from Cruise where version = 1")).hasSize(1);
    }

    @Test
    void anEmbeddableGoesThroughItsSetter() {
        Voyage voyage = new Voyage();
        store(voyage);
        Port port = new Port();
        port.city = "Oslo";
        voyage.setPort(port);
        inTransaction(manager -> manager.merge(voyage));

        assertThat(db.value("select city from Voyage")).isEqualTo("Oslo");
    }

    @Test
    void anEmbeddableInHandStaysTheEntitys() {
        Crew crew = detached(loaded -> null);
        begin();
        Port port = em.find(Crew.class, 1L).port;
        em.merge(crew);
        port.city = "Oslo";
        commit();

        assertThat(db.value("select city from Crew")).isEqualTo("Oslo");
    }

    @Test
    void aMapFindsAKeyThatGotItsIdInTheMerge() {
        Crew crew = new Crew();
        crew.id = 2;
        Badge badge = new Badge();
        crew.badges.add(badge);
        crew.awards.put(badge, 3);
        begin();
        Crew merged = em.merge(crew);

        assertThat(merged.awards.get(merged.badges.iterator().next())).isEqualTo(3);
    }

    @Test
    void aSetThatHoldsAnEntityUnderTwoHashCodesLinksItOnce() {
        begin();
        Crew crew = em.find(Crew.class, 1L);
        Badge badge = new Badge();
        crew.badges.add(badge);
        em.flush();
        crew.badges.add(badge);
        commit();

        assertThat(db.count("Crew_Badge")).isOne();
    }

    @Test
    void aNewEntityIsPersistedBeforeItsCollectionsAreFilled() {
        Crew crew = new Crew();
        crew.id = 2;
        crew.skills.add("knots");
        inTransaction(manager -> manager.merge(crew));

        assertThat(db.rows("select skillsAtPersist, version from Crew where id = 2"))
                .containsExactly(row(0, 1));
    }

    @Test
    void aManagedElementOfANewOwnerComesToPointAtTheCopy() {
        store(new Boat(2));
        begin();
        Boat boat = em.find(Boat.class, 2L);
        Crew crew = new Crew();
        crew.id = 2;
        crew.add(boat);

        assertThat(em.merge(crew)).isSameAs(boat.owner);
        commit();
        assertThat(db.value("select owner_id from Boat where id = 2")).isEqualTo(2L);
    }
}
