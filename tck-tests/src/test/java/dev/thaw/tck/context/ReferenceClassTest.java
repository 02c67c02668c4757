package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PersistenceException;
import java.util.List;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A reference learns the class of its row without reading the state. */
@Spec("3.3.9 Load State")
class ReferenceClassTest extends PersistenceTest {
    @Entity(name = "Pot")
    @Inheritance(strategy = InheritanceType.SINGLE_TABLE)
    static class Pot {
        @Id
        long id;
    }

    @Entity(name = "SmallPot")
    static class SmallPot extends Pot {
        Integer dents = 3;
    }

    @Entity(name = "Lid")
    static class Lid {
        @Id
        long id;

        String colour = "red";

        final long getId() {
            return id;
        }
    }

    @Entity(name = "Pan")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Pan {
        @Id
        long id;
    }

    @Entity(name = "SmallPan")
    static class SmallPan extends Pan {}

    @Entity(name = "Jug")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Jug {
        @Id
        long id;
    }

    @Entity(name = "SmallJug")
    static class SmallJug extends Jug {}

    @Entity(name = "Pantry")
    static class Pantry {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Pot pot;

        @ManyToOne(fetch = FetchType.LAZY)
        Pan pan;

        @ManyToOne(fetch = FetchType.LAZY)
        Jug jug;
    }

    @BeforeEach
    void storePantry() {
        Pantry pantry = new Pantry();
        pantry.pot = new SmallPot();
        pantry.pan = new SmallPan();
        pantry.jug = new SmallJug();
        store(pantry.pot, pantry.pan, pantry.jug, pantry);
    }

    @Test
    @ThawOnly("Hibernate's reference is an instance of the declared class only")
    void underEveryStrategy() {
        Pantry pantry = em.find(Pantry.class, 0L);
        List<Object> references =
                List.of(pantry.pot, pantry.pan, pantry.jug, newManager().getReference(Pan.class, 0L));

        assertThat(references).noneMatch(factory.getPersistenceUnitUtil()::isLoaded);
        assertThat(pantry.pot).isInstanceOf(SmallPot.class);
        assertThat(pantry.pan).isInstanceOf(SmallPan.class);
        assertThat(pantry.jug).isInstanceOf(SmallJug.class);
        assertThat(references.get(3)).isInstanceOf(SmallPan.class);
    }

    @Test
    void askingForTheSubclassGivesThePlainInstance() {
        begin();
        Pantry pantry = em.find(Pantry.class, 0L);
        SmallPot pot = em.find(SmallPot.class, 0L);
        pot.dents++;
        commit();

        assertThat(db.value("select dents from Pot")).isEqualTo(4L);
        assertThat(em.createQuery("select p from SmallPot p").getSingleResult()).isSameAs(pot);
        assertThat(em.find(Pot.class, 0L)).isSameAs(pot);
        assertThat(em.getReference(SmallPot.class, 0L)).isSameAs(pot);
        assertThat(Hibernate.unproxy(pantry.pot)).isSameAs(pot);
    }

    @Test
    void aFinalIdGetterMakesReferencesLoadEagerly() {
        store(new Lid());

        assertThat(fromTransaction(manager -> manager.getReference(Lid.class, 0L)).colour)
                .isEqualTo("red");
        assertThat(em.getReference(Lid.class, 0L).getClass()).isEqualTo(Lid.class);
    }

    @Test
    void aRowOfAnUnknownClassFailsOnlyWhenUsed() {
        // The new column has no check constraint.
        db.execute("alter table Pot drop column DTYPE");
        db.execute("alter table Pot add DTYPE varchar(31) default 'Cauldron'");
        Pot pot = em.find(Pantry.class, 0L).pot;

        assertThatThrownBy(pot::toString).isInstanceOf(PersistenceException.class);
    }
}
