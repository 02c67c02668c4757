package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Elements of an inverse collection whose two sides disagree. */
@Spec("2.11 Entity Relationships")
class InverseElementTest extends PersistenceTest {
    @Entity(name = "Course")
    static class Course {
        @Id
        @GeneratedValue
        Long id;

        @OneToMany(mappedBy = "course", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Lesson> lessons = new ArrayList<>();

        @OneToMany(mappedBy = "course")
        @OrderColumn
        List<Exam> exams = new ArrayList<>();
    }

    @Entity(name = "Lesson")
    static class Lesson {
        @Id
        long id = 1;

        @ManyToOne
        Course course;

        @ManyToOne(cascade = CascadeType.PERSIST)
        Room room = new Room();
    }

    @Entity(name = "Exam")
    static class Exam {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne
        Course course;
    }

    @Entity(name = "Room")
    static class Room {
        @Id
        @GeneratedValue
        Long id;

        @OneToMany(mappedBy = "room", cascade = CascadeType.ALL)
        List<Lesson> lessons = new ArrayList<>();
    }

    @Entity(name = "Teacher")
    static class Teacher {
        @Id
        long id = 1;

        @OneToOne(mappedBy = "teacher")
        Desk desk;

        @OneToMany(mappedBy = "user")
        List<Desk> used = new ArrayList<>();
    }

    @Entity(name = "Desk")
    static class Desk {
        @Id
        long id = 1;

        @OneToOne
        Teacher teacher;

        @ManyToOne
        Teacher user;
    }

    private Long id;

    @BeforeEach
    void storeCourse() {
        var course = new Course();
        var lesson = new Lesson();
        lesson.course = course;
        course.lessons.add(lesson);
        store(course);
        id = course.id;
    }

    @Test
    void anOrphanThatPointsAtAnUnsavedOwnerIsDeleted() {
        inTransaction(manager -> manager.find(Course.class, id).lessons.remove(0).course = new Course());

        assertThat(db.count("Lesson")).isZero();
    }

    @Test
    void aCloneLeavesTheUnloadedElementsToTheOriginal() {
        Object original = db.value("select id from Room");
        inTransaction(manager -> {
            Room room = manager.find(Room.class, original);
            manager.detach(room);
            room.id = null;
            manager.persist(room);
        });

        assertThat(db.count("Room")).isEqualTo(2);
        assertThat(db.column("select room_id from Lesson")).containsExactly(original);
    }

    @Test
    void anOrderedElementMayBePersistedAfterAQueryThatNeedsNoFlush() {
        inTransaction(manager -> {
            var exam = new Exam();
            exam.course = manager.find(Course.class, id);
            exam.course.exams.add(exam);
            manager.createQuery("select r from Room r", Room.class).getResultList();
            manager.persist(exam);
        });

        assertThat(db.rows("select course_id, exams_ORDER from Exam")).containsExactly(row(id, 0));
    }

    @Test
    void anElementThatIsAddedTwiceBeforeTheBagLoadsIsInItOnce() {
        store(new Teacher(), new Desk());
        List<Desk> used = em.find(Teacher.class, 1L).used;
        Desk desk = em.find(Desk.class, 1L);

        used.add(desk);
        used.add(desk);

        assertThat(used).containsExactly(desk);
    }

    @Test
    void aDetachedCopyDoesNotStopTheRemovalOfItsRow() {
        var stored = new Desk();
        stored.teacher = new Teacher();
        stored.user = stored.teacher;
        store(stored.teacher, stored);

        inTransaction(manager -> {
            Desk desk = manager.find(Teacher.class, 1L).used.get(0);
            manager.detach(desk);
            manager.remove(manager.merge(desk));
        });

        assertThat(db.count("Desk")).isZero();
    }

    @Test
    void anAddedElementTakesThePlaceOfALastOneThatHasLeft() {
        Consumer<EntityManager> addExam = manager -> {
            var exam = new Exam();
            exam.course = manager.find(Course.class, id);
            exam.course.exams.add(exam);
            manager.persist(exam);
        };
        inTransaction(addExam);
        Object first = db.value("select id from Exam");

        inTransaction(addExam.andThen(manager -> manager.find(Exam.class, first).course = null));

        assertThat(db.column("select exams_ORDER from Exam where course_id is not null"))
                .containsExactly(0L);
    }
}
