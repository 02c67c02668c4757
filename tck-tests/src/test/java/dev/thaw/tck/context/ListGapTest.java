package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An inverse list whose order column has gaps, as deleting an element behind its back leaves them. */
@Spec("11.1.44 OrderColumn Annotation")
class ListGapTest extends PersistenceTest {
    @Entity(name = "Train")
    static class Train {
        @Id
        long id = 1;

        String driver;

        @OneToMany(mappedBy = "train", cascade = CascadeType.ALL)
        @OrderColumn(name = "place")
        List<Wagon> wagons = new ArrayList<>();

        void couple(long number) {
            Wagon wagon = new Wagon();
            wagon.id = number;
            wagon.train = this;
            wagons.add(wagon);
        }
    }

    @Entity(name = "Wagon")
    static class Wagon {
        @Id
        long id;

        @ManyToOne
        Train train;
    }

    private Train train;

    @BeforeEach
    void loadTrainWithGaps() {
        Train whole = new Train();
        List.of(0, 1, 2, 3, 4).forEach(whole::couple);
        store(whole);
        inTransaction(manager ->
                manager.createQuery("delete from Wagon w where w.id in (0, 3)").executeUpdate());
        begin();
        train = em.find(Train.class, 1L);
        assertThat(train.wagons).hasSize(5);
    }

    /** After two flushes, as the list itself keeps its nulls. */
    private List<String> committedPlaces() {
        em.flush();
        commit();
        return db.column("select place from Wagon where train_id = 1 order by id").stream()
                .map(String::valueOf)
                .toList();
    }

    @Test
    void theyStayWhileItIsOnlyRead() {
        train.driver = "Ines";

        assertThat(committedPlaces()).containsExactly("1", "2", "4");
    }

    @Test
    void anAdditionClosesThem() {
        train.couple(9);

        assertThat(committedPlaces()).containsExactly("0", "1", "2", "3");
    }

    @Test
    void soDoesARemoval() {
        train.wagons.remove(1).train = null;

        assertThat(committedPlaces()).containsExactly("0", "1");
    }

    @Test
    void soDoesEachNewOrder() {
        Collections.swap(train.wagons, 1, 2);
        em.flush();
        Collections.swap(train.wagons, 2, 4);

        assertThat(committedPlaces()).containsExactly("2", "0", "1");
    }

    @Test
    void aMergeOfTheEditedListClosesThemToo() {
        em.clear();
        train.couple(9);
        em.merge(train);

        assertThat(committedPlaces()).containsExactly("0", "1", "2", "3");
    }

    @Test
    void aMergeOfTheUneditedListLeavesThem() {
        em.clear();
        em.merge(train);

        assertThat(committedPlaces()).containsExactly("1", "2", "4");
    }
}
