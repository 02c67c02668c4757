package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Version;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The order of updates is the order of row locks, on which programs rely to avoid deadlocks. */
@Spec("3.3.4 Synchronization to the Database")
class UpdateOrderTest extends PersistenceTest {
    /** Its class sorts first, and its entity name last. */
    @Entity(name = "zebra")
    static class Apple {
        @Id
        long id;

        @Column(unique = true)
        String code;

        @ElementCollection
        Set<String> tags = new HashSet<>();
    }

    @Entity(name = "pear")
    static class Pear {
        @Id
        long id;

        String code;
    }

    @Entity(name = "plum")
    @SecondaryTable(name = "stone")
    static class Plum {
        @Id
        long id;

        @Version
        int version;

        @Column(table = "stone")
        Integer weight = 1;
    }

    @BeforeEach
    void storeTwoOfEach() {
        for (long id : List.of(9L, 10L)) {
            db.execute("insert into zebra (id, code) values (?, ?)", id, "old" + id);
            db.execute("insert into pear (id) values (?)", id);
        }
    }

    /** Each written row as its table and the last number bound, which is an id. */
    private List<String> rowsWritten() {
        return jdbc.writes().stream()
                .flatMap(write -> write.boundRows().stream()
                        .map(row -> write.text().replaceAll("(update|insert into) (\\w+).*", "$2 ")
                                + row.stream()
                                        .filter(Long.class::isInstance)
                                        .reduce((first, last) -> last)
                                        .orElseThrow()))
                .toList();
    }

    private static void changeAll(EntityManager manager) {
        for (long id : List.of(10L, 9L)) {
            manager.find(Pear.class, id).code = "new";
            manager.find(Apple.class, id).code = "new" + id;
        }
    }

    private void ordered(Consumer<EntityManager> work) {
        try (EntityManagerFactory sorting = unit(UpdateOrderTest.class)
                .schemaAction("none")
                .property("hibernate.order_updates", "true")
                .build()) {
            jdbc.clear();
            sorting.runInTransaction(work);
        }
    }

    @Test
    void updatesGoInTheOrderOfLoading() {
        inTransaction(UpdateOrderTest::changeAll);

        assertThat(rowsWritten()).containsExactly("pear 10", "zebra 10", "pear 9", "zebra 9");
    }

    @Test
    void anUpdateThatFreesAValueInTimeStaysInItsPlace() {
        inTransaction(manager -> {
            manager.find(Pear.class, 9L).code = "new";
            manager.find(Apple.class, 9L).code = "new";
            manager.find(Apple.class, 10L).code = "old9";
        });

        assertThat(rowsWritten()).containsExactly("pear 9", "zebra 9", "zebra 10");
    }

    @Test
    void orderedUpdatesGoByClassAndThenById() {
        ordered(UpdateOrderTest::changeAll);

        assertThat(rowsWritten()).containsExactly("zebra 9", "zebra 10", "pear 9", "pear 10");
    }

    @Test
    void orderedCollectionsGoByTheIdOfTheirOwner() {
        ordered(manager -> List.of(10L, 9L)
                .forEach(id -> manager.find(Apple.class, id).tags.add("ripe")));

        assertThat(rowsWritten()).containsExactly("zebra_tags 9", "zebra_tags 10");
    }

    @Test
    @ThawOnly("Hibernate does not batch by default")
    void theTablesOfAVersionedEntityAreBatchedBehindItsLock() {
        store(LongStream.range(0, 20)
                .mapToObj(id -> {
                    var plum = new Plum();
                    plum.id = id;
                    return plum;
                })
                .toArray());
        inTransaction(manager -> manager.createQuery("select p from plum p", Plum.class)
                .getResultList()
                .forEach(plum -> plum.weight = 2));

        assertThat(jdbc.writes()).hasSize(2);
    }
}
