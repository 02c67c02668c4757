package dev.thaw.tck.support;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** The harness sees what it claims to see. Also the shortest example of a test. */
@Spec("3.3.2 Persisting an Entity Instance")
class HarnessTest extends PersistenceTest {
    @Entity(name = "Note")
    static class Note {
        @Id
        long id;

        String body;

        Note() {}

        Note(long id, String body) {
            this.id = id;
            this.body = body;
        }
    }

    @Test
    void recordsWritesAndReadsBackCommittedRows() {
        begin();
        em.persist(new Note(1, "first"));
        em.flush();
        assertThat(db.count("Note")).isZero();
        commit();

        assertThat(jdbc.executions("insert into note"))
                .singleElement()
                .satisfies(insert -> assertThat(insert.boundRows().get(0)).contains(1L, "first"));
        assertThat(jdbc.rowsWritten()).isOne();
        assertThat(db.rows("select id, body from Note")).containsExactly(row(1, "first"));
    }

    @Test
    void recordsReads() {
        store(new Note(1, "first"), new Note(2, "second"));

        assertThat(em.createQuery("select n from Note n", Note.class).getResultList())
                .hasSize(2);
        assertThat(jdbc.selects()).hasSize(1);
        assertThat(jdbc.rowsRead()).isEqualTo(2);
    }

    @Test
    void reportsALeakedConnection() throws SQLException {
        Connection leaked = jdbc.getConnection();

        assertThatThrownBy(jdbc::assertNoLeaks).hasMessage("1 connection(s) leaked");
        assertThat(leaked.isClosed()).isTrue();
    }

    @Test
    void reportsALeakedStatement() throws SQLException {
        try (Connection connection = jdbc.getConnection()) {
            connection.prepareStatement("select 1");
        }

        assertThatThrownBy(jdbc::assertNoLeaks).hasMessageContaining("select 1");
    }
}
