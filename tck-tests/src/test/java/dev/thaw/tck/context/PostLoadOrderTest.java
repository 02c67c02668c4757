package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PostLoad;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What an entity's callback can expect of the entities that were loaded with it. */
@Spec("3.6.3 Semantics of the Life Cycle Callback Methods for Entities")
class PostLoadOrderTest extends PersistenceTest {
    private static final List<String> loaded = new ArrayList<>();

    @MappedSuperclass
    abstract static class Noted {
        @Id
        long id;

        @PostLoad
        void note() {
            loaded.add(getClass().getSimpleName());
        }
    }

    @Entity(name = "Ticket")
    static class Ticket extends Noted {
        @ManyToOne
        Fare fare;

        @OneToMany(mappedBy = "ticket")
        List<Leg> legs = new ArrayList<>();
    }

    @Entity(name = "Fare")
    static class Fare extends Noted {}

    @Entity(name = "Leg")
    static class Leg extends Noted {
        @ManyToOne(fetch = FetchType.LAZY)
        Ticket ticket;
    }

    @BeforeEach
    void storeTicket() {
        Ticket ticket = new Ticket();
        ticket.fare = new Fare();
        Leg first = new Leg();
        Leg second = new Leg();
        second.id = 1;
        first.ticket = ticket;
        second.ticket = ticket;
        store(ticket.fare, ticket, first, second);
        loaded.clear();
    }

    @Test
    void anEagerTargetComesBeforeItsOwner() {
        em.find(Ticket.class, 0L);
        newManager().createQuery("select t from Ticket t").getResultList();
        factory.getPersistenceUnitUtil().load(newManager().getReference(Ticket.class, 0L));

        assertThat(loaded).containsExactly("Fare", "Ticket", "Fare", "Ticket", "Fare", "Ticket");
    }

    @Test
    void theElementInTheOwnersRowComesBeforeIt() {
        em.createQuery("select t from Ticket t join fetch t.legs").getResultList();

        assertThat(loaded).containsExactly("Fare", "Leg", "Ticket", "Leg");
    }
}
