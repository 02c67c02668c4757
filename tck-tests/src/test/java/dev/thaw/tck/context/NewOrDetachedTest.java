package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Version;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An instance is new while its id is what its constructor gave it. */
@Spec("3.3 Entity Instance's Life Cycle")
class NewOrDetachedTest extends PersistenceTest {
    @Entity(name = "Boxed")
    static class Boxed {
        @Id
        @GeneratedValue
        Long id;

        String name;
    }

    @Entity(name = "MinusOne")
    static class MinusOne {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        long id = -1;
    }

    @Entity(name = "Zeroes")
    static class Zeroes {
        @Id
        @GeneratedValue
        Long id = 0L;

        @Version
        Long version = 0L;
    }

    @Entity(name = "Blank")
    static class Blank {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        String id = "";
    }

    @Entity(name = "FromZero")
    static class FromZero {
        @Id
        long id = 7;

        @Version
        Long version = 0L;
    }

    @Entity(name = "FromOne")
    static class FromOne {
        @Id
        long id = 7;

        @Version
        int version = 1;
    }

    @Entity(name = "Unversioned")
    static class Unversioned {
        @Id
        long id = 7;

        @Version
        long version = -1;
    }

    @Entity(name = "Holder")
    static class Holder {
        @Id
        long id = 1;

        @ManyToOne
        Boxed boxed;

        @ManyToOne
        MinusOne minusOne;
    }

    static Stream<Supplier<Object>> newEntities() {
        return Stream.of(MinusOne::new, Zeroes::new, Blank::new, FromZero::new, FromOne::new, Unversioned::new);
    }

    private Boxed detachedRowZero() {
        db.execute("insert into Boxed (id, name) values (0, 'system')");
        return fromTransaction(manager -> manager.find(Boxed.class, 0L));
    }

    @ParameterizedTest
    @MethodSource("newEntities")
    void persistInserts(Supplier<Object> constructor) {
        Object entity = constructor.get();
        store(entity);

        assertThat(db.count(entity.getClass().getSimpleName())).isOne();
    }

    @ParameterizedTest
    @MethodSource("newEntities")
    void mergeInserts(Supplier<Object> constructor) {
        Object entity = fromTransaction(manager -> manager.merge(constructor.get()));

        assertThat(db.count(entity.getClass().getSimpleName())).isOne();
    }

    @Test
    void aGeneratorReplacesTheMarkerAndANegativeVersionStartsAtZero() {
        Blank blank = new Blank();
        MinusOne minusOne = new MinusOne();
        store(blank, minusOne, new Unversioned());

        assertThat(blank.id).hasSize(36);
        assertThat(minusOne.id).isPositive();
        assertThat(db.value("select version from Unversioned")).isEqualTo(0L);
    }

    @Test
    void aReferenceToAMarkedEntityIsOneToANewEntity() {
        Holder holder = new Holder();
        holder.minusOne = new MinusOne();
        begin();
        em.persist(holder);

        assertThatThrownBy(em::flush).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void mergeUpdatesTheRowWhoseGeneratedIdIsZero() {
        Boxed boxed = detachedRowZero();
        boxed.name = "admin";
        inTransaction(manager -> manager.merge(boxed));

        assertThat(db.rows("select id, name from Boxed")).containsExactly(row(0L, "admin"));
    }

    @Test
    void thatRowCanBeReferredToButNotPersisted() {
        Holder holder = new Holder();
        holder.boxed = detachedRowZero();
        store(holder);
        assertThat(db.value("select boxed_id from Holder")).isEqualTo(0L);

        begin();
        assertThatThrownBy(() -> em.persist(holder.boxed)).isInstanceOf(PersistenceException.class);
    }

    @Test
    @ThawOnly("Hibernate takes it for detached, and throws")
    void aZeroThatNoRowHasMeansNew() {
        Boxed boxed = new Boxed();
        boxed.id = 0L;
        store(boxed);

        assertThat(boxed.id).isPositive();
    }
}
