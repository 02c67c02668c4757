package dev.thaw.tck.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@Spec("3.11.1 Query Execution")
@Unit(value = Diary.class, keepRows = true)
@ThawOnly("Hibernate buffers the whole result on PostgreSQL and MySQL unless it is tuned")
class StreamingTest extends PersistenceTest {
    private static final int PAGES = 4000;

    private static String body(long id) {
        return (id + "한").repeat(150);
    }

    @BeforeAll
    void write() {
        inTransaction(manager -> {
            Diary.Chapter chapter = null;
            for (long id = 0; id < PAGES; id++) {
                if (id % 500 == 0) {
                    chapter = new Diary.Chapter();
                    chapter.id = id / 500;
                    chapter.title = "chapter " + chapter.id;
                }
                Diary.Page page = new Diary.Page(id, body(id));
                page.chapter = chapter;
                manager.persist(page);
            }
        });
    }

    private Stream<Diary.Page> pages() {
        return em.createQuery("select p from Page p order by p.id", Diary.Page.class)
                .getResultStream();
    }

    private void assertEveryPageArrives(Consumer<Diary.Page> meanwhile) {
        AtomicLong next = new AtomicLong();
        try (Stream<Diary.Page> pages = pages()) {
            pages.forEach(page -> {
                assertThat(page.body).isEqualTo(body(next.getAndIncrement()));
                meanwhile.accept(page);
            });
        }
        assertThat(next).hasValue(PAGES);
    }

    @Test
    void theDriverIsToldToStreamAndOnlyTheFirstRowsAreRead() {
        List<String> calls = new ArrayList<>();
        jdbc.intercept((method, call) -> {
            calls.add(method.getName());
            return call.proceed();
        });
        try (Stream<Diary.Page> pages = pages()) {
            assertThat(pages.findFirst()).isPresent();
        }
        assertThat(calls).containsSubsequence("setFetchSize", "executeQuery");
        assertThat(jdbc.rowsRead()).isLessThan(PAGES / 2);
        assertThat(jdbc.openConnections()).isZero();
    }

    @Test
    void lazyLoadsShareTheStreamsConnectionOutsideATransaction() {
        assertEveryPageArrives(page -> assertThat(page.chapter.title()).isEqualTo("chapter " + page.id / 500));
        assertThat(jdbc.connectionsTaken()).isLessThanOrEqualTo(2);
    }

    @Test
    void aTransactionWritesWhileItStreams() {
        begin();
        assertEveryPageArrives(page -> {
            if (page.id % 500 == 0) {
                page.chapter.title();
                em.createQuery("update Chapter c set c.title = 'read' where c.id = :id")
                        .setParameter("id", page.id / 500)
                        .executeUpdate();
            }
        });
        assertThat(em.createQuery("select count(c) from Chapter c where c.title = 'read'")
                        .getSingleResult())
                .isEqualTo(8L);
    }

    @Test
    void aStreamOutlivesTransactionsThatBeginAfterIt() {
        assertEveryPageArrives(page -> {
            if (page.id % 1000 == 0) {
                begin();
                em.createQuery("select count(c) from Chapter c").getSingleResult();
                commit();
            }
        });
        assertThat(jdbc.openConnections()).isZero();
    }

    @Test
    void theEndOfItsTransactionClosesAStreamAndSaysSo() {
        begin();
        Iterator<Diary.Page> pages = pages().iterator();
        pages.next();
        commit();
        assertThat(jdbc.openConnections()).isZero();
        assertThatThrownBy(() -> pages.forEachRemaining(page -> {}))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("closed with its transaction");
    }
}
