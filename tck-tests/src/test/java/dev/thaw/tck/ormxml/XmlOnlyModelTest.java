package dev.thaw.tck.ormxml;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.ormxml.Library.Atlas;
import dev.thaw.tck.ormxml.Library.Author;
import dev.thaw.tck.ormxml.Library.Book;
import dev.thaw.tck.ormxml.Library.Chapter;
import dev.thaw.tck.ormxml.Library.Genre;
import dev.thaw.tck.ormxml.Library.Place;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.AttributeNode;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TypedQuery;
import java.sql.Timestamp;
import java.util.List;
import org.junit.jupiter.api.Test;

@Spec("12.1 Use of the XML Descriptor")
@Unit(mappingFiles = "ormxml/library.xml")
class XmlOnlyModelTest extends PersistenceTest {
    @Test
    @ThawOnly("Hibernate writes no row to the secondary table")
    void basicAttributesGoWhereTheFileSays() {
        Book book = book(new Book(), "Odes");
        book.blurb = "Short poems";
        book.lent = true;
        book.printed = Timestamp.valueOf("2020-02-03 04:05:06");
        store(book);

        assertThat(book.id).isGreaterThanOrEqualTo(100);
        assertThat(db.rows("select kind, title, genre, lent, rev from books"))
                .containsExactly(row("B", "Odes", "POETRY", "yes", 0));
        assertThat(db.rows("select book, blurb from blurbs")).containsExactly(row(book.id, "Short poems"));
        assertThat(em.find(Book.class, book.id).printed).hasToString("2020-02-03");
    }

    @Test
    @ThawOnly("Hibernate ignores the foreign key's name")
    void constraintsReachTheSchema() {
        store(book(new Book(), "Odes"));

        for (String title : List.of("Odes", "untitled")) {
            assertThatThrownBy(() -> store(book(new Book(), title))).isInstanceOf(PersistenceException.class);
        }
        assertThatThrownBy(() -> db.execute("update books set written_by = 404"))
                .hasStackTraceContaining(
                        TestDatabase.current() == TestDatabase.H2 ? "BOOK_HAS_AUTHOR" : "book_has_author");
    }

    @Test
    void aSubclassJoinsByItsOwnKeyColumn() {
        Atlas atlas = book(new Atlas(), "World");
        atlas.maps = 12;
        store(atlas);

        assertThat(db.rows("select kind, maps from books join atlases on book_id = id"))
                .containsExactly(row("A", 12));
        assertThat(em.find(Book.class, atlas.id)).isInstanceOf(Atlas.class);
    }

    @Test
    @ThawOnly("Hibernate ignores an empty maps-id")
    void associationsCascadeAndKeepTheirOrder() {
        Author author = author();
        Book odes = book(new Book(), "Odes");
        Book songs = book(new Book(), "Songs");
        odes.author = author;
        songs.author = author;
        odes.translators.add(author);
        odes.chapters.addAll(List.of(chapter("Two"), chapter("One")));
        odes.cover = new Library.Cover();
        odes.cover.book = odes;
        store(odes, songs);

        assertThat(db.rows("select name, home_city from Author")).containsExactly(row("Mina", "Busan"));
        assertThat(db.rows("select heading, place from chapters where in_book = ? order by place", odes.id))
                .containsExactly(row("Two", 0), row("One", 1));
        assertThat(db.rows("select book, translator from translations")).containsExactly(row(odes.id, 7));
        assertThat(db.column("select of_book from Cover")).containsExactly(odes.id);
        assertThat(db.column("select amount from counters where what = 'chapter'"))
                .hasSize(1);
        assertThat(em.find(Author.class, 7L).getBooks())
                .extracting(book -> book.title)
                .containsExactly("Songs", "Odes");

        inTransaction(manager -> manager.find(Book.class, odes.id).chapters.remove(0));
        assertThat(db.column("select heading from chapters")).containsExactly("One");
    }

    @Test
    void mapsHaveEveryKindOfKey() {
        Book book = book(new Book(), "Odes");
        book.author = author();
        book.awards.put(Genre.SCIENCE, "Gold");
        book.moves.put(new Place("Busan"), new Place("Seoul"));
        book.approvals.put(book.author, true);
        store(book);

        assertThat(db.rows("select book, category, prize from awards"))
                .containsExactly(row(book.id, "SCIENCE", "Gold"));
        assertThat(db.rows("select from_city, to_city from moves")).containsExactly(row("Busan", "Seoul"));
        assertThat(db.column("select approver from approvals where verdict")).containsExactly(7L);
    }

    @Test
    void anAssociationMayBePartOfTheId() {
        Library.Loan loan = new Library.Loan();
        loan.book = book(new Book(), "Odes");
        loan.turn = 2;
        store(loan.book, loan);

        assertThat(em.find(Library.Loan.class, new Library.LoanId(loan.book.id, 2)).book.title)
                .isEqualTo("Odes");
    }

    @Test
    @Spec("3.6.6 Specification of Callback Listener Classes and Lifecycle Methods in the XML Descriptor")
    @ThawOnly("Hibernate ignores exclude-default-listeners")
    void defaultListenersComeFirstUnlessExcluded() {
        Book book = book(new Book(), "Odes");
        Atlas atlas = book(new Atlas(), "World");
        store(book, atlas);

        assertThat(book.events).containsExactly("default", "listener", "item");
        assertThat(atlas.events).containsExactly("listener", "item");
    }

    @Test
    void queriesResultMappingsAndGraphsAreNamed() {
        Book book = book(new Book(), "Odes");
        book.chapters.add(chapter("One"));
        store(book);

        TypedQuery<Book> byGenre = em.createNamedQuery("byGenre", Book.class).setParameter("genre", Genre.POETRY);
        assertThat(byGenre.getHints()).containsKey("jakarta.persistence.query.timeout");
        assertThat(byGenre.getSingleResult().title).isEqualTo("Odes");
        assertThat(em.createNamedQuery("summaries").getSingleResult()).isEqualTo(new Library.Summary("Odes", 1));
        Object[] row =
                (Object[]) em.createNativeQuery("select id as a, heading as b, 'x' as c from chapters", "chapter")
                        .getSingleResult();
        assertThat(((Chapter) row[0]).heading).isEqualTo("One");
        assertThat(em.getEntityGraph("withChapters").getAttributeNodes())
                .extracting(AttributeNode::getAttributeName)
                .containsExactly("chapters");
    }

    private static <B extends Book> B book(B book, String title) {
        book.title = title;
        book.genre = Genre.POETRY;
        return book;
    }

    private static Chapter chapter(String heading) {
        Chapter chapter = new Chapter();
        chapter.heading = heading;
        return chapter;
    }

    private static Author author() {
        Author author = new Author();
        author.setId(7);
        author.setName("Mina");
        author.setHome(new Place("Busan"));
        return author;
    }
}
