package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows that a restriction or soft deletion hides are hidden from every part of a query. */
@Spec("4.3 Abstract Schema Types and Query Domains")
class HiddenRowsQueryTest extends QueryTest {
    @Entity(name = "Shelf")
    @Table(name = "shelf")
    public static class Shelf {
        @Id
        Long id;

        @OneToMany(mappedBy = "shelf")
        List<Book> books = new ArrayList<>();

        @OneToMany(mappedBy = "shelf")
        @SQLRestriction("pages > 100")
        List<Book> thickBooks = new ArrayList<>();

        @ManyToMany
        Set<Label> labels = new HashSet<>();
    }

    @Entity(name = "Book")
    @Table(name = "book")
    @SoftDelete
    public static class Book {
        @Id
        Long id;

        int pages;

        @ManyToOne
        Shelf shelf;
    }

    @Entity(name = "Label")
    @Table(name = "label")
    @SQLRestriction("shown = true")
    public static class Label {
        @Id
        Long id;

        boolean shown;
    }

    @BeforeEach
    void populate() {
        inTransaction(manager -> {
            for (long id = 1; id <= 2; id++) {
                Label label = new Label();
                label.id = id;
                label.shown = id == 1;
                Shelf shelf = new Shelf();
                shelf.id = id;
                shelf.labels.add(label);
                manager.persist(label);
                manager.persist(shelf);
            }
            for (long id = 1; id <= 3; id++) {
                Book book = new Book();
                book.id = id;
                book.pages = (int) id * 100;
                book.shelf = manager.find(Shelf.class, id == 3 ? 2L : 1L);
                manager.persist(book);
            }
        });
        db.execute("update book set deleted = true where id = 3");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select b.id from Book b => 1; 2
            select l.id from Label l => 1
            select s.id, b.id from Shelf s left join s.books b => 1,1; 1,2; 2,null
            select s.id, b.id from Shelf s left join s.thickBooks b => 1,2; 2,null
            select s.id, l.id from Shelf s left join s.labels l => 1,1; 2,null
            select s.id, b.id from Shelf s left join Book b on b.pages = 300 => 1,null; 2,null
            select s.id from Shelf s where exists (select b from Book b where b.shelf = s) => 1
            """)
    void selects(String query, String expected) {
        assertResults(query, expected);
    }

    @ThawOnly("Hibernate counts hidden rows in some of these")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select s.id, size(s.books), size(s.thickBooks), size(s.labels) from Shelf s => 1,2,1,1; 2,0,0,0
            select s.id from Shelf s where s.books is empty and s.labels is empty => 2
            select s.id, b.id from Book b right join b.shelf s => 1,1; 1,2; 2,null
            select s.id, b.id from Shelf s right join s.books b => 1,1; 1,2
            """)
    void collectionPredicatesAndRightJoins(String query, String expected) {
        assertResults(query, expected);
    }

    @Test
    @Spec("4.11 Bulk Update and Delete Operations")
    void bulkWritesLeaveHiddenRowsAlone() {
        begin();
        assertThat(em.createQuery("update Book b set b.pages = 1").executeUpdate())
                .isEqualTo(2);
        assertThat(em.createQuery("delete from Book b where b.id > 1").executeUpdate())
                .isEqualTo(1);
        assertThat(em.createQuery("update Label l set l.shown = true").executeUpdate())
                .isEqualTo(1);
        commit();
        assertThat(db.column("select pages from book order by id")).containsExactly(1L, 1L, 300L);
        assertThat(db.column("select id from book where deleted = true order by id"))
                .containsExactly(2L, 3L);
    }
}
