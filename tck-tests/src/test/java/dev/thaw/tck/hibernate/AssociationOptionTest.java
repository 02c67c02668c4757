package dev.thaw.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.annotations.BatchSize;
import org.hibernate.annotations.Cascade;
import org.hibernate.annotations.CascadeType;
import org.hibernate.annotations.Fetch;
import org.hibernate.annotations.FetchMode;
import org.hibernate.annotations.NotFound;
import org.hibernate.annotations.NotFoundAction;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.SQLOrder;
import org.hibernate.annotations.SortComparator;
import org.hibernate.annotations.SortNatural;
import org.junit.jupiter.api.Test;

/** Hibernate's annotations and leniencies for associations and collections. */
@Spec("2.11 Entity Relationships")
@SuppressWarnings("removal") // applications still use Cascade
class AssociationOptionTest extends PersistenceTest {
    public static class LongestFirst implements Comparator<String> {
        @Override
        public int compare(String a, String b) {
            return b.length() - a.length();
        }
    }

    @Entity(name = "Folder")
    @BatchSize(size = 10)
    static class Folder {
        @Id
        Long id = 1L;

        @OneToMany(mappedBy = "folder")
        @OnDelete(action = OnDeleteAction.CASCADE)
        @Cascade(CascadeType.PERSIST)
        @Fetch(FetchMode.SUBSELECT)
        @SQLOrder("lower(title) desc, id")
        List<Sheet> sheets = new ArrayList<>();

        @OneToMany(mappedBy = "folder")
        @OrderBy("title nulls first")
        List<Sheet> untitledFirst = new ArrayList<>();

        @OneToMany(mappedBy = "folder")
        @OrderBy("page_count desc")
        List<Sheet> byColumn = new ArrayList<>();

        @OneToMany(mappedBy = "shelfId")
        List<Sheet> shelved = new ArrayList<>();

        @ElementCollection
        @SortNatural
        Set<String> alphabet = new TreeSet<>();

        @ElementCollection
        @SortComparator(LongestFirst.class)
        SortedSet<String> byLength = new TreeSet<>(new LongestFirst());

        @ElementCollection
        @Fetch(FetchMode.JOIN)
        Set<String> joined = new HashSet<>();

        Sheet add(long id, String title) {
            Sheet sheet = new Sheet();
            sheet.id = id;
            sheet.title = title;
            sheet.pages = (int) id;
            sheet.folder = this;
            sheets.add(sheet);
            return sheet;
        }
    }

    @Entity(name = "Sheet")
    static class Sheet {
        @Id
        Long id = 1L;

        String title;

        @Column(name = "page_count")
        int pages;

        Long shelfId;

        @ManyToOne
        Folder folder;
    }

    @Entity(name = "Shortcut")
    static class Shortcut {
        @Id
        Long id = 1L;

        @ManyToOne
        @OnDelete(action = OnDeleteAction.SET_NULL)
        Folder home;

        @ManyToOne(fetch = FetchType.LAZY)
        @NotFound(action = NotFoundAction.IGNORE)
        Folder last;
    }

    private List<Long> ids(Function<Folder, List<Sheet>> collection) {
        return collection.apply(em.find(Folder.class, 1L)).stream()
                .map(sheet -> sheet.id)
                .toList();
    }

    @Test
    void theDatabaseDeletesOrClearsWhatPointsAtARemovedRow() {
        Folder folder = new Folder();
        folder.add(1, "a");
        Shortcut shortcut = new Shortcut();
        shortcut.home = folder;
        store(folder, shortcut);
        assertThat(db.count("Sheet")).isEqualTo(1);
        inTransaction(manager -> manager.remove(manager.find(Folder.class, 1L)));

        assertThat(db.count("Sheet")).isZero();
        assertThat(db.value("select home_id from Shortcut")).isNull();
    }

    @Test
    void aKeyThatPointsNowhereReadsAsNull() {
        store(new Shortcut());
        db.execute("update Shortcut set last_id = 99");

        assertThat(em.find(Shortcut.class, 1L).last).isNull();
        assertThat(newManager()
                        .createQuery("select s from Shortcut s", Shortcut.class)
                        .getSingleResult()
                        .last)
                .isNull();
    }

    @Test
    @Spec("11.1.43 OrderBy Annotation")
    void anOrderMayUseSqlColumnNamesAndAPlaceForNulls() {
        Folder folder = new Folder();
        folder.add(1, "b");
        folder.add(2, "C");
        folder.add(3, "a");
        store(folder);
        assertThat(ids(found -> found.sheets)).containsExactly(2L, 1L, 3L);
        assertThat(ids(found -> found.byColumn)).containsExactly(3L, 2L, 1L);

        db.execute("update Sheet set title = null where id = 2");
        assertThat(ids(found -> found.untitledFirst)).containsExactly(2L, 3L, 1L);
    }

    @Test
    void mappedByMayNameAPlainForeignKey() {
        Folder folder = new Folder();
        folder.add(1, "a");
        folder.add(2, "b").shelfId = 1L;
        store(folder);

        assertThat(ids(found -> found.shelved)).containsExactly(2L);
    }

    @Test
    void sortedSetsComeInTheirOrderAndAJoinFetchIsEager() {
        Folder folder = new Folder();
        folder.alphabet.addAll(List.of("zz", "ab", "q"));
        folder.byLength.addAll(List.of("a", "ccc", "bb"));
        store(folder);

        Folder found = em.find(Folder.class, 1L);
        assertThat(Hibernate.isInitialized(found.joined)).isTrue();
        assertThat(Hibernate.isInitialized(found.byLength)).isFalse();
        assertThat(found.alphabet).containsExactly("ab", "q", "zz");
        assertThat(found.byLength).containsExactly("ccc", "bb", "a");
    }
}
