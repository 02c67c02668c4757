package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SecondaryTable;
import java.io.Serializable;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Mappings inside one another, where each needs the other's columns. */
@Spec("11.3 Examples of the Application of Annotations for Object/Relational Mapping")
class NestedMappingTest extends MappingTest {
    enum Kind {
        SMALL,
        LARGE
    }

    @Embeddable
    record Slot(@Enumerated(EnumType.STRING) Kind kind, LocalDate since) implements Serializable {}

    @Embeddable
    record Label(Slot slot, @ManyToOne Tag topic) implements Serializable {}

    @Entity(name = "Piece")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Piece extends Model {
        @Id
        Long id;

        @Column(length = 10, unique = true)
        String code;

        static <T extends Piece> T numbered(T piece, long id) {
            piece.id = id;
            piece.code = "c" + id;
            return piece;
        }
    }

    @Entity(name = "Screw")
    static class Screw extends Piece {
        int length;
    }

    @Entity(name = "Kit")
    static class Kit extends Model {
        @Id
        UUID id = UUID.randomUUID();

        Label label;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "kit")
        @OrderColumn
        List<Piece> pieces = new ArrayList<>();

        @ManyToMany(cascade = CascadeType.ALL)
        @MapKey(name = "code")
        Map<String, Piece> spares = new HashMap<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinTable(name = "kit_slot")
        Map<Slot, Piece> bySlot = new HashMap<>();

        @ElementCollection
        @OrderBy("slot.since desc")
        List<Label> history = new ArrayList<>();
    }

    @Entity(name = "Node")
    static class Node extends Model {
        @Id
        @GeneratedValue
        Long id;

        String name;

        @ManyToOne(fetch = FetchType.LAZY)
        Node parent;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderColumn
        List<Node> children = new ArrayList<>();

        @ManyToMany
        Set<Node> links = new HashSet<>();

        Node add(String name) {
            Node child = new Node();
            child.name = name;
            child.parent = this;
            children.add(child);
            return child;
        }
    }

    @Entity(name = "Dated")
    static class Dated extends Model {
        @EmbeddedId
        Slot id = new Slot(Kind.LARGE, LocalDate.of(2020, 1, 2));

        @OneToOne(mappedBy = "dated", cascade = CascadeType.ALL, orphanRemoval = true)
        Annex annex;
    }

    @Entity(name = "Annex")
    @SecondaryTable(name = "annex_more")
    static class Annex extends Model {
        @Id
        @OneToOne
        Dated dated;

        @Column(table = "annex_more")
        String remark = "a";

        @ElementCollection
        List<String> notes = list("b");
    }

    private static Slot slot(int day) {
        return new Slot(Kind.SMALL, LocalDate.of(2020, 1, day));
    }

    @Test
    void recordsHoldRecordsAndReferences() {
        roundTrip(
                manager -> {
                    Kit kit = new Kit();
                    kit.label = new Label(slot(1), Tag.tag(manager, 1));
                    kit.history.addAll(
                            List.of(new Label(slot(3), Tag.tag(manager, 2)), new Label(slot(2), Tag.tag(manager, 3))));
                    return kit;
                },
                (kit, manager) -> {
                    kit.label = new Label(null, Tag.tag(manager, 2));
                    kit.history.add(0, new Label(slot(4), Tag.tag(manager, 1)));
                });
    }

    @Test
    void anOrderedOneWayListSpansTheTablesOfAHierarchy() {
        roundTrip(
                manager -> {
                    Kit kit = new Kit();
                    kit.pieces.addAll(List.of(Piece.numbered(new Screw(), 1), Piece.numbered(new Piece(), 2)));
                    return kit;
                },
                (kit, manager) -> {
                    Collections.reverse(kit.pieces);
                    kit.pieces.add(1, Piece.numbered(new Screw(), 3));
                });
    }

    @Test
    void mapsHoldEntitiesOfSeveralTables() {
        roundTrip(
                manager -> {
                    Kit kit = new Kit();
                    kit.spares.put("c1", Piece.numbered(new Screw(), 1));
                    kit.bySlot.put(slot(1), Piece.numbered(new Piece(), 2));
                    return kit;
                },
                (kit, manager) -> {
                    kit.spares.put("c3", Piece.numbered(new Piece(), 3));
                    kit.bySlot.put(slot(1), Piece.numbered(new Screw(), 4));
                });
    }

    @Test
    @Spec("11.1.9 Column Annotation")
    void theTableOfASubclassInheritsUniqueColumns() {
        Screw twin = Piece.numbered(new Screw(), 2);
        twin.code = "c1";

        assertThatThrownBy(() -> store(Piece.numbered(new Screw(), 1), twin))
                .hasRootCauseInstanceOf(SQLException.class);
    }

    @Test
    void aTreeWithLinksAcrossIt() {
        roundTrip(
                manager -> {
                    Node root = new Node();
                    root.add("a").add("a1").links.add(root.add("b"));
                    return root;
                },
                (root, manager) -> {
                    root.add("c").add("c1");
                    Collections.swap(root.children, 0, 2);
                });
    }

    @Test
    void aDerivedCompositeIdIsTheKeyOfFurtherTables() {
        roundTrip(
                manager -> {
                    Dated dated = new Dated();
                    dated.annex = new Annex();
                    dated.annex.dated = dated;
                    return dated;
                },
                (dated, manager) -> {
                    dated.annex.remark = "c";
                    dated.annex.notes.add("d");
                });
    }
}
