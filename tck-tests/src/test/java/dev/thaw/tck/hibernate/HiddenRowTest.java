package dev.thaw.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.SoftDeleteType;
import org.hibernate.type.YesNoConverter;
import org.junit.jupiter.api.Test;

/** Hibernate's annotations that hide rows, or keep them in place of deleting them. */
@Spec("3.3.3 Removal")
class HiddenRowTest extends PersistenceTest {
    @Entity(name = "Board")
    static class Board {
        @Id
        Long id = 1L;

        @OneToMany(mappedBy = "board")
        List<Card> cards = new ArrayList<>();

        @OneToMany(mappedBy = "board")
        @SQLRestriction("points > 3")
        List<Card> big = new ArrayList<>();

        @ManyToMany
        Set<Card> starred = new HashSet<>();

        @ElementCollection
        @SQLRestriction("marks <> 'secret'")
        Set<String> marks = new HashSet<>();

        @OneToMany
        @JoinColumn(name = "board_id")
        List<Note> notes = new ArrayList<>();
    }

    @Entity(name = "Card")
    @SQLDelete(sql = "update Card set gone = true where id = ? and version = ?")
    @SQLRestriction("gone = false")
    static class Card {
        @Id
        Long id;

        @Version
        int version;

        int points;
        boolean gone;

        @ManyToOne
        Board board;

        static Card of(long id, int points, Board board) {
            Card card = new Card();
            card.id = id;
            card.points = points;
            card.board = board;
            return card;
        }
    }

    @Entity(name = "Note")
    @SoftDelete
    static class Note {
        @Id
        Long id = 1L;

        String body;

        @ElementCollection
        Set<String> words = new HashSet<>();
    }

    @Entity(name = "Member")
    @SoftDelete(strategy = SoftDeleteType.ACTIVE, columnName = "alive", converter = YesNoConverter.class)
    static class Member {
        @Id
        Long id = 1L;
    }

    @Entity(name = "Visit")
    @SoftDelete(strategy = SoftDeleteType.TIMESTAMP)
    static class Visit {
        @Id
        Long id = 1L;
    }

    private long count(String entity) {
        return newManager()
                .createQuery("select count(e) from " + entity + " e", Long.class)
                .getSingleResult();
    }

    @Test
    void aCustomDeleteWithARestrictionHidesTheRowEverywhere() {
        Board board = new Board();
        List<Card> cards = List.of(Card.of(1, 5, board), Card.of(2, 5, board));
        board.starred.addAll(cards);
        store(board, cards.get(0), cards.get(1));
        inTransaction(manager -> manager.remove(manager.find(Card.class, 1L)));

        assertThat(db.column("select id from Card where gone = true")).containsExactly(1L);
        assertThat(em.find(Card.class, 1L)).isNull();
        assertThat(count("Card")).isEqualTo(1);
        Board found = em.find(Board.class, 1L);
        assertThat(List.of(found.cards, found.big, found.starred))
                .allSatisfy(each -> assertThat(each).map(card -> card.id).containsExactly(2L));
        assertThat(em.createQuery("select c.id from Board b join b.cards c", Long.class)
                        .getResultList())
                .containsExactly(2L);
    }

    @Test
    void bulkStatementsSkipRestrictedRows() {
        store(Card.of(1, 1, null), Card.of(2, 1, null));
        db.execute("update Card set gone = true where id = 1");
        inTransaction(
                manager -> manager.createQuery("update Card c set c.points = 9").executeUpdate());

        assertThat(db.column("select points from Card order by id")).containsExactly(1L, 9L);
    }

    @Test
    void aRestrictionOnACollectionHidesElementsAndKeepsThem() {
        Board board = new Board();
        board.marks.addAll(List.of("open", "secret"));
        store(board, Card.of(1, 2, board), Card.of(2, 5, board));

        inTransaction(manager -> {
            Board found = manager.find(Board.class, 1L);
            assertThat(found.big).map(card -> card.id).containsExactly(2L);
            assertThat(found.marks).containsExactly("open");
            found.marks.clear();
        });
        assertThat(db.column("select marks from Board_marks")).containsExactly("secret");
    }

    @Test
    void softDeletionMarksTheRowAndThoseOfItsCollections() {
        Board board = new Board();
        Note note = new Note();
        note.words.add("a");
        board.notes.add(note);
        store(note, board);
        assertThat(em.find(Note.class, 1L).words).containsExactly("a");
        inTransaction(manager -> manager.remove(manager.find(Note.class, 1L)));

        assertThat(db.count("Note where deleted = true")).isEqualTo(1);
        assertThat(db.count("Note_words where deleted = true")).isEqualTo(1);
        assertThat(newManager().find(Note.class, 1L)).isNull();
        assertThat(newManager().find(Board.class, 1L).notes).isEmpty();
        assertThat(count("Note")).isZero();
    }

    @Test
    void aRemovedElementOfASoftDeletedEntityIsMarkedAndHidden() {
        Note note = new Note();
        note.words.addAll(List.of("a", "b"));
        store(note);
        inTransaction(manager -> manager.find(Note.class, 1L).words.remove("a"));

        assertThat(db.column("select words from Note_words where deleted = true"))
                .containsExactly("a");
        assertThat(em.find(Note.class, 1L).words).containsExactly("b");
    }

    @Test
    void aBulkDeleteIsSoftToo() {
        store(new Note());
        inTransaction(manager -> manager.createQuery("delete from Note n").executeUpdate());

        assertThat(db.count("Note where deleted = true")).isEqualTo(1);
    }

    @Test
    void theMarkMayBeAConvertedFlagOrATime() {
        store(new Member(), new Visit());
        assertThat(db.value("select alive from Member")).isEqualTo("Y");
        assertThat(List.of(count("Member"), count("Visit"))).containsExactly(1L, 1L);

        inTransaction(manager -> {
            manager.remove(manager.find(Member.class, 1L));
            manager.remove(manager.find(Visit.class, 1L));
        });
        assertThat(db.value("select alive from Member")).isEqualTo("N");
        assertThat(db.count("Visit where deleted is not null")).isEqualTo(1);
        assertThat(List.of(count("Member"), count("Visit"))).containsExactly(0L, 0L);
    }

    @Test
    void aReferenceMayPointAtAHiddenRow() {
        Card card = Card.of(1, 1, null);
        card.gone = true;
        store(new Board(), card);

        inTransaction(manager -> manager.find(Board.class, 1L).starred.add(card));

        assertThat(db.column("select starred_id from Board_Card")).containsExactly(1L);
    }

    @Test
    void aSoftDeletedElementLeavesItsOwner() {
        var board = new Board();
        board.notes.add(new Note());
        store(board.notes.get(0), board);

        inTransaction(
                manager -> manager.remove(manager.find(Board.class, 1L).notes.remove(0)));

        assertThat(db.column("select board_id from Note where deleted = true")).containsExactly((Object) null);
    }
}
