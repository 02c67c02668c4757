package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.EntityManager;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

@Spec("3.11.1 Query Execution")
@ThawOnly("It is about Thaw's own cache")
@Unit(value = Company.class, keepRows = true, properties = "thaw.query.plan_cache_size=64")
class PlanCacheTest extends CompanyTest {
    @Test
    void distinctQueriesDoNotPileUp() {
        List<WeakReference<String>> texts = new ArrayList<>();
        for (int i = 0; i < 5000; i++) {
            String text = "select m from Member m where m.age = " + i;
            em.createQuery(text);
            texts.add(new WeakReference<>(text));
        }
        System.gc();
        assertThat(texts.stream().filter(text -> text.get() != null).count()).isBetween(1L, 64L);
    }

    @Test
    void threadsShareAPlanButNotItsArguments() {
        assertThat(LongStream.range(0, 400).parallel().allMatch(i -> {
                    long id = i % 5 + 1;
                    try (EntityManager manager = factory.createEntityManager()) {
                        return manager.createQuery("select m.id + :add from Member m where m.id in :ids", Long.class)
                                        .setParameter("add", i)
                                        .setParameter("ids", Collections.nCopies((int) id, id))
                                        .setMaxResults((int) id)
                                        .getSingleResult()
                                == id + i;
                    }
                }))
                .isTrue();
    }
}
