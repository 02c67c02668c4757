package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.ThawSession;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which entities a read-only hint or default covers. */
@Spec("3.3.4 Synchronization to the Database")
class ReadOnlyTest extends PersistenceTest {
    private static final String HINT = "org.hibernate.readOnly";

    @Entity(name = "Spot")
    static class Spot {
        @Id
        String name;

        boolean edited;

        @ManyToOne(fetch = FetchType.LAZY)
        Spot later;

        @ManyToOne
        Spot along;

        @OneToMany
        @JoinColumn(name = "holder")
        List<Spot> parts = new ArrayList<>();

        static Spot of(String name) {
            Spot spot = new Spot();
            spot.name = name;
            return spot;
        }

        public void editAll() {
            edited = true;
            Stream.concat(Stream.of(later, along), parts.stream())
                    .filter(Objects::nonNull)
                    .forEach(Spot::editAll);
        }
    }

    @Embeddable
    static class Sign {
        String text = "old";
    }

    @Entity(name = "Board")
    static class Board {
        @Id
        long id = 1;

        @ElementCollection
        @OrderColumn
        List<Sign> signs = new ArrayList<>(List.of(new Sign()));

        public void repaint() {
            signs.get(0).text = "new";
        }
    }

    @BeforeEach
    void storeSpots() {
        Spot root = Spot.of("root");
        root.later = Spot.of("lazy");
        root.later.along = Spot.of("beyond");
        root.along = Spot.of("eager");
        root.parts.add(Spot.of("element"));
        store(root.later.along, root.later, root.along, root.parts.get(0), root, new Board());
        begin();
    }

    private TypedQuery<Spot> query(String joins) {
        return em.createQuery("select s from Spot s " + joins + " where s.name = 'root'", Spot.class)
                .setHint(HINT, true);
    }

    /** By name, as Hibernate's {@code Session} is not always on the class path. */
    private void setDefault(boolean readOnly) throws ReflectiveOperationException {
        if (em.getClass().getName().startsWith("org.hibernate.")) {
            em.getClass().getMethod("setDefaultReadOnly", boolean.class).invoke(em, readOnly);
        } else {
            em.unwrap(ThawSession.class).setDefaultReadOnly(readOnly);
        }
    }

    /** Edits every entity, and names those whose edit was dropped. */
    private List<Object> frozen() {
        em.find(Spot.class, "root").editAll();
        commit();
        return db.column("select name from Spot where edited = false");
    }

    @Test
    void aHintCoversWhatTheQueryLoadsAndTheReferencesThatItMakes() {
        query("").getResultList();

        assertThat(frozen()).containsExactlyInAnyOrder("root", "lazy", "eager");
    }

    @Test
    void aHintOnFindDoesTheSame() {
        em.find(Spot.class, "root", Map.of(HINT, true));

        assertThat(frozen()).containsExactlyInAnyOrder("root", "lazy", "eager");
    }

    @Test
    void aHintCoversWhatAGraphLoads() {
        EntityGraph<Spot> graph = em.createEntityGraph(Spot.class);
        graph.addAttributeNodes("parts");
        query("").setHint("jakarta.persistence.loadgraph", graph).getResultList();

        assertThat(frozen()).containsExactlyInAnyOrder("root", "lazy", "eager", "element");
    }

    @Test
    void whatTheContextHadBeforeStaysWritable() {
        em.find(Spot.class, "root");
        query("join fetch s.later join fetch s.parts").getResultList();

        assertThat(frozen()).containsExactlyInAnyOrder("beyond", "element");
    }

    @Test
    void aReferenceKeepsWhatItWasMadeWith() {
        em.getReference(Spot.class, "root");
        query("").getResultList();
        em.createQuery("select s from Spot s").getResultList();

        assertThat(frozen()).containsExactlyInAnyOrder("lazy", "eager");
    }

    @Test
    void aStreamCoversOnlyItsRows() {
        try (Stream<Spot> spots = query("").getResultStream()) {
            assertThat(spots.toList()).hasSize(1);
        }

        assertThat(frozen()).containsExactly("root");
    }

    @Test
    void soDoesANativeStream() {
        try (Stream<?> spots = em.createNativeQuery("select * from Spot where name = 'root'", Spot.class)
                .setHint("org.hibernate.readOnly", true)
                .getResultStream()) {
            assertThat(spots.toList()).hasSize(1);
        }

        assertThat(frozen()).containsExactly("root");
    }

    @Test
    void aLazyLoadFollowsTheDefaultOfItsTime() throws ReflectiveOperationException {
        em.find(Spot.class, "root");
        setDefault(true);

        assertThat(frozen()).containsExactlyInAnyOrder("beyond", "element");
    }

    @Test
    void theDefaultCoversAReference() throws ReflectiveOperationException {
        setDefault(true);
        em.getReference(Spot.class, "root");
        setDefault(false);

        assertThat(frozen()).containsExactly("root");
    }

    @Test
    void theHintIsNoPropertyOfTheManagerNorOfARefresh() {
        em.setProperty(HINT, true);
        em.refresh(em.getReference(Spot.class, "root"), Map.of(HINT, true));

        assertThat(frozen()).isEmpty();
    }

    @Test
    void persistingARemovedEntityMakesItWritable() {
        Spot root = query("").getSingleResult();
        root.editAll();
        for (Spot spot : List.of(root, root.later)) {
            em.remove(spot);
            em.persist(spot);
        }

        assertThat(frozen()).containsExactly("eager");
    }

    @Test
    void persistingARemovedEntityLeavesItsElementsReadOnly() {
        Board board = em.createQuery("select b from Board b", Board.class)
                .setHint(HINT, true)
                .getSingleResult();
        em.remove(board);
        em.persist(board);

        assertThat(signAfterRepainting()).isEqualTo("old");
    }

    private Object signAfterRepainting() {
        em.find(Board.class, 1L).repaint();
        commit();
        return db.value("select text from Board_signs");
    }

    @Test
    void anEditInsideAnElementIsDropped() {
        em.createQuery("select b from Board b").setHint(HINT, true).getResultList();

        assertThat(signAfterRepainting()).isEqualTo("old");
    }

    @Test
    void soItIsWhereTheQueryHasFilledAWritableReference() {
        em.getReference(Board.class, 1L);
        em.createQuery("select b from Board b").setHint(HINT, true).getResultList();

        assertThat(signAfterRepainting()).isEqualTo("old");
    }

    @Test
    void andWhereAReferenceLoadsUnderTheDefault() throws ReflectiveOperationException {
        Board board = em.getReference(Board.class, 1L);
        setDefault(true);
        board.repaint();

        assertThat(signAfterRepainting()).isEqualTo("old");
    }

    @Test
    void butNotWhereAReadOnlyReferenceLoadsWithoutIt() throws ReflectiveOperationException {
        setDefault(true);
        Board board = em.getReference(Board.class, 1L);
        setDefault(false);
        board.repaint();

        assertThat(signAfterRepainting()).isEqualTo("new");
    }

    @Test
    void aRefreshMakesTheElementsOfAWritableReferenceWritableAgain() {
        Board board = em.getReference(Board.class, 1L);
        em.createQuery("select b from Board b").setHint(HINT, true).getResultList();
        em.refresh(board);

        assertThat(signAfterRepainting()).isEqualTo("new");
    }
}
