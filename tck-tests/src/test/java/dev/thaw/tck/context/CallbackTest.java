package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import jakarta.persistence.RollbackException;
import jakarta.persistence.Transient;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Spec("3.6.3 Semantics of the Life Cycle Callback Methods for Entities")
class CallbackTest extends PersistenceTest {
    private static final List<String> EVENTS = new ArrayList<>();

    @Entity(name = "Page")
    static class Page {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String body;
        String stamp;
        int edits;

        @ManyToOne(cascade = CascadeType.ALL)
        Page appendix;

        @Transient
        Long idAfterInsert;

        @Transient
        String seenAtPersist;

        @Transient
        String appendixAtLoad;

        public String getBody() {
            return body;
        }

        @PrePersist
        private void prePersist() {
            note("PrePersist");
            seenAtPersist = body;
            stamp = "created";
        }

        @PostPersist
        void postPersist() {
            note("PostPersist");
            idAfterInsert = id;
        }

        @PreUpdate
        void preUpdate() {
            note("PreUpdate");
            edits++;
        }

        @PostUpdate
        void postUpdate() {
            note("PostUpdate");
        }

        @PreRemove
        void preRemove() {
            note("PreRemove");
        }

        @PostRemove
        void postRemove() {
            note("PostRemove");
        }

        @PostLoad
        void postLoad() {
            note("PostLoad");
            appendixAtLoad = appendix == null ? null : appendix.getBody();
        }

        private void note(String event) {
            if (("fail in " + event).equals(body)) {
                throw new ArithmeticException(event);
            }
            EVENTS.add(event);
        }
    }

    public static class First {
        @PrePersist
        void on(Object entity) {
            EVENTS.add("first listener");
        }
    }

    public static class Second {
        @PrePersist
        void on(Audited entity) {
            EVENTS.add("second listener");
        }
    }

    public static class Third {
        @PrePersist
        @PostLoad
        void on(Object entity) {
            EVENTS.add("third listener");
        }
    }

    @MappedSuperclass
    @EntityListeners({First.class, Second.class})
    static class Audited {
        @Id
        @GeneratedValue
        Long id;

        @PrePersist
        void audit() {
            EVENTS.add("superclass method");
        }
    }

    @Entity(name = "Invoice")
    @EntityListeners(Third.class)
    static class Invoice extends Audited {
        @PrePersist
        void number() {
            EVENTS.add("entity method");
        }
    }

    @Entity(name = "Memo")
    @ExcludeSuperclassListeners
    static class Memo extends Audited {}

    @Entity(name = "Letter")
    static class Letter extends Audited {
        @Override
        @PrePersist
        void audit() {
            EVENTS.add("overriding method");
        }
    }

    @BeforeEach
    void forgetEvents() {
        EVENTS.clear();
    }

    @Test
    void eachEventFiresOnceAtItsMoment() {
        var page = new Page();
        begin();
        em.persist(page);
        em.flush();
        assertEvents("PrePersist", "PostPersist");
        assertThat(page.idAfterInsert).isNotNull();

        page.body = "changed";
        assertEvents();
        em.flush();
        assertEvents("PreUpdate", "PostUpdate");
        em.flush();
        assertEvents();

        em.refresh(page);
        assertEvents("PostLoad");

        em.remove(page);
        assertEvents("PreRemove");
        commit();
        assertEvents("PostRemove");
    }

    @Test
    void whatCallbacksChangeIsSavedInTheSameStatement() {
        Page page = storedPage("first");
        inTransaction(manager -> manager.find(Page.class, page.id).body = "second");

        assertThat(jdbc.writes()).hasSize(1);
        assertThat(db.rows("select stamp, edits from Page")).containsExactly(row("created", 1));
    }

    @Test
    void everyQueryBeforeTheWriteFiresPreUpdate() {
        Page page = storedPage("first");
        begin();
        em.find(Page.class, page.id).body = "second";
        em.createQuery("select i from Invoice i").getResultList();
        em.createQuery("select p from Page p").getResultList();
        commit();

        assertThat(jdbc.writes()).hasSize(1);
        assertThat(EVENTS).containsOnlyOnce("PostUpdate");
        assertThat(db.value("select edits from Page")).isEqualTo(2L);
    }

    @Test
    void postLoadFiresOncePerInstanceAndNotForAnUnusedReference() {
        Page page = storedPage("first");
        Page reference = em.getReference(Page.class, page.id);
        assertEvents();

        assertThat(reference.getBody()).isEqualTo("first");
        em.find(Page.class, page.id);
        em.createQuery("select p from Page p").getResultList();
        assertEvents("PostLoad");
    }

    @Test
    void postLoadSeesEagerAssociations() {
        var page = new Page();
        page.appendix = new Page();
        page.appendix.body = "appendix";
        store(page);

        assertThat(em.createQuery("select p from Page p where p.appendix is not null", Page.class)
                        .getSingleResult()
                        .appendixAtLoad)
                .isEqualTo("appendix");
    }

    @Test
    void cascadesFireCallbacks() {
        var page = new Page();
        page.appendix = new Page();
        begin();
        em.persist(page);
        em.flush();
        em.remove(page);
        commit();

        assertThat(EVENTS)
                .containsExactlyInAnyOrder(
                        "PrePersist",
                        "PrePersist",
                        "PostPersist",
                        "PostPersist",
                        "PreRemove",
                        "PreRemove",
                        "PostRemove",
                        "PostRemove");
    }

    @Test
    void mergeFiresPrePersistOnTheCopyAfterTheStateIsCopied() {
        var page = new Page();
        page.body = "merged";
        Page managed = fromTransaction(manager -> manager.merge(page));

        assertThat(managed.seenAtPersist).isEqualTo("merged");
        assertThat(page.stamp).isNull();
        assertThat(db.value("select stamp from Page")).isEqualTo("created");
    }

    @Test
    @Spec("3.6.4 Multiple Lifecycle Callback Methods for an Entity Lifecycle Event")
    void listenersComeBeforeMethodsAndSuperclassesFirst() {
        store(new Invoice());

        assertEvents("first listener", "second listener", "third listener", "superclass method", "entity method");
    }

    @Test
    @Spec("3.6.4 Multiple Lifecycle Callback Methods for an Entity Lifecycle Event")
    void excludingSuperclassListenersKeepsSuperclassMethods() {
        store(new Memo());

        assertEvents("superclass method");
    }

    @Test
    @Spec("3.6.4 Multiple Lifecycle Callback Methods for an Entity Lifecycle Event")
    void anOverridingMethodReplacesTheOverriddenOne() {
        store(new Letter());

        assertEvents("first listener", "second listener", "overriding method");
    }

    @Test
    @Spec("3.6.5 Exceptions")
    void aFailingPrePersistDoomsTheTransaction() {
        var page = new Page();
        page.body = "fail in PrePersist";
        begin();

        assertThatThrownBy(() -> em.persist(page)).isInstanceOf(ArithmeticException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
        assertThat(jdbc.writes()).isEmpty();
    }

    @Test
    @Spec("3.6.5 Exceptions")
    void aFailingPostUpdateUndoesTheUpdate() {
        Page page = storedPage("first");

        assertThatThrownBy(() ->
                        inTransaction(manager -> manager.find(Page.class, page.id).body = "fail in PostUpdate"))
                .isInstanceOf(RollbackException.class)
                .hasRootCauseInstanceOf(ArithmeticException.class);
        assertThat(db.value("select body from Page")).isEqualTo("first");
    }

    private Page storedPage(String body) {
        var page = new Page();
        page.body = body;
        store(page);
        EVENTS.clear();
        return page;
    }

    private static void assertEvents(String... expected) {
        assertThat(EVENTS).containsExactly(expected);
        EVENTS.clear();
    }
}
