package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.context.Shop.Item;
import dev.thaw.tck.context.Shop.Purchase;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A changed collection writes the difference and no more. */
@Unit({Shop.class, CollectionChangeTest.class})
@Spec("3.3.4 Synchronization to the Database")
class CollectionChangeTest extends PersistenceTest {
    @Entity(name = "Song")
    static class Song {
        @Id
        long id;
    }

    @Entity(name = "Playlist")
    static class Playlist {
        @Id
        long id;

        @Version
        int version;

        @ManyToMany(cascade = CascadeType.PERSIST)
        List<Song> songs = new ArrayList<>();

        @ElementCollection
        Set<String> moods = new HashSet<>(Set.of("calm", "warm"));

        @ElementCollection
        List<String> notes = new ArrayList<>(List.of("a", "b", "a"));

        @ElementCollection
        @OrderColumn
        List<String> steps = new ArrayList<>(List.of("a", "b", "c"));

        @ElementCollection
        Map<String, Integer> ratings = new HashMap<>(Map.of("ann", 1, "bob", 2));
    }

    @BeforeEach
    void storeAPlaylistAndAPurchase() {
        var playlist = new Playlist();
        for (int id = 0; id < 100; id++) {
            var song = new Song();
            song.id = id;
            playlist.songs.add(song);
        }
        store(playlist, new Purchase(1, null).with(1, "pen").with(2, "ink"));
    }

    @Test
    @ThawOnly("Hibernate writes the other 99 rows again")
    void removingOneOfAHundredFromAManyToManyListWritesOneRow() {
        assertThat(rowsWrittenBy(playlist -> playlist.songs.removeIf(song -> song.id == 42)))
                .isOne();
        assertThat(db.column("select songs_id from Playlist_Song")).hasSize(99).doesNotContain(42L);
        assertThat(db.count("Song")).isEqualTo(100);
    }

    @Test
    @ThawOnly("Hibernate writes the whole of a new collection")
    void anEqualReplacementWritesNothing() {
        assertThat(rowsWrittenBy(playlist -> {
                    playlist.songs = new ArrayList<>(playlist.songs);
                    playlist.moods = new HashSet<>(playlist.moods);
                }))
                .isZero();
    }

    @Test
    void removingOneOfTwoEqualElementsKeepsTheOther() {
        rowsWrittenBy(playlist -> playlist.notes.remove("a"));

        assertThat(db.column("select notes from Playlist_notes")).containsExactlyInAnyOrder("a", "b");
    }

    @Test
    void aSetWritesWhatCameAndWent() {
        assertThat(rowsWrittenBy(playlist -> {
                    playlist.moods.remove("calm");
                    playlist.moods.add("loud");
                    playlist.moods.add("warm");
                }))
                .isEqualTo(2);
        assertThat(db.column("select moods from Playlist_moods")).containsExactlyInAnyOrder("warm", "loud");
    }

    @Test
    void anOrderedListWritesChangedPositions() {
        assertThat(rowsWrittenBy(playlist -> playlist.steps.set(1, "x"))).isOne();
        rowsWrittenBy(playlist -> playlist.steps.remove(0));

        assertThat(db.rows("select steps_ORDER, steps from Playlist_steps order by 1"))
                .containsExactly(row(0, "x"), row(1, "c"));
    }

    @Test
    void aMapChangedThroughItsViewsIsWritten() {
        assertThat(rowsWrittenBy(playlist -> {
                    playlist.ratings.keySet().remove("ann");
                    playlist.ratings.entrySet().forEach(entry -> entry.setValue(5));
                }))
                .isEqualTo(2);
        assertThat(db.rows("select ratings_KEY, ratings from Playlist_ratings")).containsExactly(row("bob", 5));
    }

    @Test
    void anUnloadedCollectionCanBeClearedReplacedOrSetToNull() {
        rowsWrittenBy(playlist -> {
            playlist.songs.clear();
            playlist.moods = Set.of("new");
            playlist.steps = null;
        });

        assertThat(db.count("Playlist_Song") + db.count("Playlist_steps")).isZero();
        assertThat(db.column("select moods from Playlist_moods")).containsExactly("new");
    }

    @Test
    @Spec("3.5.2 Entity Versions and Optimistic Locking")
    void onlyARealChangeRaisesTheOwnersVersion() {
        rowsWrittenBy(playlist -> assertThat(playlist.songs).hasSize(100));
        assertThat(db.value("select version from Playlist")).isEqualTo(0L);
        rowsWrittenBy(playlist -> playlist.moods.add("loud"));
        assertThat(db.value("select version from Playlist")).isEqualTo(1L);
    }

    @Test
    void removingTheOwnerDeletesItsCollectionRowsOnly() {
        inTransaction(manager -> manager.remove(manager.find(Playlist.class, 0L)));

        assertThat(db.count("Playlist_Song") + db.count("Playlist_moods") + db.count("Playlist_ratings"))
                .isZero();
        assertThat(db.count("Song")).isEqualTo(100);
    }

    @Test
    void addingToAnUnloadedInverseListDoesNotLoadIt() {
        begin();
        Purchase purchase = em.find(Purchase.class, 1L);
        jdbc.clear();
        purchase.with(3, "pad");
        commit();

        assertThat(jdbc.selects()).isEmpty();
        assertThat(purchase.items).extracting("code").containsExactly("pen", "ink", "pad");
    }

    @Test
    void anElementAddedWhileUnloadedIsThereWhenTheListLoads() {
        begin();

        assertThat(em.find(Purchase.class, 1L).with(3, "pad").items)
                .extracting("code")
                .containsExactly("pen", "ink", "pad");
    }

    @Test
    @Spec("2.11 Entity Relationships")
    @ThawOnly("Hibernate throws when an orphan-removal collection is replaced")
    void aNewOrphanRemovalCollectionDeletesTrueOrphansOnly() {
        inTransaction(manager -> {
            Purchase purchase = manager.find(Purchase.class, 1L);
            purchase.items = new ArrayList<>(List.of(manager.find(Item.class, 2L), new Item(3, "pad", purchase)));
        });

        assertThat(jdbc.rowsWritten()).isEqualTo(2);
        assertThat(db.column("select code from Item order by id")).containsExactly("ink", "pad");
    }

    @Test
    @Spec("2.11 Entity Relationships")
    void anOrphanIsDeletedWithItsFormerParent() {
        inTransaction(manager -> {
            Purchase purchase = manager.find(Purchase.class, 1L);
            purchase.items.remove(0);
            manager.remove(purchase);
        });

        assertThat(db.count("Item")).isZero();
    }

    @Test
    @Spec("2.11 Entity Relationships")
    void aChildDroppedBeforeItsInsertLeavesNoRow() {
        inTransaction(manager -> {
            var purchase = new Purchase(2, null).with(3, "pad");
            manager.persist(purchase);
            purchase.items.clear();
        });

        assertThat(db.column("select code from Item")).doesNotContain("pad");
    }

    /** Counts rows of the collection tables, leaving out the owner's version. */
    private long rowsWrittenBy(Consumer<Playlist> change) {
        jdbc.clear();
        inTransaction(manager -> change.accept(manager.find(Playlist.class, 0L)));
        return jdbc.rowsWritten() - jdbc.executions("update playlist ").size();
    }
}
