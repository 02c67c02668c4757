package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The specification does not promise that callbacks may use the entity manager, but auditing code does so. */
@Spec("3.6.3 Semantics of the Life Cycle Callback Methods for Entities")
class CallbackReentryTest extends PersistenceTest {
    private static final ThreadLocal<Consumer<Ticket>> ON_PERSIST = new ThreadLocal<>();

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @GeneratedValue
        Long id;

        long place;

        @PrePersist
        void beforePersist() {
            ON_PERSIST.get().accept(this);
        }
    }

    @Entity(name = "Roll")
    static class Roll {
        @Id
        @GeneratedValue
        Long id;

        @OneToMany(cascade = CascadeType.ALL)
        List<Ticket> tickets = new ArrayList<>();
    }

    @Entity(name = "Audit")
    static class Audit {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne
        Ticket ticket;
    }

    @AfterEach
    void forgetCallback() {
        ON_PERSIST.remove();
    }

    private long countTickets() {
        return em.createQuery("select count(t) from Ticket t", Long.class).getSingleResult();
    }

    @Test
    void aQueryInPrePersistSeesEarlierEntitiesAndLosesNone() {
        ON_PERSIST.set(ticket -> ticket.place = countTickets());
        begin();
        for (int i = 0; i < 3; i++) {
            em.persist(new Ticket());
        }
        commit();

        assertThat(db.column("select place from Ticket order by id")).containsExactly(0L, 1L, 2L);
    }

    @Test
    @ThawOnly("Hibernate refuses to flush during a cascade")
    void aQueryInTheMiddleOfACascadeDoesNotFlushHalfAGraph() {
        ON_PERSIST.set(ticket -> countTickets());
        Roll roll = new Roll();
        roll.tickets.addAll(List.of(new Ticket(), new Ticket()));
        begin();
        em.persist(roll);
        commit();

        assertThat(db.count("Roll_Ticket")).isEqualTo(2);
    }

    @Test
    @ThawOnly("Hibernate's outcome depends on its version")
    void prePersistMayPersistAnEntityThatRefersToItsOwn() {
        ON_PERSIST.set(ticket -> {
            Audit audit = new Audit();
            audit.ticket = ticket;
            em.persist(audit);
        });
        Ticket ticket = new Ticket();
        begin();
        em.persist(ticket);
        commit();

        assertThat(db.column("select ticket_id from Audit")).containsExactly(ticket.id);
    }
}
