package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.Query;
import jakarta.persistence.QueryHint;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.Table;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.Version;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Spec("3.11 Query APIs")
class QueryApiTest extends QueryTest {
    @Entity(name = "Note")
    @Table(name = "note")
    @NamedQuery(
            name = "Note.above",
            query = "select n from Note n where n.id > :id order by n.id",
            resultClass = Note.class,
            hints = @QueryHint(name = "jakarta.persistence.query.timeout", value = "4000"))
    @NamedQuery(name = "Note.locked", query = "select n from Note n", lockMode = LockModeType.PESSIMISTIC_WRITE)
    @NamedQuery(name = "Note.clear", query = "delete from Note")
    public static class Note {
        @Id
        Long id;

        @Version
        int version;

        String body;

        @Override
        public String toString() {
            return body;
        }
    }

    static final class Broken {
        @Entity(name = "Memo")
        @NamedQuery(name = "Memo.first", query = "select m.idd from Memo m")
        @NamedQuery(name = "Memo.second", query = "select m from Mem m")
        public static class Memo {
            @Id
            Long id;
        }
    }

    @BeforeEach
    void populate() {
        store(LongStream.rangeClosed(1, 5).mapToObj(QueryApiTest::note).toArray());
    }

    private static Note note(long id) {
        Note note = new Note();
        note.id = id;
        note.body = "n" + id;
        return note;
    }

    private TypedQuery<Note> notes(String rest) {
        return em.createQuery("select n from Note n " + rest, Note.class);
    }

    @Test
    @Spec("3.11.1 Query Execution")
    void singleResultsLeaveTheTransactionUsable() {
        begin();
        assertThat(notes("where n.id = 2").getSingleResult().body).isEqualTo("n2");
        assertThat(notes("where n.id = 9").getSingleResultOrNull()).isNull();
        assertThat(em.createQuery("select max(n.id) from Note n where n.id > 9").getSingleResult())
                .isNull();
        assertThatThrownBy(notes("where n.id = 9")::getSingleResult).isInstanceOf(NoResultException.class);
        assertThatThrownBy(notes("")::getSingleResult).isInstanceOf(NonUniqueResultException.class);
        assertThatThrownBy(notes("")::getSingleResultOrNull).isInstanceOf(NonUniqueResultException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isFalse();
    }

    @Test
    @Spec("3.11.1 Query Execution")
    void pagesInTheDatabase() {
        TypedQuery<Note> query = notes("order by n.id");
        assertThat(query.getMaxResults()).isEqualTo(Integer.MAX_VALUE);
        assertResults(query.setMaxResults(2), true, "n1; n2");
        assertResults(query.setFirstResult(2), true, "n3; n4");
        assertResults(query.setMaxResults(Integer.MAX_VALUE), true, "n3; n4; n5");
        assertResults(query.setMaxResults(0), "none");
        assertThat(jdbc.rowsRead()).isEqualTo(7);
        assertThatIllegalArgumentException().isThrownBy(() -> query.setMaxResults(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> query.setFirstResult(-1));
    }

    @Test
    @Spec("3.11.1 Query Execution")
    void theResultIsTheCallersToChange() {
        List<Note> results = notes("").getResultList();
        results.remove(0);
        assertThat(results).hasSize(4);
    }

    @Test
    @Spec("3.11.1 Query Execution")
    void aStatementOfTheOtherKindIsRefused() {
        begin();
        assertThatIllegalStateException().isThrownBy(notes("")::executeUpdate);
        assertThatIllegalStateException().isThrownBy(em.createQuery("delete from Note")::getResultList);
        assertThatIllegalStateException().isThrownBy(em.createQuery("delete from Note")::getLockMode);
        assertThatIllegalStateException()
                .isThrownBy(() -> em.createQuery("delete from Note").setLockMode(LockModeType.READ));
    }

    @Test
    @Spec("3.11.1 Query Execution")
    void aDatabaseFailureMarksTheTransaction() {
        begin();
        assertThatThrownBy(em.createQuery("select function('no_such_function', n.id) from Note n")::getResultList)
                .isInstanceOf(PersistenceException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }

    @Test
    @ThawOnly("Hibernate lets several of these pass")
    void everyMethodFailsOnceTheManagerIsClosed() {
        TypedQuery<Note> query = notes("where n.id = :id").setParameter("id", 1L);
        em.close();
        for (Method method : TypedQuery.class.getMethods()) {
            Object[] arguments = Arrays.stream(method.getParameterTypes())
                    .map(type -> type == int.class ? 1 : null)
                    .toArray();
            assertThatThrownBy(() -> method.invoke(query, arguments), "%s", method)
                    .hasCauseInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    @Spec("3.11.2 Queries and Flush Mode")
    void theQuerysFlushModeBeatsTheManagers() {
        begin();
        em.persist(note(6));
        assertThat(notes("").setFlushMode(FlushModeType.COMMIT).getResultList()).hasSize(5);
        assertThat(notes("").setHint("org.hibernate.flushMode", "COMMIT").getResultList())
                .hasSize(5);
        em.setFlushMode(FlushModeType.COMMIT);
        assertThat(notes("").getFlushMode()).isEqualTo(FlushModeType.COMMIT);
        assertThat(notes("").setFlushMode(FlushModeType.AUTO).getResultList()).hasSize(6);
    }

    @Test
    @Spec("3.11.3 Queries and Lock Mode")
    void locksItsResults() {
        assertThatThrownBy(notes("").setLockMode(LockModeType.PESSIMISTIC_WRITE)::getResultList)
                .isInstanceOf(TransactionRequiredException.class);
        begin();
        Note locked = notes("where n.id = 1")
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .getSingleResult();
        assertThat(em.getLockMode(locked)).isEqualTo(LockModeType.PESSIMISTIC_WRITE);
        assertThat(jdbc.statements()).singleElement().asString().contains(" update");
        notes("where n.id = 2")
                .setLockMode(LockModeType.OPTIMISTIC_FORCE_INCREMENT)
                .getSingleResult();
        commit();
        assertThat(db.column("select version from note where id < 3 order by id"))
                .containsExactly(0L, 1L);
    }

    @ParameterizedTest
    @Spec("3.11.3 Queries and Lock Mode")
    @ValueSource(
            strings = {
                "select n.body from Note n where n.id = 1",
                "select distinct n from Note n, Note other where n.id = 1",
                "select n from Note other left join Note n on n.id = 1 where other.id = 2",
                "select n from Note n where n.id = 1 group by n",
                "select n from Note n where n.id = 1 union select n from Note n where n.id = 3"
            })
    @ThawOnly("Hibernate sends a lock clause where databases refuse one")
    void locksTheRowWhateverTheQuerysShape(String query) {
        begin();
        em.createQuery(query).setLockMode(LockModeType.PESSIMISTIC_WRITE).getResultList();
        EntityManager rival = newManager();
        rival.getTransaction().begin();
        Query second = rival.createQuery("from Note n where n.id = 1")
                .setLockMode(LockModeType.PESSIMISTIC_WRITE)
                .setHint("jakarta.persistence.lock.timeout", 0);
        assertThatThrownBy(second::getResultList)
                .isInstanceOfAny(LockTimeoutException.class, PessimisticLockException.class);
    }

    @Test
    @Spec("3.11.4 Query Hints")
    void keepsHints() {
        TypedQuery<Note> query = notes("")
                .setHint("jakarta.persistence.query.timeout", 2000)
                .setHint("unknown.vendor.hint", true)
                .setHint("org.hibernate.fetchSize", 2)
                .setHint("org.hibernate.comment", "all notes")
                .setCacheRetrieveMode(CacheRetrieveMode.BYPASS)
                .setCacheStoreMode(CacheStoreMode.BYPASS);

        assertThat(query.getHints()).containsEntry("jakarta.persistence.query.timeout", 2000);
        assertThat(query.getCacheRetrieveMode()).isEqualTo(CacheRetrieveMode.BYPASS);
        assertThat(query.getCacheStoreMode()).isEqualTo(CacheStoreMode.BYPASS);
        assertThat(query.getResultList()).hasSize(5);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> query.setHint("jakarta.persistence.query.timeout", "soon"));
    }

    @Test
    @Spec("3.11.4 Query Hints")
    @ThawOnly("Hibernate answers in seconds")
    void aTimeoutIsInMillisecondsWhereverItComesFrom() {
        assertThat(notes("").getTimeout()).isNull();
        assertThat(em.createNamedQuery("Note.above").getTimeout()).isEqualTo(4000);
        assertThat(notes("").setHint("org.hibernate.timeout", 3).getTimeout()).isEqualTo(3000);
        em.setProperty("jakarta.persistence.query.timeout", "1500");
        assertThat(notes("").getTimeout()).isEqualTo(1500);
        assertThat(notes("").setTimeout(10).getTimeout()).isEqualTo(10);
    }

    @Test
    @Spec("3.11.4 Query Hints")
    @ThawOnly("Hibernate lets the timeout spoil the transaction")
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.MYSQL, TestDatabase.MARIADB},
            because = "the query calls PostgreSQL's sleep")
    void aTimeoutEndsTheStatementAlone() {
        begin();
        assertThatThrownBy(em.createQuery("select pg_sleep(30) from Note n").setTimeout(200)::getResultList)
                .isInstanceOf(QueryTimeoutException.class);
        assertThat(notes("").getResultList()).hasSize(5);
        assertThat(em.getTransaction().getRollbackOnly()).isFalse();
    }

    @Test
    @Spec("3.11.4 Query Hints")
    void changesToReadOnlyResultsAreNotWritten() {
        begin();
        notes("where n.id = 1").setHint("org.hibernate.readOnly", true).getSingleResult().body = "changed";
        commit();
        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    @Spec("3.11.9 Named Queries")
    void runsNamedQueries() {
        assertResults(em.createNamedQuery("Note.above", Note.class).setParameter("id", 3L), true, "n4; n5");

        assertThat(em.createNamedQuery("Note.locked").getLockMode()).isEqualTo(LockModeType.PESSIMISTIC_WRITE);
        assertResults(
                em.createQuery(factory.getNamedQueries(Note.class).get("Note.above"))
                        .setParameter("id", 4L),
                "n5");
        assertThat(factory.getNamedQueries(String.class)).isEmpty();
        assertThatIllegalArgumentException().isThrownBy(() -> em.createNamedQuery("Note.abov"));

        begin();
        assertThat(em.createNamedQuery("Note.clear").executeUpdate()).isEqualTo(5);
    }

    @Test
    @Spec("3.11.9 Named Queries")
    void anAddedQueryKeepsItsOptionsButNotItsArguments() {
        TypedQuery<Note> original =
                notes("where n.id > :id order by n.id").setParameter("id", 4L).setMaxResults(2);
        factory.addNamedQuery("added", original);
        original.setMaxResults(1);
        Query copy = newManager().createNamedQuery("added");
        assertThat(copy.isBound(copy.getParameter("id"))).isFalse();
        assertResults(copy.setParameter("id", 1L), true, "n2; n3");
        copy.setMaxResults(1);
        assertThat(em.createNamedQuery("added").getMaxResults()).isEqualTo(2);
    }

    @Test
    @Spec("3.11.9 Named Queries")
    @ThawOnly("Hibernate throws exceptions of its own, and suggests nothing")
    void badNamedQueriesAreRefusedEarly() {
        assertThatIllegalArgumentException().isThrownBy(() -> em.createNamedQuery("Note.above", String.class));
        assertThatThrownBy(unit(Broken.Memo.class).schemaAction("none")::build)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("Memo.first", "Did you mean 'id'?", "Memo.second", "Did you mean 'Memo'?");
    }

    @Test
    @Spec("3.11.1 Query Execution")
    void aStreamReadsRowsAsTheyAreUsed() {
        begin();
        try (Stream<Note> notes = notes("order by n.id").getResultStream()) {
            assertThat(texts(notes.limit(2).toList())).containsExactly("n1", "n2");
            assertThat(jdbc.rowsRead()).isLessThan(5);
        }
        assertThat(jdbc.openStatements()).isZero();
    }

    @Test
    @Spec("3.11.1 Query Execution")
    void aStreamLosesNoChangeToAPeriodicClear() {
        begin();
        try (Stream<Note> notes = notes("order by n.id").getResultStream()) {
            notes.forEach(note -> {
                note.body = "seen";
                if (note.id % 2 == 0) {
                    em.flush();
                    em.clear();
                }
            });
        }
        commit();
        assertThat(db.column("select distinct body from note")).containsExactly("seen");
    }

    @Test
    @Spec("3.11.1 Query Execution")
    @ThawOnly("Hibernate's streams die with their entity manager")
    void aStreamThatWasNotStartedOutlivesItsManager() {
        Stream<Note> waiting = notes("order by n.id").getResultStream();
        Iterator<Note> started = notes("").getResultStream().iterator();
        started.next();
        em.close();
        assertThat(jdbc.openConnections()).isZero();
        assertThat(texts(waiting.toList())).containsExactly("n1", "n2", "n3", "n4", "n5");
        assertThatIllegalStateException().isThrownBy(started::next);
    }
}
