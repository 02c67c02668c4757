package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A list with no order column reads back in the order of its rows, which applications rely on. */
@Spec("2.7 Collections of Embeddable Classes and Basic Types")
class BagOrderTest extends PersistenceTest {
    @Entity(name = "Recipe")
    static class Recipe {
        @Id
        long id = 1;

        @ElementCollection
        List<String> steps = new ArrayList<>(List.of("wash", "cut", "boil"));
    }

    @BeforeEach
    void storeRecipe() {
        store(new Recipe());
    }

    private List<String> after(Consumer<List<String>> edit) {
        inTransaction(manager -> edit.accept(manager.find(Recipe.class, 1L).steps));
        return fromTransaction(manager -> List.copyOf(manager.find(Recipe.class, 1L).steps));
    }

    @Test
    void everyEditKeepsItsPlace() {
        assertThat(after(steps -> steps.add(1, "peel"))).containsExactly("wash", "peel", "cut", "boil");
        assertThat(after(steps -> steps.set(0, "rinse"))).containsExactly("rinse", "peel", "cut", "boil");
        assertThat(after(steps -> steps.add("rinse"))).containsExactly("rinse", "peel", "cut", "boil", "rinse");
        assertThat(after(steps -> steps.remove(4))).containsExactly("rinse", "peel", "cut", "boil");
    }

    @Test
    void aNewOrderOfTheSameElementsIsWritten() {
        assertThat(after(steps -> steps.add(steps.remove(0)))).containsExactly("cut", "boil", "wash");
    }

    @Test
    @ThawOnly("Hibernate writes every row anew")
    void anEditThatKeepsTheOrderWritesOnlyTheDifference() {
        assertThat(after(steps -> {
                    steps.remove("cut");
                    steps.add("serve");
                }))
                .containsExactly("wash", "boil", "serve");
        assertThat(jdbc.rowsWritten()).isEqualTo(2);
    }

    @Test
    void aRefilledBagHasJustItsNewElements() {
        assertThat(after(steps -> {
                    steps.clear();
                    db.execute("insert into Recipe_steps (Recipe_id, steps) values (1, 'stir')");
                    steps.addAll(List.of("wash", "fry"));
                }))
                .containsExactly("wash", "fry");
    }

    @Test
    void rowsThatNativeSqlDeletedAreWrittenAgain() {
        inTransaction(manager -> {
            List<String> steps = manager.find(Recipe.class, 1L).steps;
            assertThat(steps).hasSize(3);
            manager.createNativeQuery("delete from Recipe_steps").executeUpdate();
            steps.add("serve");
        });

        assertThat(db.column("select steps from Recipe_steps"))
                .containsExactlyInAnyOrder("wash", "cut", "boil", "serve");
    }
}
