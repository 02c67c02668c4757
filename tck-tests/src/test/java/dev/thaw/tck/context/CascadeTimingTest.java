package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.PrePersist;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Cascades that run between the operations of a transaction: for a query, an IDENTITY insert or a refresh. */
@Spec("3.3.4 Synchronization to the Database")
class CascadeTimingTest extends PersistenceTest {
    @Entity(name = "Album")
    static class Album {
        @Id
        @GeneratedValue
        Long id;

        @OneToMany(mappedBy = "album", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Track> tracks = new ArrayList<>();

        @OneToMany(mappedBy = "album", cascade = CascadeType.ALL)
        @OrderColumn
        List<Photo> photos = new ArrayList<>();

        @OneToOne(mappedBy = "album", cascade = CascadeType.ALL)
        Cover cover;

        @ManyToMany
        Set<Genre> genres = new HashSet<>();

        Track add(String title) {
            Track track = new Track();
            track.title = title;
            track.album = this;
            tracks.add(track);
            return track;
        }

        Photo addPhoto() {
            Photo photo = new Photo();
            photo.album = this;
            photos.add(photo);
            return photo;
        }
    }

    @Entity(name = "Track")
    static class Track {
        @Id
        @GeneratedValue
        Long id;

        String title;

        @ManyToOne
        Album album;

        @OneToMany(mappedBy = "track", cascade = CascadeType.REMOVE)
        List<Play> plays = new ArrayList<>();
    }

    @Entity(name = "Play")
    static class Play {
        @Id
        long id = 1;

        @ManyToOne
        Track track;
    }

    @Entity(name = "Photo")
    static class Photo {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne
        Album album;
    }

    @Entity(name = "Cover")
    static class Cover {
        @Id
        long id = 1;

        @OneToOne
        Album album;
    }

    @Entity(name = "Genre")
    static class Genre {
        @Id
        long id = 1;

        @ManyToMany(mappedBy = "genres")
        Set<Album> albums = new HashSet<>();
    }

    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String path;

        @ManyToOne
        Shelf parent;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL)
        List<Shelf> children = new ArrayList<>();

        @PrePersist
        void locate() {
            path = parent == null ? "top" : "under " + parent.id;
        }
    }

    @Entity(name = "Rack")
    static class Rack {
        @Id
        long id = 1;

        @OneToMany(mappedBy = "rack")
        @OrderColumn
        List<Disc> discs = new ArrayList<>();
    }

    @Entity(name = "Disc")
    static class Disc {
        @Id
        long id = 1;

        @ManyToOne
        Rack rack;
    }

    @Entity(name = "Booklet")
    static class Booklet {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Album album;
    }

    @Entity(name = "Sticker")
    static class Sticker {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Photo photo;
    }

    @Entity(name = "Review")
    @SoftDelete
    static class Review {
        @Id
        long id = 1;
    }

    @Entity(name = "Jacket")
    static class Jacket {
        @Id
        long id = 1;

        String colour;

        @OneToOne(mappedBy = "jacket", cascade = CascadeType.ALL, orphanRemoval = true)
        Inlay inlay;
    }

    @Entity(name = "Inlay")
    static class Inlay {
        @Id
        long id = 1;

        @OneToOne
        Jacket jacket;
    }

    private Long albumId;
    private Long trackId;

    @BeforeEach
    void storeAlbum() {
        Album album = new Album();
        Play play = new Play();
        play.track = album.add("intro");
        album.addPhoto();
        Genre genre = new Genre();
        album.genres.add(genre);
        store(genre, album, play);
        albumId = album.id;
        trackId = play.track.id;
        begin();
    }

    private Album album() {
        return em.find(Album.class, albumId);
    }

    private long count(String entity) {
        return em.createQuery("select count(x) from " + entity + " x", Long.class)
                .getSingleResult();
    }

    @Test
    void anIdentityInsertLeavesThePendingCascadeOfAnEarlierEntity() {
        Album album = new Album();
        em.persist(album);
        album.cover = new Cover();
        album.cover.album = album;
        Photo photo = new Photo();
        photo.album = album;
        em.persist(photo);
        commit();

        assertThat(db.column("select album_id from Cover")).containsExactly(album.id);
    }

    @Test
    void anIdentityInsertTakesTheEarlierInsertsAlong() {
        em.persist(new Cover());
        em.persist(new Shelf());
        em.clear();
        commit();

        assertThat(db.count("Cover")).isOne();
    }

    @Test
    void prePersistOfAChildSeesTheIdentityOfItsParent() {
        Shelf top = new Shelf();
        Shelf child = new Shelf();
        child.parent = top;
        top.children.add(child);
        em.persist(top);
        commit();

        assertThat(db.column("select path from Shelf order by id")).containsExactly("top", "under " + top.id);
    }

    @Test
    void anyQueryCascadesPersist() {
        Track track = album().add("bonus");
        count("Shelf");

        assertThat(track.id).isNotNull();
        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    void aQuerySeesWhatGoesWithAnOrphan() {
        album().tracks.clear();

        assertThat(count("Play")).isZero();
    }

    @Test
    void aQueryFlushesWhatItsGraphReads() {
        Track track = new Track();
        track.album = em.getReference(Album.class, albumId);
        em.persist(track);
        EntityGraph<Album> graph = em.createEntityGraph(Album.class);
        graph.addAttributeNodes("tracks");

        Album album = em.createQuery("select a from Album a", Album.class)
                .setHint("jakarta.persistence.fetchgraph", graph)
                .getSingleResult();

        assertThat(((Album) Hibernate.unproxy(album)).tracks).hasSize(2);
    }

    @Test
    void anyQueryRefusesANewEntityThatRefersToAnUnsavedOne() {
        Cover cover = new Cover();
        cover.album = new Album();
        em.persist(cover);

        assertThatThrownBy(() -> count("Shelf")).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aCollectionThatLoadsAfterARemoveHoldsTheElementAndPersistsItAgain() {
        em.remove(em.find(Track.class, trackId));
        assertThat(album().tracks).hasSize(1);
        commit();

        assertThat(db.count("Track")).isOne();
    }

    @Test
    void persistAfterRemoveKeepsTheLinkOfACollectionThatLoadedBetween() {
        Genre genre = em.find(Genre.class, 1L);
        em.remove(genre);
        assertThat(album().genres).hasSize(1);
        em.persist(genre);
        commit();

        assertThat(db.count("Album_Genre")).isOne();
    }

    @Test
    void anElementThatLeavesANewOwnerIsAnOrphan() {
        Album album = new Album();
        album.add("cut");
        em.persist(album);
        album.tracks.clear();
        commit();

        assertThat(db.column("select title from Track")).containsExactly("intro");
    }

    @Test
    void refreshReachesAManagedElementOfAnUnloadedCollection() {
        Track track = em.find(Track.class, trackId);
        Album album = album();
        track.title = "unsaved";
        em.refresh(album);

        assertThat(track.title).isEqualTo("intro");
    }

    @Test
    @ThawOnly("Hibernate cannot load the old collection any more, and throws")
    void anUnloadedCollectionInHandOutlivesARefresh() {
        Album album = album();
        Set<Genre> genres = album.genres;
        em.refresh(album);
        genres.clear();
        commit();

        assertThat(db.count("Album_Genre")).isZero();
    }

    @Test
    void anOrderedInverseListThatAMergeHasEmptiedShowsItsRowsAfterAFlush() {
        Rack rack = new Rack();
        Disc disc = new Disc();
        disc.rack = rack;
        rack.discs.add(disc);
        store(rack, disc);
        Rack merged = em.merge(new Rack());
        em.flush();

        assertThat(merged.discs).hasSize(1);
    }

    @Test
    void ofTwoRowsWithOnePositionAListShowsOne() {
        db.execute("insert into Photo (album_id, photos_ORDER) values (" + albumId + ", 0)");

        assertThat(album().photos).hasSize(1);
    }

    @Test
    void anOrderedInverseListTakesAdditionsWithoutLoading() {
        Album album = album();
        Photo second = album.addPhoto();
        Photo third = album.addPhoto();
        commit();

        assertThat(Hibernate.isInitialized(album.photos)).isFalse();
        assertThat(db.rows("select id, photos_ORDER from Photo where photos_ORDER > 0"))
                .containsExactlyInAnyOrder(row(second.id, 1), row(third.id, 2));
    }

    @Test
    @ThawOnly("Hibernate cannot load a row that has no position yet")
    void suchAListLoadsThoughAnAdditionIsInsertedAlready() {
        Album album = album();
        Photo second = album.addPhoto();
        em.persist(second);

        assertThat(album.photos).hasSize(2).endsWith(second);
        commit();
        assertThat(db.column("select photos_ORDER from Photo order by id")).containsExactly(0L, 1L);
    }

    @Test
    void theEntityThatGivesAnIdIsPersistedWithoutACascade() {
        Booklet booklet = new Booklet();
        booklet.album = new Album();
        em.persist(booklet);
        commit();

        assertThat(db.column("select album_id from Booklet")).containsExactly(booklet.album.id);
    }

    @Test
    void anIdThatComesFromAnIdentityIsKnownAfterPersist() {
        Sticker sticker = new Sticker();
        sticker.photo = new Photo();
        em.persist(sticker);

        assertThat(sticker.id).isNotNull().isEqualTo(sticker.photo.id);
        assertThat(em.find(Sticker.class, sticker.id)).isSameAs(sticker);
    }

    @Test
    void anEntityThatIsSoftlyRemovedBeforeTheFlushLeavesItsRow() {
        Review review = new Review();
        em.persist(review);
        em.remove(review);
        commit();

        assertThat(db.column("select id from Review where deleted")).containsExactly(1L);
    }

    @Test
    void theTargetOfAnInverseOneToOneIsAnOrphanOnceItsOwnerWasUpdatedWithIt() {
        Jacket jacket = new Jacket();
        em.persist(jacket);
        em.flush();
        jacket.inlay = new Inlay();
        jacket.inlay.jacket = jacket;
        jacket.colour = "blue";
        em.flush();
        jacket.inlay = null;
        commit();

        assertThat(db.count("Inlay")).isZero();
    }

    @Test
    void aBulkDeleteClearsAJoinTableFromItsInverseSide() {
        assertThat(em.createQuery("delete from Genre").executeUpdate()).isOne();
        commit();

        assertThat(db.count("Album_Genre")).isZero();
    }

    @Test
    @ThawOnly("Hibernate deletes the element if its new owner entered the context first")
    void anElementThatMovesToAnotherOwnerStays() {
        Album next = new Album();
        em.persist(next);
        Track track = album().tracks.remove(0);
        track.album = next;
        next.tracks.add(track);
        commit();

        assertThat(db.column("select album_id from Track")).containsExactly(next.id);
        assertThat(db.count("Play")).isOne();
    }
}
