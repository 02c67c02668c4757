package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ConstraintMode;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.junit.jupiter.api.Test;

/** Writes that reach a table by another way than its entity: bulk statements, views, and cascades in the database. */
@Spec("3.3.4 Synchronization to the Database")
class IndirectWriteTest extends PersistenceTest {
    @Entity(name = "Tank")
    static class Tank {
        @Id
        long id;

        int litres = 100;

        int getLitres() {
            return litres;
        }

        void drain(int amount) {
            litres -= amount;
        }
    }

    /** Becomes a view of the tanks. */
    @Entity(name = "Gauge")
    static class Gauge {
        @Id
        long id;

        int litres;

        int getLitres() {
            return litres;
        }
    }

    @Entity(name = "Pump")
    static class Pump {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Tank tank;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Gauge gauge;
    }

    @Entity(name = "Site")
    static class Site {
        @Id
        long id;
    }

    @Entity(name = "Shed")
    static class Shed {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        @OnDelete(action = OnDeleteAction.CASCADE)
        Site site;
    }

    @Entity(name = "Tool")
    static class Tool {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Shed shed;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(foreignKey = @ForeignKey(ConstraintMode.NO_CONSTRAINT))
        Site box;

        Site getBox() {
            return box;
        }
    }

    @Entity(name = "Loan")
    static class Loan {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Tool tool;
    }

    private List<Pump> pumps() {
        for (long id = 1; id <= 4; id++) {
            db.execute("insert into Tank (id, litres) values (?, 100)", id);
            db.execute("insert into Pump (id, tank_id, gauge_id) values (?, ?, ?)", id, id, id);
        }
        return em.createQuery("select p from Pump p order by p.id", Pump.class).getResultList();
    }

    @Test
    void aBulkUpdateOfTheSameTransactionIsNoConflictForWhatWasReadAhead() {
        begin();
        List<Pump> pumps = pumps();
        pumps.forEach(pump -> pump.tank.getLitres());
        em.createQuery("update Tank t set t.litres = t.litres - 30").executeUpdate();
        pumps.forEach(pump -> pump.tank.drain(30));
        commit();

        assertThat(db.column("select litres from Tank")).containsExactly(70L, 70L, 70L, 70L);
    }

    @Test
    void aCommitOutdatesWhatWasReadAheadThroughAView() {
        db.execute("drop table Gauge");
        db.execute("create view Gauge as select id, litres from Tank");
        try (EntityManagerFactory fresh =
                        unit(IndirectWriteTest.class).schemaAction("none").build();
                EntityManager reader = fresh.createEntityManager()) {
            pumps();
            List<Integer> seen = new ArrayList<>();
            for (Pump pump : reader.createQuery("select p from Pump p order by p.id", Pump.class)
                    .getResultList()) {
                fresh.runInTransaction(
                        writer -> writer.find(Tank.class, pump.id).drain(30));
                seen.add(pump.gauge.getLitres());
            }

            assertThat(seen).containsExactly(70, 70, 70, 70);
        } finally {
            db.execute("drop view Gauge");
            db.execute("create table Gauge (id bigint, litres int)");
        }
    }

    @Test
    void aDeleteDoesNotPassOneThatItsCascadeInTheDatabaseNeeds() {
        db.execute("insert into Site (id) values (1), (2)");
        db.execute("insert into Shed (id, site_id) values (2, 2)");
        db.execute("insert into Tool (id, shed_id) values (2, 2)");
        begin();
        List.of(em.find(Site.class, 1L), em.find(Tool.class, 2L), em.find(Site.class, 2L))
                .forEach(em::remove);
        commit();

        assertThat(db.count("Site") + db.count("Shed") + db.count("Tool")).isZero();
    }

    @Test
    void aCascadeThatOnlyTheDatabaseKnowsOutdatesWhatWasReadAhead() {
        db.execute(
                "alter table Tool add constraint cleared foreign key (box_id) references Site (id) on delete set null");
        db.execute("insert into Site (id) values (1)");
        db.execute("insert into Tool (id, box_id) values (1, 1), (2, 1), (3, 1)");
        db.execute("insert into Loan (id, tool_id) select id, id from Tool");
        List<Loan> loans =
                em.createQuery("select l from Loan l order by l.id", Loan.class).getResultList();
        loans.subList(0, 2).forEach(loan -> loan.tool.getBox());

        inTransaction(manager -> manager.remove(manager.find(Site.class, 1L)));

        assertThat(loans.get(2).tool.getBox()).isNull();
    }
}
