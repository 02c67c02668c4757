package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.SecondConnection;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Spec("3.6.4 Multiple Lifecycle Callback Methods for an Entity Lifecycle Event")
@SuppressWarnings("UnusedMethod") // the provider calls the private callbacks
class CallbackOrderTest extends PersistenceTest {
    private static final List<String> CALLS = new ArrayList<>();

    public static class First {
        @PrePersist
        void before(Object entity) {
            CALLS.add("first");
        }
    }

    public static class Second {
        @PrePersist
        void before(Base entity) {
            CALLS.add("second");
        }
    }

    public static class Third {
        @PrePersist
        void before(Object entity) {
            CALLS.add("third");
        }

        @PostLoad
        void loaded(Object entity) {
            CALLS.add("third loaded");
        }
    }

    @MappedSuperclass
    @EntityListeners({Second.class, First.class})
    abstract static class Base {
        @Id
        Long id = 1L;

        String stamp;

        @PrePersist
        protected void prepare() {
            CALLS.add("base");
        }
    }

    @Entity(name = "Parent")
    static class Parent extends Base {
        @PrePersist
        private void own() {
            CALLS.add("parent");
        }
    }

    @Entity(name = "Child")
    @EntityListeners(Third.class)
    static class Child extends Parent {
        @PrePersist
        private void more() {
            CALLS.add("child");
        }
    }

    @Entity(name = "Quiet")
    @ExcludeSuperclassListeners
    static class Quiet extends Base {
        @Override
        @PrePersist
        protected void prepare() {
            CALLS.add("override");
        }
    }

    @Embeddable
    static class Audit {
        int saves;

        @PrePersist
        @PreUpdate
        void count() {
            saves++;
        }
    }

    @Entity(name = "Audited")
    static class Audited {
        @Id
        Long id = 1L;

        String body;
        String shout;
        Audit audit = new Audit();

        @PrePersist
        @PreUpdate
        void derive() {
            shout = body + "!";
        }
    }

    @BeforeEach
    void forgetCalls() {
        CALLS.clear();
    }

    @Test
    void listenersComeBeforeMethodsAndSuperclassesBeforeSubclasses() {
        store(new Child());

        assertThat(CALLS).containsExactly("second", "first", "third", "base", "parent", "child");
    }

    @Test
    void anOverriddenMethodIsCalledOnceAndExcludedListenersNotAtAll() {
        store(new Quiet());

        assertThat(CALLS).containsExactly("override");
    }

    @Test
    void theListenersOfASubclassAreNotCalledForItsParent() {
        store(new Parent());
        em.find(Parent.class, 1L);

        assertThat(CALLS).containsExactly("second", "first", "base", "parent");
    }

    @Test
    @Spec("3.6.3 Semantics of the Life Cycle Callback Methods for Entities")
    void whatCallbacksOfTheEntityAndItsEmbeddablesChangeIsSaved() {
        store(new Audited());
        inTransaction(manager -> manager.find(Audited.class, 1L).body = "a");

        assertThat(db.rows("select shout, saves from Audited")).containsExactly(SecondConnection.row("a!", 2));
    }
}
