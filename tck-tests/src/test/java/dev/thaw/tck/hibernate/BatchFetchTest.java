package dev.thaw.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.annotations.BatchSize;
import org.hibernate.annotations.Fetch;
import org.hibernate.annotations.FetchMode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Programs touch one association and use its siblings after the context is closed. */
@Spec("3.3.9 Load State")
class BatchFetchTest extends PersistenceTest {
    @Entity(name = "Album")
    static class Album {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Artist artist = new Artist();

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Studio studio = new Studio();

        @ElementCollection
        @BatchSize(size = 3)
        Set<String> tracks = new HashSet<>(Set.of("intro"));

        @ElementCollection
        @Fetch(FetchMode.SUBSELECT)
        Set<String> genres = new HashSet<>(Set.of("jazz"));

        @ElementCollection
        Set<String> awards = new HashSet<>(Set.of("gold"));
    }

    @Entity(name = "Artist")
    @BatchSize(size = 2)
    static class Artist {
        @Id
        long id;
    }

    @Entity(name = "Studio")
    static class Studio {
        @Id
        long id;
    }

    @BeforeEach
    void storeAlbums() {
        store(LongStream.range(0, 5)
                .mapToObj(id -> {
                    var album = new Album();
                    album.id = id;
                    album.artist.id = id;
                    album.studio.id = id;
                    return album;
                })
                .toArray());
    }

    /** The albums whose association is loaded after that of one is used. */
    private static List<Long> loadedWith(EntityManagerFactory factory, int used, Function<Album, Object> association) {
        return factory.callInTransaction(manager -> {
            List<Album> albums = manager.createQuery("select a from Album a order by a.id", Album.class)
                    .getResultList();
            Hibernate.initialize(association.apply(albums.get(used)));
            return albums.stream()
                    .filter(album -> Hibernate.isInitialized(association.apply(album)))
                    .map(album -> album.id)
                    .toList();
        });
    }

    private EntityManagerFactory factoryWith(String setting, String value) {
        return unit(BatchFetchTest.class)
                .schemaAction("none")
                .property(setting, value)
                .build();
    }

    @Test
    void aBatchSizeLoadsSoMany() {
        assertThat(loadedWith(factory, 0, album -> album.artist)).containsExactly(0L, 1L);
        assertThat(loadedWith(factory, 0, album -> album.tracks)).containsExactly(0L, 1L, 2L);
    }

    @Test
    void aSubselectLoadsTheWholeResult() {
        assertThat(loadedWith(factory, 2, album -> album.genres)).hasSize(5);
    }

    @Test
    void otherAssociationsLoadAlone() {
        assertThat(loadedWith(factory, 1, album -> album.studio)).containsExactly(1L);
        assertThat(loadedWith(factory, 1, album -> album.awards)).containsExactly(1L);
    }

    @Test
    void settingsGiveTheDefault() {
        try (EntityManagerFactory batching = factoryWith("hibernate.default_batch_fetch_size", "4")) {
            assertThat(loadedWith(batching, 0, album -> album.studio)).hasSize(4);
            assertThat(loadedWith(batching, 0, album -> album.awards)).hasSize(4);
            assertThat(loadedWith(batching, 0, album -> album.artist)).hasSize(2);
        }
        try (EntityManagerFactory subselecting = factoryWith("hibernate.use_subselect_fetch", "true")) {
            assertThat(loadedWith(subselecting, 0, album -> album.awards)).hasSize(5);
        }
    }

    @Test
    void theLastOneLoadsThoseJustBeforeIt() {
        assertThat(loadedWith(factory, 4, album -> album.artist)).containsExactly(3L, 4L);
        assertThat(loadedWith(factory, 4, album -> album.tracks)).containsExactly(2L, 3L, 4L);
    }

    @Test
    void aSubselectCoversOneResult() {
        List<Album> low = albums("a.id < 2");
        List<Album> high = albums("a.id >= 2");
        albums("a.id = 0");

        Hibernate.initialize(low.get(0).genres);

        assertThat(low).allMatch(album -> Hibernate.isInitialized(album.genres));
        assertThat(high).noneMatch(album -> Hibernate.isInitialized(album.genres));
    }

    @Test
    void aSubselectDoesNotCoverANativeResult() {
        List<?> albums = em.createNativeQuery("select * from Album order by id", Album.class)
                .getResultList();

        Hibernate.initialize(((Album) albums.get(0)).genres);

        assertThat(Hibernate.isInitialized(((Album) albums.get(1)).genres)).isFalse();
    }

    @Test
    void aFlushLoadsNoBatch() {
        begin();
        List<Album> albums = albums("a.id < 2");
        albums.get(0).tracks = new HashSet<>(Set.of("outro"));
        em.flush();

        assertThat(Hibernate.isInitialized(albums.get(1).tracks)).isFalse();
    }

    private List<Album> albums(String condition) {
        return em.createQuery("select a from Album a where " + condition + " order by a.id", Album.class)
                .getResultList();
    }

    @Test
    void aFlushEndsBatchesAndSubselects() {
        begin();
        List<Album> albums = albums("a.id < 3");
        em.flush();
        albums("a.id < 3");

        Album first = albums.get(0);
        List.of(first.artist, first.tracks, first.genres).forEach(Hibernate::initialize);

        Album second = albums.get(1);
        assertThat(Stream.of(second.artist, second.tracks, second.genres).map(Hibernate::isInitialized))
                .containsExactly(false, false, false);
    }

    @Test
    void aSubselectCoversTheFirstResultOfAnOwner() {
        List<Album> all = albums("a.id < 4");
        albums("a.id < 2");

        Hibernate.initialize(all.get(0).genres);

        assertThat(all).allMatch(album -> Hibernate.isInitialized(album.genres));
    }

    @Test
    void anOwnerThatWasManagedAlreadyIsPartOfASubselectButStartsNone() {
        em.find(Album.class, 0L);
        em.find(Album.class, 1L);
        List<Album> all = albums("a.id < 4");

        Hibernate.initialize(all.get(0).genres);
        assertThat(all).map(album -> Hibernate.isInitialized(album.genres)).containsExactly(true, false, false, false);

        Hibernate.initialize(all.get(2).genres);
        assertThat(all).allMatch(album -> Hibernate.isInitialized(album.genres));
    }

    @Test
    void aSubselectLeavesTheEmptyCollectionOfAnEarlierOwnerUnloaded() {
        db.execute("delete from Album_genres");
        em.find(Album.class, 0L);
        List<Album> all = albums("a.id < 3");

        Hibernate.initialize(all.get(1).genres);

        assertThat(all).map(album -> Hibernate.isInitialized(album.genres)).containsExactly(false, true, true);
    }

    @Test
    void aCollectionWithNoSubselectLoadsInTheDefaultBatch() {
        try (EntityManagerFactory batching = factoryWith("hibernate.default_batch_fetch_size", "4");
                EntityManager manager = batching.createEntityManager()) {
            Album first = manager.find(Album.class, 0L);
            Album second = manager.find(Album.class, 1L);

            Hibernate.initialize(first.genres);

            assertThat(Hibernate.isInitialized(second.genres)).isTrue();
        }
    }

    @Test
    void aFlushOfNothingButReferencesKeepsTheirBatch() {
        begin();
        Artist first = em.getReference(Artist.class, 0L);
        Artist second = em.getReference(Artist.class, 1L);
        em.flush();

        Hibernate.initialize(first);

        assertThat(Hibernate.isInitialized(second)).isTrue();
    }
}
