package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.junit.jupiter.api.Test;

/** What the to-one associations of a merged entity hold. */
@Spec("3.3.7.1 Merging Detached Entity State")
class MergedReferenceTest extends PersistenceTest {
    @Entity(name = "Teacher")
    static class Teacher {
        @Id
        long id = 1;

        String subject;

        String getSubject() {
            return subject;
        }
    }

    @Entity(name = "Lesson")
    static class Lesson {
        @Id
        long id = 1;

        @ManyToOne(cascade = CascadeType.MERGE)
        Teacher teacher;

        @ManyToOne(cascade = CascadeType.PERSIST)
        Teacher substitute;
    }

    private static Teacher singer() {
        Teacher teacher = new Teacher();
        teacher.subject = "singing";
        return teacher;
    }

    @Test
    void aReferenceInAnEagerAssociationIsLoaded() {
        store(singer(), new Lesson());

        Lesson merged = fromTransaction(manager -> {
            Lesson lesson = new Lesson();
            lesson.teacher = manager.getReference(Teacher.class, 1L);
            return manager.merge(lesson);
        });

        assertThat(merged.teacher.getSubject()).isEqualTo("singing");
    }

    @Test
    @ThawOnly("Hibernate saves an empty entity in its place")
    void aNewTargetIsSavedWholeByTheFlush() {
        store(new Lesson());
        Lesson lesson = new Lesson();
        lesson.substitute = singer();

        inTransaction(manager -> manager.merge(lesson));

        assertThat(db.value("select t.subject from Lesson l join Teacher t on t.id = l.substitute_id"))
                .isEqualTo("singing");
    }
}
