package org.hibernate.annotations;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceConfiguration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Annotations that Hibernate 7 has dropped, which the suite that also runs on Hibernate therefore cannot import. */
class FormerAnnotationsTest {
    @Entity(name = "Shelf")
    static class Shelf {
        @Id
        Long id = 1L;

        @OneToMany(mappedBy = "shelf")
        @Where(clause = "pages > 10")
        @OrderBy(clause = "pages desc")
        @LazyCollection(LazyCollectionOption.FALSE)
        @Cascade(CascadeType.SAVE_UPDATE)
        List<Book> books = new ArrayList<>();

        void add(long id, int pages, boolean lost) {
            Book book = new Book();
            book.id = id;
            book.pages = pages;
            book.lost = lost;
            book.shelf = this;
            books.add(book);
        }
    }

    @Entity(name = "Book")
    @Where(clause = "lost = false")
    static class Book {
        @Id
        Long id;

        int pages;
        boolean lost;

        @ManyToOne
        Shelf shelf;
    }

    @Test
    void theyFilterOrderFetchAndCascade() {
        Shelf shelf = new Shelf();
        shelf.add(1, 20, false);
        shelf.add(2, 5, false);
        shelf.add(3, 30, false);
        shelf.add(4, 40, true);
        PersistenceConfiguration unit = new PersistenceConfiguration("former")
                .managedClass(Shelf.class)
                .managedClass(Book.class)
                .property(PersistenceConfiguration.JDBC_URL, "jdbc:h2:mem:former")
                .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "drop-and-create");

        try (EntityManagerFactory factory = unit.createEntityManagerFactory()) {
            factory.runInTransaction(manager -> manager.persist(shelf));
            Shelf detached = factory.callInTransaction(manager -> manager.find(Shelf.class, 1L));
            Book lost = factory.callInTransaction(manager -> manager.find(Book.class, 4L));

            assertThat(detached.books).map(book -> book.id).containsExactly(3L, 1L);
            assertThat(lost).isNull();
        }
    }
}
