package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.Transient;
import jakarta.persistence.Version;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.Generated;
import org.hibernate.annotations.UpdateTimestamp;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** When an entity counts as updated: its callbacks, its validation, its version and its timestamp. */
@Spec("3.6.3 Semantics of the Life Cycle Callback Methods for Entities")
class UpdateTimingTest extends PersistenceTest {
    static final List<String> EVENTS = new ArrayList<>();

    @MappedSuperclass
    abstract static class Text {
        @Id
        long id = 1;

        String title = "draft";

        @Column(updatable = false)
        String origin = "typed";

        @UpdateTimestamp
        Instant changed;

        @ElementCollection
        @Size(max = 2)
        Set<String> tags = new HashSet<>(Set.of("news"));

        @ManyToOne
        Desk desk;

        @Transient
        Runnable beforeUpdate = () -> {};

        @Transient
        Runnable afterWrite = () -> {};

        @PostPersist
        void inserted() {
            EVENTS.add("PostPersist");
            afterWrite.run();
        }

        @PreUpdate
        void updating() {
            EVENTS.add("PreUpdate");
            beforeUpdate.run();
        }

        @PostUpdate
        void updated() {
            EVENTS.add("PostUpdate");
            afterWrite.run();
        }

        @PostRemove
        void deleted() {
            EVENTS.add("PostRemove");
        }
    }

    @Entity(name = "Flyer")
    static class Flyer extends Text {}

    @Entity(name = "Article")
    static class Article extends Text {
        @Version
        int version;

        @OneToMany(mappedBy = "article")
        List<Reply> replies = new ArrayList<>();
    }

    @Entity(name = "Reply")
    static class Reply {
        @Id
        long id = 1;

        boolean seen;

        @ManyToOne
        Article article;
    }

    @Entity(name = "Leaflet")
    static class Leaflet {
        @Id
        long id = 1;

        @Version
        long version;

        String heading;

        @ElementCollection
        Set<String> notes = new HashSet<>();

        public void annotate() {
            heading = "annotated";
            notes.add("see above");
        }
    }

    @Entity(name = "Bookmark")
    static class Bookmark {
        @Id
        long id = 1;

        @ManyToOne(fetch = FetchType.LAZY)
        Leaflet page;
    }

    @Entity(name = "Desk")
    static class Desk {
        @Id
        long id = 1;

        String name;

        @Generated
        @ColumnDefault("3")
        Integer floor;

        @OneToMany
        List<Flyer> flyers = new ArrayList<>();
    }

    @Entity(name = "Vault")
    static class Vault {
        @Id
        long id = 1;

        String code = "1234";

        @PrePersist
        @PreUpdate
        void seal() {
            code = "sealed " + code;
        }

        @PostPersist
        @PostUpdate
        @PostLoad
        void open() {
            code = code.substring("sealed ".length());
        }
    }

    @Converter
    public static class Salting implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String word) {
            return "#" + UUID.randomUUID();
        }

        @Override
        public String convertToEntityAttribute(String hash) {
            return hash;
        }
    }

    @Entity(name = "Pass")
    static class Pass {
        @Id
        long id = 1;

        @Version
        int version;

        @Convert(converter = Salting.class)
        String word = "open";
    }

    @BeforeEach
    void storeTexts() {
        store(new Article(), new Flyer());
        db.execute("update Article set changed = timestamp '2001-01-01 00:00:00'");
        db.execute("update Flyer set changed = timestamp '2001-01-01 00:00:00'");
        EVENTS.clear();
        begin();
    }

    private Article article() {
        return em.find(Article.class, 1L);
    }

    private Flyer flyer() {
        return em.find(Flyer.class, 1L);
    }

    private static Article secondArticle() {
        Article article = new Article();
        article.id = 2;
        return article;
    }

    private boolean isStamped(String table) {
        return !db.rows("select id from " + table + " where changed > timestamp '2002-01-01 00:00:00'")
                .isEmpty();
    }

    private void queryDesks() {
        em.createQuery("select d from Desk d").getResultList();
    }

    @Test
    void whatACallbackDecryptsAfterTheWriteIsNotStored() {
        em.persist(new Vault());
        commit();
        assertThat(db.value("select code from Vault")).isEqualTo("sealed 1234");

        inTransaction(manager -> manager.find(Vault.class, 1L).code = "9876");
        assertThat(db.value("select code from Vault")).isEqualTo("sealed 9876");
    }

    @Test
    void whatPostUpdateChangesWaitsForTheNextFlush() {
        Article article = article();
        article.title = "first";
        article.afterWrite = () -> article.title = "second";
        em.flush();
        article.afterWrite = () -> article.title = "third";
        commit();

        assertThat(db.rows("select title, version from Article")).containsExactly(row("second", 2));
        assertThat(EVENTS).containsExactly("PreUpdate", "PostUpdate", "PreUpdate", "PostUpdate");
    }

    @Test
    void preUpdateReachesALaterEntityButNotAnEarlierOne() {
        em.persist(new Desk());
        em.flush();
        Desk earlier = em.find(Desk.class, 1L);
        Flyer flyer = flyer();
        Article later = article();
        flyer.title = "new";
        flyer.beforeUpdate = () -> {
            earlier.name = "touched";
            later.title = "touched";
        };
        commit();

        assertThat(db.value("select name from Desk")).isNull();
        assertThat(db.value("select title from Article")).isEqualTo("touched");
    }

    @Test
    void anEagerTargetCountsAsEarlierThanItsOwnerAndWhatACallbackLoadsAsTooLate() {
        Reply reply = new Reply();
        reply.article = em.getReference(Article.class, 1L);
        em.persist(reply);
        em.flush();
        em.clear();
        Reply found = em.find(Reply.class, 1L);
        found.article.title = "new";
        found.article.beforeUpdate = () -> {
            found.seen = true;
            flyer().title = "touched";
        };
        commit();

        assertThat(db.column("select id from Reply where seen")).containsExactly(1L);
        assertThat(db.value("select title from Flyer")).isEqualTo("draft");
    }

    @Test
    void theFirstElementOfAFetchedCollectionCountsAsEarlierThanItsOwner() {
        Desk desk = new Desk();
        desk.flyers.add(flyer());
        em.persist(desk);
        em.flush();
        em.clear();
        Desk found = em.createQuery("select d from Desk d join fetch d.flyers", Desk.class)
                .getSingleResult();
        found.flyers.get(0).title = "new";
        found.flyers.get(0).beforeUpdate = () -> found.name = "touched";
        commit();

        assertThat(db.value("select name from Desk")).isEqualTo("touched");
    }

    @Test
    void whatCallbacksAddToACollectionThatIsBeingWrittenGoesAlong() {
        Flyer flyer = flyer();
        Article article = article();
        flyer.tags.clear();
        article.title = "new";
        article.beforeUpdate = () -> flyer.tags.add("touched");
        Article fresh = secondArticle();
        fresh.afterWrite = () -> fresh.tags.add("saved");
        em.persist(fresh);
        commit();

        assertThat(db.column("select tags from Flyer_tags")).containsExactly("touched");
        assertThat(db.column("select tags from Article_tags where Article_id = 2"))
                .containsExactlyInAnyOrder("news", "saved");
    }

    @Test
    void aChangeAfterPersistIsAnUpdateThatSparesFixedColumns() {
        Article article = secondArticle();
        em.persist(article);
        article.title = "final";
        article.origin = "pasted";
        commit();

        assertThat(EVENTS).containsExactly("PreUpdate", "PostPersist", "PostUpdate");
        assertThat(db.rows("select title, origin, version from Article where id = 2"))
                .containsExactly(row("final", "typed", 1));
    }

    @Test
    @ThawOnly("Hibernate overwrites it with null")
    void anUpdateRightAfterTheInsertKeepsWhatTheDatabaseGenerated() {
        Desk desk = new Desk();
        em.persist(desk);
        desk.name = "sports";
        commit();

        assertThat(db.rows("select name, floor from Desk")).containsExactly(row("sports", 3));
    }

    @Test
    void aTargetThatIsPersistedLaterIsSetByAnUpdate() {
        Article article = secondArticle();
        article.desk = new Desk();
        em.persist(article);
        em.persist(article.desk);
        commit();

        assertThat(db.rows("select desk_id, version from Article where id = 2")).containsExactly(row(1L, 1));
    }

    @Test
    void anEntityThatIsRemovedBeforeItsInsertStillHearsOfBoth() {
        Article article = secondArticle();
        em.persist(article);
        em.remove(article);
        commit();

        assertThat(EVENTS).containsExactly("PostPersist", "PostRemove");
        assertThat(db.count("Article")).isOne();
    }

    @Test
    void anEditInPlaceUpdatesOnlyAnOwnerWithAVersion() {
        flyer().tags.add("sale");
        em.flush();
        assertThat(EVENTS).isEmpty();

        article().tags.add("sale");
        commit();

        assertThat(EVENTS).containsExactly("PreUpdate", "PostUpdate");
        assertThat(isStamped("Flyer")).isFalse();
        assertThat(isStamped("Article")).isTrue();
        assertThat(db.value("select version from Article")).isEqualTo(1L);
    }

    @Test
    void anEditThatLeavesNoDifferenceRaisesTheVersion() {
        Article article = article();
        article.tags.clear();
        article.tags.add("news");
        commit();

        assertThat(db.value("select version from Article")).isEqualTo(1L);
    }

    @Test
    void addingWhatASetHoldsIsNoEdit() {
        article().tags.add("news");
        commit();

        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void anEditAfterPersistRaisesTheVersion() {
        Article article = secondArticle();
        em.persist(article);
        article.tags.add("late");
        commit();

        assertThat(db.value("select version from Article where id = 2")).isEqualTo(1L);
    }

    @Test
    void anEditAfterPersistThroughTheOriginalCollectionIsWrittenWithTheInsert() {
        Article article = secondArticle();
        Set<String> original = article.tags;
        em.persist(article);
        original.add("late");
        commit();

        assertThat(db.value("select version from Article where id = 2")).isEqualTo(0L);
        assertThat(db.column("select tags from Article_tags where Article_id = 2"))
                .containsExactlyInAnyOrder("news", "late");
    }

    @Test
    void aNewCollectionUpdatesAnyOwner() {
        flyer().tags = new HashSet<>(Set.of("news"));
        commit();

        assertThat(EVENTS).containsExactly("PreUpdate", "PostUpdate");
        assertThat(isStamped("Flyer")).isTrue();
    }

    @Test
    void aNewInverseCollectionCallsBackButKeepsTheVersion() {
        article().replies = new ArrayList<>();
        commit();

        assertThat(EVENTS).containsExactly("PreUpdate", "PostUpdate");
        assertThat(db.value("select version from Article")).isEqualTo(0L);
    }

    @Test
    void anEditInPlaceIsValidatedWithoutAVersion() {
        flyer().tags.addAll(Set.of("sale", "summer"));

        assertThatThrownBy(em::flush).isInstanceOf(ConstraintViolationException.class);
    }

    @Test
    void aQueryOnAnotherTableWritesNothingButShowsTheNextVersionIfACallbackChangedTheEntity() {
        Article article = article();
        article.title = "new";
        queryDesks();
        assertThat(article.version).isZero();

        article.beforeUpdate = () -> article.title += "!";
        queryDesks();
        assertThat(article.version).isOne();
        assertThat(jdbc.writes()).isEmpty();

        commit();
        assertThat(db.rows("select title, version from Article")).containsExactly(row("new!!", 1));
    }

    @Test
    void aBulkUpdateOfAnotherTableDoesNotFlush() {
        Article article = article();
        article.title = "one";
        em.createQuery("update Desk set name = 'all'").executeUpdate();
        article.title = "two";
        commit();

        assertThat(db.value("select version from Article")).isEqualTo(1L);
    }

    @Test
    void aRollbackLeavesTheVersionThatTheFlushGave() {
        Article article = article();
        article.title = "lost";
        em.flush();
        rollback();

        assertThat(article.version).isOne();
    }

    @Test
    void aConverterThatSaltsIsNoChangeAtEachFlush() {
        Pass pass = new Pass();
        em.persist(pass);
        em.flush();
        em.flush();
        assertThat(pass.version).isZero();

        pass.word = "sesame";
        em.flush();
        commit();
        assertThat(db.value("select version from Pass")).isEqualTo(1L);
    }

    @Test
    void aReadOnlyReferenceWhoseCollectionChangesGetsItsNextVersion() {
        Bookmark bookmark = new Bookmark();
        bookmark.page = new Leaflet();
        store(bookmark.page, bookmark);
        inTransaction(manager -> manager.createQuery("select b from Bookmark b", Bookmark.class)
                .setHint("org.hibernate.readOnly", true)
                .getSingleResult()
                .page
                .annotate());

        assertThat(db.value("select version from Leaflet")).isEqualTo(1L);
        assertThat(db.value("select heading from Leaflet")).isNull();
    }
}
