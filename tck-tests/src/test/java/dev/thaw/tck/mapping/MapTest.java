package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyJoinColumn;
import jakarta.persistence.OneToMany;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

@Spec("2.9 Map Collections")
class MapTest extends MappingTest {
    enum Day {
        MON,
        TUE
    }

    @Embeddable
    record Cell(int line, int place) implements Serializable {}

    @Embeddable
    record Note(String body) implements Serializable {}

    @Entity(name = "Shelf")
    static class Shelf extends Model {
        @Id
        Long id = 1L;

        @ElementCollection
        Map<String, Integer> counts = new HashMap<>();

        @ElementCollection
        @MapKeyEnumerated(EnumType.STRING)
        @MapKeyColumn(name = "weekday")
        SortedMap<Day, String> hours = new TreeMap<>();

        @ElementCollection
        @AttributeOverride(name = "key.line", column = @Column(name = "cell_line"))
        @AttributeOverride(name = "value.body", column = @Column(name = "note_body"))
        Map<Cell, Note> notes = new HashMap<>();

        @ElementCollection
        @MapKeyJoinColumn(name = "tag")
        Map<Tag, Double> weights = new HashMap<>();

        @ManyToMany
        @JoinTable(name = "shelf_role")
        Map<String, Tag> roles = new HashMap<>();

        @OneToMany(mappedBy = "shelf")
        @MapKey
        Map<Long, Book> byId = new HashMap<>();

        @ManyToMany
        @JoinTable(name = "shelf_label")
        @MapKey(name = "label")
        Map<String, Tag> byLabel = new HashMap<>();

        @ManyToMany
        @JoinTable(name = "shelf_pair")
        Map<Tag, Tag> pairs = new HashMap<>();

        @OneToMany(mappedBy = "shelf", cascade = CascadeType.ALL, orphanRemoval = true)
        @MapKey(name = "title")
        Map<String, Book> byTitle = new HashMap<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "holder")
        @MapKeyColumn(name = "slot")
        Map<Integer, Book> slots = new HashMap<>();

        @OneToMany(mappedBy = "lender", cascade = CascadeType.ALL, orphanRemoval = true)
        @MapKeyColumn(name = "borrower")
        Map<String, Book> lent = new HashMap<>();

        @OneToMany(mappedBy = "printer", cascade = CascadeType.ALL, orphanRemoval = true)
        @MapKeyColumn(name = "title")
        Map<String, Book> printed = new HashMap<>();
    }

    @Entity(name = "Book")
    static class Book extends Model {
        @Id
        Long id;

        String title;

        @ManyToOne
        Shelf shelf;

        @ManyToOne
        Shelf lender;

        @ManyToOne
        Shelf printer;

        static Book of(long id, String title, Consumer<Book> link) {
            Book book = new Book();
            book.id = id;
            book.title = title;
            link.accept(book);
            return book;
        }
    }

    private void roundTripShelf(BiConsumer<Shelf, EntityManager> fill, BiConsumer<Shelf, EntityManager> change) {
        roundTrip(
                manager -> {
                    Shelf shelf = new Shelf();
                    fill.accept(shelf, manager);
                    return shelf;
                },
                change);
    }

    @Test
    void basicKeysAndValues() {
        roundTripShelf(
                (shelf, manager) -> {
                    shelf.counts.putAll(Map.of("a", 1, "b", 2));
                    shelf.hours.put(Day.TUE, "late");
                },
                (shelf, manager) -> {
                    shelf.counts.remove("a");
                    shelf.counts.putAll(Map.of("b", 3, "c", 4));
                    shelf.hours.put(Day.MON, "early");
                });

        assertThat(catalog().columns("Shelf_counts")).containsOnly("shelf_id!", "counts_key!", "counts");
        assertThat(catalog().primaryKey("Shelf_counts")).containsOnly("shelf_id", "counts_key");
    }

    @Test
    void embeddedKeysAndValuesTakeOverridesByPrefix() {
        roundTripShelf(
                (shelf, manager) ->
                        shelf.notes.putAll(Map.of(new Cell(1, 1), new Note("a"), new Cell(1, 2), new Note("b"))),
                (shelf, manager) -> {
                    shelf.notes.remove(new Cell(1, 1));
                    shelf.notes.put(new Cell(1, 2), new Note("c"));
                });

        assertThat(catalog().columns("Shelf_notes")).containsOnly("shelf_id!", "cell_line!", "place!", "note_body");
    }

    @Test
    @Spec("11.1.36 MapKeyJoinColumn Annotation")
    void entityKeys() {
        roundTripShelf(
                (shelf, manager) -> {
                    shelf.weights.putAll(Map.of(Tag.tag(manager, 1), 0.5, Tag.tag(manager, 2), 1.5));
                    shelf.pairs.put(Tag.tag(manager, 1), Tag.tag(manager, 2));
                },
                (shelf, manager) -> {
                    shelf.weights.remove(Tag.tag(manager, 1));
                    shelf.weights.put(Tag.tag(manager, 2), 2.5);
                    shelf.pairs.put(Tag.tag(manager, 1), Tag.tag(manager, 3));
                });

        assertThat(catalog().columns("shelf_pair")).containsOnly("shelf_id!", "pairs_key!", "pairs_id!");
    }

    @Test
    void oneEntityMayStandUnderSeveralKeys() {
        roundTripShelf(
                (shelf, manager) -> shelf.roles.putAll(Map.of("a", Tag.tag(manager, 1), "b", Tag.tag(manager, 1))),
                (shelf, manager) -> {
                    shelf.roles.remove("a");
                    shelf.roles.put("c", Tag.tag(manager, 2));
                });
    }

    @Test
    @Spec("11.1.32 MapKey Annotation")
    void keysReadFromTheElement() {
        roundTripShelf(
                (shelf, manager) -> {
                    shelf.byTitle.put("a", Book.of(1, "a", book -> book.shelf = shelf));
                    shelf.byId.put(1L, shelf.byTitle.get("a"));
                    shelf.byLabel.put("one", Tag.tag(manager, 1));
                },
                (shelf, manager) -> {
                    shelf.byLabel.put("three", Tag.tag(manager, 3));
                    shelf.byId.clear();
                    shelf.byTitle.remove("a");
                    shelf.byTitle.put("b", Book.of(2, "b", book -> book.shelf = shelf));
                    shelf.byId.put(2L, shelf.byTitle.get("b"));
                });
    }

    @Test
    @Spec("11.1.34 MapKeyColumn Annotation")
    void aKeyColumnInTheTableOfTheTarget() {
        roundTripShelf(
                (shelf, manager) -> {
                    shelf.slots.put(4, Book.of(1, "a", book -> {}));
                    shelf.slots.put(5, Book.of(2, "b", book -> {}));
                },
                (shelf, manager) -> {
                    shelf.slots.remove(4);
                    shelf.slots.put(6, Book.of(3, "c", book -> {}));
                });
    }

    @Test
    @Spec("11.1.34 MapKeyColumn Annotation")
    void theInverseSideWritesItsKeyColumn() {
        roundTripShelf(
                (shelf, manager) -> shelf.lent.put("ann", Book.of(1, "a", book -> book.lender = shelf)),
                (shelf, manager) -> shelf.lent.put("bob", Book.of(2, "b", book -> book.lender = shelf)));
    }

    @Test
    @Spec("11.1.34 MapKeyColumn Annotation")
    void aKeyColumnThatTheTargetMapsItself() {
        roundTripShelf(
                (shelf, manager) -> shelf.printed.put("a", Book.of(1, "a", book -> book.printer = shelf)),
                (shelf, manager) -> shelf.printed.put("b", Book.of(2, "b", book -> book.printer = shelf)));
    }
}
