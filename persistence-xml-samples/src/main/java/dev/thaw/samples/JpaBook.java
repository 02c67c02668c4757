package dev.thaw.samples;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManagerFactory;
import java.util.List;

/** A first program as the textbooks teach it, on a unit that was written for Hibernate. */
final class JpaBook {
    private JpaBook() {}

    static void run(EntityManagerFactory factory) {
        Team team = new Team("Readers");
        factory.runInTransaction(em -> {
            em.persist(team);
            em.persist(team.addMember("Jihan"));
            em.persist(team.addMember("Sora"));
        });

        factory.runInTransaction(em -> {
            List<Member> members = em.createQuery(
                            "select m from Member m join fetch m.team t where t.id = :team order by m.name",
                            Member.class)
                    .setParameter("team", team.getId())
                    .getResultList();
            for (Member member : members) {
                System.out.println("-> " + member.getName() + " of "
                        + requireNonNull(member.getTeam()).getName());
                em.remove(member);
            }
            em.remove(em.find(Team.class, team.getId()));
        });
    }
}
