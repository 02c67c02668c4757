package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

@Spec("2.8 Collections of Embeddable Classes and Basic Types")
class ElementCollectionTest extends MappingTest {
    enum Colour {
        RED,
        GREEN,
        BLUE
    }

    @Embeddable
    record Line(@Column(length = 20) String item, Integer quantity) implements Serializable {}

    @Embeddable
    static class Vote extends Model {
        int stars;

        @ManyToOne
        Tag topic;

        static Vote of(int stars, Tag topic) {
            Vote vote = new Vote();
            vote.stars = stars;
            vote.topic = topic;
            return vote;
        }
    }

    @Entity(name = "Box")
    static class Box extends Model {
        @Id
        Long id = 1L;

        @Version
        int version;

        @ElementCollection
        Collection<String> bag = new ArrayList<>();

        @ElementCollection(fetch = FetchType.EAGER)
        @Enumerated(EnumType.STRING)
        Set<Colour> colours = new HashSet<>();

        @ElementCollection
        @OrderColumn
        List<String> steps = new ArrayList<>();

        @ElementCollection
        @OrderBy("desc")
        List<Integer> scores = new ArrayList<>();

        @ElementCollection
        SortedSet<String> words = new TreeSet<>();

        @ElementCollection
        @CollectionTable(name = "box_line", joinColumns = @JoinColumn(name = "box"))
        @AttributeOverride(name = "item", column = @Column(name = "product", length = 20))
        Set<Line> lines = new HashSet<>();

        @ElementCollection
        @OrderBy("stars desc")
        List<Vote> votes = new ArrayList<>();

        @ElementCollection
        @OrderColumn(name = "place")
        List<Vote> ranking = new ArrayList<>();
    }

    private void roundTripBox(BiConsumer<Box, EntityManager> fill, BiConsumer<Box, EntityManager> change) {
        roundTrip(
                manager -> {
                    Box box = new Box();
                    fill.accept(box, manager);
                    return box;
                },
                change);
    }

    @Test
    void aBagKeepsDuplicates() {
        roundTripBox((box, manager) -> box.bag.addAll(List.of("a", "a", "a", "b")), (box, manager) -> {
            box.bag.remove("a");
            box.bag.add("b");
        });
    }

    @Test
    void aSetOfEnumsIsStoredByName() {
        roundTripBox((box, manager) -> box.colours.addAll(List.of(Colour.RED, Colour.BLUE)), (box, manager) -> {
            box.colours.remove(Colour.RED);
            box.colours.add(Colour.GREEN);
        });

        Box box = new Box();
        box.colours.add(Colour.BLUE);
        store(box);
        assertThat(db.column("select colours from Box_colours")).containsExactly("BLUE");
    }

    @Test
    @Spec("11.1.44 OrderColumn Annotation")
    void anOrderColumnKeepsPositionsThroughInsertsAndRemovals() {
        roundTripBox((box, manager) -> box.steps.addAll(List.of("c", "a", "c", "b")), (box, manager) -> {
            box.steps.remove(0);
            box.steps.add(1, "z");
            box.steps.add("y");
        });
        roundTripBox((box, manager) -> box.steps.addAll(List.of("c", "a", "b")), (box, manager) -> box.steps.remove(1));
    }

    @Test
    @Spec("11.1.43 OrderBy Annotation")
    void valuesComeInTheOrderAskedFor() {
        Box box = new Box();
        box.scores.addAll(List.of(2, 9, 4));
        box.words.addAll(List.of("b", "c", "a"));
        box.votes.addAll(List.of(Vote.of(1, null), Vote.of(5, null), Vote.of(3, null)));
        store(box);

        Box found = em.find(Box.class, 1L);
        assertThat(found.scores).containsExactly(9, 4, 2);
        assertThat(found.words).containsExactly("a", "b", "c");
        assertThat(found.votes).map(vote -> vote.stars).containsExactly(5, 3, 1);
    }

    @Test
    void recordsWithNullPartsCanBeRemovedOneByOne() {
        roundTripBox(
                (box, manager) -> box.lines.addAll(List.of(new Line("a", 1), new Line("b", 2))), (box, manager) -> {
                    box.lines.remove(new Line("a", 1));
                    box.lines.add(new Line("c", null));
                });
        assertThat(catalog().columns("box_line")).containsOnly("box!", "product", "quantity");
    }

    @Test
    @ThawOnly("Hibernate deletes with '= null', so the row stays")
    void anElementWithANullPartIsDeleted() {
        roundTripBox(
                (box, manager) -> box.lines.addAll(List.of(new Line("a", null), new Line("b", 2), new Line("c", 3))),
                (box, manager) -> box.lines.remove(new Line("a", null)));
    }

    @Test
    void elementsThatChangeInPlaceAreWritten() {
        roundTripBox(
                (box, manager) -> {
                    box.votes.addAll(List.of(Vote.of(4, Tag.tag(manager, 1)), Vote.of(2, Tag.tag(manager, 2))));
                    box.ranking.addAll(List.of(Vote.of(1, Tag.tag(manager, 1)), Vote.of(2, null)));
                },
                (box, manager) -> {
                    box.votes.get(0).stars = 5;
                    box.ranking.get(1).topic = Tag.tag(manager, 3);
                });
    }

    @Test
    void aNewCollectionReplacesTheOldRows() {
        roundTripBox(
                (box, manager) -> {
                    box.bag.add("a");
                    box.steps.addAll(List.of("a", "b"));
                },
                (box, manager) -> {
                    box.bag = list("b", "c");
                    box.steps = list();
                });
    }
}
