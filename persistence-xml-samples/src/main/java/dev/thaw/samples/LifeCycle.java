package dev.thaw.samples;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;

/** Takes one entity through new, managed, detached and removed. Under each step stands the SQL that it caused. */
final class LifeCycle {
    private LifeCycle() {}

    static void run(EntityManagerFactory factory) {
        try (EntityManager em = factory.createEntityManager()) {
            EntityTransaction transaction = em.getTransaction();

            step("New: the objects are not known to the entity manager");
            Team team = new Team("Platform");
            Member member = team.addMember("Mina");
            show("managed", em.contains(member));

            step("persist: they get their ids and are managed, but the INSERTs wait");
            transaction.begin();
            em.persist(team);
            em.persist(member);
            show("managed", em.contains(member));

            step("commit: the rows are written");
            transaction.commit();

            step("find: the first-level cache answers, so there is no SELECT");
            show("same instance", em.find(Member.class, member.getId()).equals(member));

            step("Change a managed entity and commit: dirty checking finds it");
            transaction.begin();
            member.setName("Mina Park");
            transaction.commit();

            step("clear: the entities are detached, and a change to them writes nothing");
            em.clear();
            transaction.begin();
            member.setName("M. Park");
            transaction.commit();

            step("merge: the row is read, and the detached state is copied to a managed instance");
            transaction.begin();
            Member merged = em.merge(member);

            step("A query that could see the change flushes it first");
            show(
                    "names",
                    em.createQuery("select m.name from Member m", String.class).getResultList());

            step("A lazy association is loaded on first use");
            show("team", requireNonNull(merged.getTeam()).getName());

            step("remove and commit: the row is deleted");
            em.remove(merged);
            transaction.commit();
            show("managed", em.contains(merged));
        }
    }

    private static void step(String title) {
        System.out.println("\n== " + title);
    }

    private static void show(String label, Object value) {
        System.out.println("-> " + label + ": " + value);
    }
}
