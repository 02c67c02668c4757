package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Cascades through entities whose rows another transaction has changed since they were read. */
@Spec("3.3.7 Detached Entities")
class OutdatedGraphTest extends PersistenceTest {
    @Entity(name = "Orchard")
    static class Orchard {
        @Id
        long id = 1;

        @OneToMany(mappedBy = "orchard", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Tree> trees = new ArrayList<>();
    }

    @Entity(name = "Tree")
    static class Tree {
        @Id
        long id = 1;

        @ManyToOne(fetch = FetchType.LAZY)
        Orchard orchard;
    }

    @BeforeEach
    void plant() {
        Tree tree = new Tree();
        tree.orchard = new Orchard();
        tree.orchard.trees.add(tree);
        store(tree.orchard);
    }

    private Orchard detachedWithoutItsTree() {
        return fromTransaction(manager -> {
            Orchard orchard = manager.find(Orchard.class, 1L);
            assertThat(orchard.trees).hasSize(1);
            manager.clear();
            orchard.trees.clear();
            return orchard;
        });
    }

    @Test
    void aMergeRemovesAnOrphanThatWasUnlinkedMeanwhile() {
        Orchard orchard = detachedWithoutItsTree();
        db.execute("update Tree set orchard_id = null");

        inTransaction(manager -> manager.merge(orchard));

        assertThat(db.count("Tree")).isZero();
    }

    @Test
    @ThawOnly("Hibernate deletes the row from under its new owner")
    void aMergeKeepsAnOrphanThatHasMovedMeanwhile() {
        Orchard orchard = detachedWithoutItsTree();
        db.execute("insert into Orchard (id) values (2)");
        db.execute("update Tree set orchard_id = 2");

        inTransaction(manager -> manager.merge(orchard));

        assertThat(db.rows("select id, orchard_id from Tree")).containsExactly(row(1, 2));
    }

    @Test
    void aFlushPersistsADetachedElementWhoseRowIsGone() {
        em.detach(em.find(Orchard.class, 1L).trees.get(0));
        db.execute("delete from Tree");

        begin();
        commit();

        assertThat(db.rows("select id, orchard_id from Tree")).containsExactly(row(1, 1));
    }

    @Test
    @ThawOnly("Hibernate inserts it again, and fails")
    void aFlushPassesOverADetachedElementThatHasItsRow() {
        begin();
        em.detach(em.find(Orchard.class, 1L).trees.get(0));
        commit();

        assertThat(jdbc.rowsWritten()).isZero();
    }
}
