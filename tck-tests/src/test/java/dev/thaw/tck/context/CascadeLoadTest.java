package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.HashSet;
import java.util.Set;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Test;

/** How far the cascades of {@code merge} and {@code refresh} load, along references that they pass. */
@Spec("3.3.9 Load State")
class CascadeLoadTest extends PersistenceTest {
    @Entity(name = "Chapter")
    static class Chapter {
        @Id
        long id;

        String title = "draft";

        @OneToOne(fetch = FetchType.LAZY, cascade = CascadeType.ALL)
        Chapter next;

        @ManyToOne(cascade = CascadeType.REFRESH)
        Volume volume;
    }

    @Entity(name = "Volume")
    static class Volume {
        @Id
        long id = 1;

        @OneToMany(mappedBy = "volume", fetch = FetchType.EAGER, cascade = CascadeType.ALL)
        Set<Chapter> chapters = new HashSet<>();
    }

    @Entity(name = "Figure")
    static class Figure {
        @Id
        long id = 1;
    }

    @Entity(name = "Chart")
    static class Chart extends Figure {
        @OneToMany(cascade = CascadeType.ALL)
        Set<Legend> legends = new HashSet<>();
    }

    @Entity(name = "Legend")
    static class Legend {
        @Id
        long id = 1;

        @OneToMany(cascade = CascadeType.ALL)
        Set<Symbol> symbols = new HashSet<>();
    }

    @Entity(name = "Symbol")
    static class Symbol {
        @Id
        long id = 1;
    }

    @Entity(name = "Poster")
    static class Poster {
        @Id
        long id = 1;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.ALL)
        Figure figure;
    }

    private static Chapter chapter(long id, Chapter next, Volume volume) {
        var chapter = new Chapter();
        chapter.id = id;
        chapter.next = next;
        chapter.volume = volume;
        return chapter;
    }

    private Object titleAfterRefreshOfFirst(long id) {
        inTransaction(manager -> {
            manager.find(Chapter.class, id).title = "edited";
            manager.refresh(manager.find(Chapter.class, 1L));
        });
        return db.value("select title from Chapter where id = ?", id);
    }

    @Test
    void aRefreshFollowsALazyReferenceOnce() {
        store(chapter(1, chapter(2, chapter(3, null, null), null), null));

        assertThat(titleAfterRefreshOfFirst(2)).isEqualTo("draft");
        assertThat(titleAfterRefreshOfFirst(3)).isEqualTo("edited");
    }

    @Test
    void aRefreshDoesNotComeRoundToSiblings() {
        var volume = new Volume();
        store(volume, chapter(1, null, volume), chapter(2, null, volume));

        assertThat(titleAfterRefreshOfFirst(2)).isEqualTo("edited");
    }

    @Test
    void aMergeLoadsTheCollectionsOfATargetsSubclass() {
        var poster = new Poster();
        poster.figure = new Chart();
        store(poster);
        Poster detached = fromTransaction(manager -> manager.find(Poster.class, 1L));

        Poster merged = fromTransaction(manager -> manager.merge(detached));

        assertThat(((Chart) Hibernate.unproxy(merged.figure)).legends).isEmpty();
    }

    @Test
    void aMergeLoadsWhatCascadesFromAnEntityThatDidNotComeWithTheRoot() {
        var chart = new Chart();
        store(new Poster(), chart);
        var poster = new Poster();
        poster.figure = fromTransaction(manager -> manager.find(Chart.class, 1L));

        Poster merged = fromTransaction(manager -> manager.merge(poster));

        assertThat(((Chart) merged.figure).legends).isEmpty();
    }

    @Test
    void aMergeLoadsNothingForAnEntityThatCameWithAnother() {
        var chart = new Chart();
        chart.legends.add(new Legend());
        store(new Poster(), chart);
        var poster = new Poster();
        poster.figure = fromTransaction(manager -> {
            Chart found = manager.find(Chart.class, 1L);
            Hibernate.initialize(found.legends);
            return found;
        });

        Poster merged = fromTransaction(manager -> manager.merge(poster));

        assertThat(((Chart) merged.figure).legends)
                .hasSize(1)
                .noneMatch(legend -> Hibernate.isInitialized(legend.symbols));
    }
}
