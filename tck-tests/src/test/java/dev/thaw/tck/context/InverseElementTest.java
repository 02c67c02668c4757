package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.List;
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
}
