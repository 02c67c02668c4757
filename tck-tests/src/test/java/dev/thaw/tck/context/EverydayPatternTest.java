package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.SecondConnection;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What applications do although the specification leaves it open. */
@Spec("3.3 Entity Instance's Life Cycle")
class EverydayPatternTest extends PersistenceTest {
    @Entity(name = "Folder")
    static class Folder {
        @Id
        long id;

        String name;

        @OneToMany(mappedBy = "folder")
        List<Sheet> sheets = new ArrayList<>();

        @OneToOne(mappedBy = "covered")
        Sheet cover;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "folder_id")
        List<Clip> clips = new ArrayList<>();

        Folder() {}

        Folder(long id, String name) {
            this.id = id;
            this.name = name;
        }
    }

    @Entity(name = "Sheet")
    static class Sheet {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Folder folder;

        @OneToOne
        Folder covered;
    }

    @Entity(name = "Clip")
    static class Clip {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    record Spot(Long folder, Integer page) {}

    @Entity(name = "Tab")
    @IdClass(Spot.class)
    static class Tab {
        @Id
        @ManyToOne
        Folder folder;

        @Id
        Integer page;
    }

    @Test
    void theIdOfANewEntityShowsThePartsThatAreSet() {
        Tab tab = new Tab();
        tab.folder = new Folder(1, "old");

        assertThat(factory.getPersistenceUnitUtil().getIdentifier(tab)).isEqualTo(new Spot(1L, null));
    }

    @Test
    @ThawOnly("Hibernate's count depends on the cascades")
    void mergeLoadsTheFirstCollectionWithItsOwner() {
        Folder detached = new Folder(1, "new");
        begin();
        em.merge(detached);

        assertThat(jdbc.selects()).hasSizeLessThanOrEqualTo(2);
        commit();
        assertThat(db.column("select name from Folder")).containsExactly("new");
    }

    @BeforeEach
    void storeFolder() {
        store(new Folder(1, "old"));
    }

    @Test
    void anInverseCollectionMayHoldANewEntityUntilItIsPersisted() {
        begin();
        Sheet sheet = new Sheet();
        sheet.folder = em.find(Folder.class, 1L);
        sheet.folder.sheets.add(sheet);
        em.flush();
        em.persist(sheet);
        commit();

        assertThat(db.column("select folder_id from Sheet")).containsExactly(1L);
    }

    @Test
    @ThawOnly("the setting is Thaw's")
    void aStrictUnitRefusesThatAndAnIdOfAnotherNumberType() {
        try (EntityManagerFactory strict = unit(Folder.class, Sheet.class, Clip.class)
                .schemaAction("none")
                .property("thaw.strict", true)
                .build()) {
            assertThatThrownBy(() -> strict.runInTransaction(
                            manager -> manager.find(Folder.class, 1L).sheets.add(new Sheet())))
                    .hasRootCauseInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("Folder.sheets");
            assertThatThrownBy(() -> strict.runInTransaction(manager -> manager.find(Folder.class, 1)))
                    .isInstanceOf(IllegalArgumentException.class);
        }
        assertThat(em.find(Folder.class, 1)).isNotNull();
    }

    @Test
    void anInverseOneToOneMayNotHoldANewEntity() {
        begin();
        em.find(Folder.class, 1L).cover = new Sheet();

        assertThatThrownBy(this::commit).hasCauseInstanceOf(IllegalStateException.class);
    }

    @Test
    void askingForAnUnknownGraphLeavesTheTransactionAlone() {
        begin();

        assertThatThrownBy(() -> em.getEntityGraph("none")).isInstanceOf(IllegalArgumentException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isFalse();
        rollback();
    }

    @Test
    void mergingANewInstanceReplacesARemovedEntityWithItsId() {
        begin();
        em.remove(em.find(Folder.class, 1L));
        em.merge(new Folder(1, "new"));
        commit();

        assertThat(db.column("select name from Folder")).containsExactly("new");
    }

    @Test
    void aReferenceMayPointAheadAtAnEntityThatIsPersistedLater() {
        begin();
        Sheet sheet = new Sheet();
        sheet.folder = em.getReference(Folder.class, 2L);
        em.persist(new Folder(2, "later"));
        em.persist(sheet);
        commit();

        assertThat(db.column("select folder_id from Sheet")).containsExactly(2L);
    }

    @Test
    void mergingAManagedEntityKeepsItsCollectionsLive() {
        begin();
        Folder folder = em.find(Folder.class, 1L);
        List<Clip> clips = folder.clips;
        clips.add(new Clip());
        em.merge(folder);
        clips.add(new Clip());
        commit();

        assertThat(db.column("select folder_id from Clip")).containsExactly(1L, 1L);
    }

    @Test
    @ThawOnly("Hibernate deletes an orphan even if another owner has taken it")
    void anElementThatOutlivesItsOwnerIsAnOrphanOnceTheNextLetsGo() {
        Folder stored = new Folder(2, "leaving");
        stored.clips.addAll(List.of(new Clip(), new Clip()));
        store(stored);
        begin();
        Folder leaving = em.find(Folder.class, 2L);
        List<Clip> taken = em.find(Folder.class, 1L).clips;
        taken.addAll(leaving.clips);
        leaving.clips.clear();
        em.remove(leaving);
        taken.remove(0);
        commit();

        assertThat(db.rows("select id, folder_id from Clip")).containsExactly(SecondConnection.row(taken.get(0).id, 1));
    }

    @Test
    void anElementThatComesToAStoredOwnerAndLeavesBeforeAFlushIsNoOrphan() {
        begin();
        Folder folder = em.find(Folder.class, 1L);
        folder.clips.add(new Clip());
        em.persist(folder);
        folder.clips.clear();
        commit();

        assertThat(db.column("select folder_id from Clip")).containsExactly((Object) null);
    }
}
