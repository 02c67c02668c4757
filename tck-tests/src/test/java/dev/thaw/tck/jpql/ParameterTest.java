package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.thaw.tck.jpql.Company.Address;
import dev.thaw.tck.jpql.Company.Grade;
import dev.thaw.tck.jpql.Company.Order;
import dev.thaw.tck.jpql.Company.OrderKey;
import dev.thaw.tck.jpql.Company.Product;
import dev.thaw.tck.jpql.Company.Project;
import dev.thaw.tck.jpql.Company.Research;
import dev.thaw.tck.jpql.Company.Role;
import dev.thaw.tck.jpql.Company.Team;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Parameter;
import jakarta.persistence.Query;
import jakarta.persistence.TemporalType;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@Spec("4.7.4 Input Parameters")
class ParameterTest extends CompanyTest {
    private Query where(String condition, Object value) {
        return em.createQuery("from Member m where " + condition).setParameter("p", value);
    }

    @Test
    @Spec("4.6.14.1 Queries Using Input Parameters")
    void takesTheMappingOfWhatItIsComparedWith() {
        assertResults(where("m.role = :p", Role.TESTER), "Di");
        assertResults(where(":p = m.grade", Grade.JUNIOR), "Di");
        assertResults(where("m.remote = :p", true), "Bob; Di");
        assertResults(where("m.hired > :p", LocalDate.of(2023, 1, 1)), "Di");
        assertResults(where("m.address = :p", new Address("Rome", "Street 3")), "Cy");
        assertResults(where("m.id = :p", 2), "Bob");
        assertResults(where("m.age between :p and :p", 25), "Di");
        assertResults(where(":p member of m.nicknames", "bobby"), "Bob");
        assertResults(where("coalesce(m.role, :p) = :p", Role.TESTER), "Di; Eve");
        assertResults(where("m.role in (select b.role from Member b where b.grade = :p)", Grade.JUNIOR), "Di");
        assertResults(em.createQuery("from Order o where o.id = :p").setParameter("p", new OrderKey("US", 1)), "US1");
    }

    @Test
    void isAlwaysBound() {
        assertResults(where("m.name = :p", "x' or '1'='1"), "none");
        assertThat(jdbc.selects().get(0).boundRows()).containsExactly(List.of("x' or '1'='1"));
    }

    @Test
    void anEntityIsComparedByIdWithoutBeingLoaded() {
        Team team = em.getReference(Team.class, 2L);
        assertResults(where("m.team = :p", team), "Cy");
        assertResults(where("m.team in :p", List.of(team)), "Cy");
        assertThat(factory.getPersistenceUnitUtil().isLoaded(team)).isFalse();
        assertResults(where(":p member of m.projects", em.find(Project.class, 2L)), "Ann; Bob");
        Order order = em.getReference(Order.class, new OrderKey("EU", 1));
        assertResults(em.createQuery("from Line l where l.order = ?1").setParameter(1, order), "pen; ink");
        assertResults(em.createQuery("from Line l where l.order in ?1").setParameter(1, List.of(order)), "pen; ink");
    }

    @Test
    @Spec("4.7.12 Entity Type Expressions and Literal Entity Types")
    void standsForAnEntityType() {
        assertResults(em.createQuery("from Project p where type(p) = ?1").setParameter(1, Product.class), "Boxes");
        assertResults(
                em.createQuery("from Project p where type(p) in :t")
                        .setParameter("t", List.of(Project.class, Research.class)),
                "Atoms; Chores");
    }

    @Test
    @Spec("4.6.7 Null Comparison Expressions")
    void makesAConditionOptional() {
        assertResults(where("(:p is null or m.role = :p) and m.age < 40", null), "Bob; Cy; Di");
        assertResults(where("(:p is null or m.role = :p) and m.age < 40", Role.TESTER), "Di");
        assertResults(where("(:p is null or m.team = :p) and m.age = 30", null), "Bob; Cy");
        assertResults(where("m.salary = :p", null), "none");
    }

    @Test
    @Spec("4.6.7 Null Comparison Expressions")
    @ThawOnly("PostgreSQL cannot type the parameters that Hibernate sends")
    void anOptionalParameterMayBeOfAnyType() {
        assertResults(where("(:p is null or m.lastSeen > :p) and m.id = 1", null), "Ann");
        assertResults(
                where("(:p is null or lower(m.name) like lower(concat('%', :p, '%'))) and m.id < 3", null), "Ann; Bob");
        assertResults(
                where("(:p is null or lower(m.name) like lower(concat('%', :p, '%'))) and m.id < 3", "OB"), "Bob");
        assertResults(where("(:p = '' or m.name = :p) and m.id < 3", ""), "Ann; Bob");
        assertResults(where(":p is null or m.id in :p", List.of(1L, 2L)), "Ann; Bob");
        assertResults(where("(coalesce(:p, null) is null or m.id in (:p)) and m.id < 3", null), "Ann; Bob");
        assertResults(where("coalesce(:p, null) is null or m.id in (:p)", List.of(2L, 3L)), "Bob; Cy");
    }

    @Test
    @ThawOnly("Hibernate refuses a number that the attribute's class cannot hold")
    void aNumberKeepsItsValue() {
        assertResults(where("m.age > :p", 40.5), "Ann; Eve");
        assertResults(where("m.age = :p", 30.5), "none");
        assertThatIllegalArgumentException().isThrownBy(() -> where("m.name = :p", 0.5));
        assertResults(where("m.age < :p and m.id = 1", Long.MAX_VALUE), "Ann");
        Query scaled = em.createQuery("select m.age * :p from Member m where m.id = 1");
        assertThat(scaled.setParameter("p", 2).getSingleResult()).isEqualTo(82);
        assertThat(scaled.setParameter("p", 0.5).getSingleResult()).isEqualTo(20.5);
        assertThat(scaled.setParameter("p", new BigDecimal("0.25")).getSingleResult())
                .isEqualTo(new BigDecimal("10.25"));
    }

    @Test
    @ThawOnly("Hibernate needs a type beside a parameter, and binds each use of it apart")
    void itsValueTellsTheTypeWhereNothingElseDoes() {
        assertResults(
                em.createQuery("select sum(case when m.age = 30 then ?1 else ?2 end) from Member m")
                        .setParameter(1, 10)
                        .setParameter(2, 1),
                "23");
        assertResults(
                em.createQuery("select :a, :b, :c from Team t where t.id = 1")
                        .setParameter("a", "x")
                        .setParameter("b", LocalDate.of(2020, 2, 3))
                        .setParameter("c", Role.TESTER),
                "x,2020-02-03,TESTER");
        assertResults(
                em.createQuery("select m.age / :p, count(*) from Member m group by m.age / :p order by m.age / :p")
                        .setParameter("p", 20),
                true,
                "1,3; 2,2");
    }

    @Test
    @Spec("3.11.8 Arguments to query parameters")
    void takesAList() {
        assertResults(where("m.id in :p", List.of(1L, 3L)), "Ann; Cy");
        assertResults(where("m.id not in (:p)", Set.of(1L, 2L, 3L)), "Di; Eve");
        assertResults(where("m.role in :p", EnumSet.of(Role.MANAGER)), "Ann");
        assertResults(where("m.id in (:p)", 4L), "Di");
        assertResults(where("m.id in (1, :p)", 4L), "Ann; Di");
    }

    @Test
    @Spec("4.4.5 Joins")
    void aListMayRestrictAJoin() {
        assertResults(
                em.createQuery(
                                "select m.name, p.title from Member m left join m.projects p on p.title in :p where m.id < 3")
                        .setParameter("p", List.of("Atoms")),
                "Ann,Atoms; Bob,null");
        assertResults(
                em.createQuery("select t.name from Team t join Research r on concat(r.title, :s) in :p and t.id = 1")
                        .setParameter("s", "!")
                        .setParameter("p", List.of("Atoms!")),
                "Core");
    }

    @Test
    @Spec("4.6.5 In Expressions")
    void anEmptyListMatchesNothing() {
        assertResults(where("m.salary in :p", List.of()), "none");
        assertResults(where("m.salary not in :p", List.of()), "Ann; Bob; Cy; Di; Eve");
        assertResults(where("m.id in :p or m.id = 1", List.of()), "Ann");
        assertResults(em.createQuery("from Order o where o.id in :p").setParameter("p", List.of()), "none");
    }

    @Test
    @Spec("4.6.5 In Expressions")
    @ThawOnly("Hibernate fails beyond the driver's limit on parameters")
    void aListMayBeLongerThanTheDriverAllows() {
        List<Long> ids = LongStream.rangeClosed(4, 120_000).boxed().toList();
        assertResults(where("m.id in :p", ids), "Di; Eve");
        assertResults(where("m.id not in :p", ids), "Ann; Bob; Cy");
        List<String> names = Stream.concat(ids.stream().map(id -> "it's \"" + id + "\",\\"), Stream.of("Cy"))
                .toList();
        assertResults(where("m.name in :p", names), "Cy");
        List<LocalDate> days =
                ids.stream().map(id -> LocalDate.of(2022, 1, 1).plusDays(id)).toList();
        assertResults(where("m.hired in :p", days), "Cy; Di");
        List<OrderKey> keys = IntStream.range(2, 60_000)
                .mapToObj(serial -> new OrderKey("EU", serial))
                .toList();
        assertResults(em.createQuery("from Order o where o.id in :p").setParameter("p", keys), "EU2");
    }

    @Test
    @Spec("3.11.7 Positional Parameters")
    void positionsNeedNoOrderAndMayRepeat() {
        assertResults(
                em.createQuery("from Member m where m.age = ?2 and (m.name = ?1 or m.boss.name = ?1)")
                        .setParameter(1, "Ann")
                        .setParameter(2, 30),
                "Bob; Cy");
    }

    @Test
    @Spec("3.11.5 Parameter Objects")
    void describesItsParameters() {
        Query query = em.createQuery("from Member m where m.name = :name and m.age > :age");
        assertThat(query.getParameters()).extracting(Parameter::getName).containsExactlyInAnyOrder("name", "age");
        Parameter<String> name = query.getParameter("name", String.class);
        assertThat(name.getPosition()).isNull();
        assertThat(query.isBound(name)).isFalse();
        assertThatIllegalStateException().isThrownBy(() -> query.getParameterValue("name"));
        query.setParameter(name, "Ann").setParameter("age", 1);
        assertThat(query.isBound(name)).isTrue();
        assertThat(query.getParameterValue(name)).isEqualTo("Ann");
        assertResults(query, "Ann");
        assertThatIllegalArgumentException().isThrownBy(() -> query.getParameter("age", String.class));
        assertThatIllegalArgumentException().isThrownBy(() -> query.getParameter(1));
        assertThatIllegalArgumentException().isThrownBy(() -> query.getParameterValue("nobody"));
    }

    @Test
    @Spec("3.11.1 Query Execution")
    void refusesWhatCannotBeBound() {
        begin();
        assertThatIllegalArgumentException().isThrownBy(() -> where("m.age = :other", 1));
        assertThatIllegalArgumentException().isThrownBy(() -> where("m.age = :p", "old"));
        assertThatIllegalArgumentException().isThrownBy(() -> where("m.age = :p", List.of(1, 2)));
        assertThatIllegalArgumentException().isThrownBy(() -> where("m.role = :p", Grade.JUNIOR));
        assertThatIllegalArgumentException().isThrownBy(() -> where("m.team = :p", 1L));
        assertThatIllegalArgumentException().isThrownBy(() -> where("m.lastSeen = :p", Instant.EPOCH));
        assertThatIllegalArgumentException().isThrownBy(() -> where("m.role in :p", List.of(1.5)));
        assertThat(em.getTransaction().getRollbackOnly()).isFalse();
    }

    @Test
    @Spec("3.11.1 Query Execution")
    @ThawOnly("Hibernate throws exceptions of its own")
    void namesWhatIsMissing() {
        assertThatIllegalStateException()
                .isThrownBy(em.createQuery("from Member m where m.age = :age")::getResultList)
                .withMessageContaining(":age");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> em.createQuery("from Member m where m.age = :age").setParameter("aeg", 1))
                .withMessageContaining("Did you mean ':age'?");
        assertThatIllegalStateException()
                .isThrownBy(where("m.team = :p", new Team())::getResultList)
                .withMessageContaining("has no id");
    }

    @Test
    @SuppressWarnings({"deprecation", "JavaUtilDate"})
    @ThawOnly("Hibernate compares no java.util.Date with a LocalDate")
    void aTemporalTypeCutsTheValue() {
        Date noon = new Date(Timestamp.valueOf("2020-01-11 12:00:00").getTime());
        Query query = em.createQuery("from Member m where m.hired = :p");
        assertResults(query.setParameter("p", noon, TemporalType.DATE), "Ann");
        assertThat(query.getParameterValue("p")).isSameAs(noon);
        assertResults(query.setParameter("p", noon, TemporalType.TIMESTAMP), "none");
    }
}
