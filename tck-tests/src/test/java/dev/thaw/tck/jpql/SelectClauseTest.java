package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.jpql.Company.Member;
import dev.thaw.tck.jpql.Company.Team;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("4.9 SELECT Clause")
class SelectClauseTest extends CompanyTest {
    public record Summary(String name, long age) {}

    public record Pair(Member member, Summary team) {}

    public record Seen(String city, Set<String> nicknames) {
        public Seen(Member member) {
            this(member.address.city(), Set.copyOf(member.nicknames));
        }
    }

    private static final String SUMMARY = Summary.class.getName();

    @Spec("4.9.5 Aggregate Functions in the SELECT Clause")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select count(m), count(*), count(1), count(m.salary), count(distinct m.age), count(m.team), count(distinct m.team) from Member m => 5,5,5,4,4,4,2
            select sum(m.age), avg(m.age), min(m.name), max(m.salary), sum(distinct m.age) from Member m => 178,35.6,Ann,5000.5,148
            select count(m), sum(m.age), avg(m.age), max(m.age) from Member m where m.id < 0 => 0,null,null,null
            select count(o), count(distinct o) from Order o join o.lines l => 3,2
            select count(*) filter (where m.age = 30), sum(m.age) filter (where m.age > 40) from Member m => 2,93
            select sum(case when m.active = true then 1 else 0 end) from Member m => 3
            select listagg(m.name, '+') within group (order by m.name desc) from Member m where m.age = 30 => Cy+Bob
            select m.name, row_number() over (order by m.age desc, m.id), sum(m.age) over (partition by m.age) from Member m where m.id < 4 => Ann,1,41; Bob,2,60; Cy,3,60
            select lag(m.name) over (order by m.id), sum(m.id) over (order by m.id rows between 1 preceding and current row) from Member m where m.id < 4 => null,1; Ann,3; Bob,5
            """)
    void aggregates(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.9.5 Aggregate Functions in the SELECT Clause")
    @ThawOnly("Hibernate counts a row of nulls")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select count(l.order), count(distinct l.order) from Line l => 3,2
            select count(m.address) from Member m => 4
            """)
    void countSkipsMissingCompositeValues(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.8 GROUP BY, HAVING")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.age, count(m) from Member m group by m.age having count(m) > 1 => 30,2
            select m.role, max(m.age) from Member m where m.role is not null group by m.role => MANAGER,41; DEVELOPER,30; TESTER,25
            select t, count(m) from Team t left join t.members m group by t order by count(m) desc => Core,3; Web,1; Idle,0
            select t.name, count(m) from Team t left join t.members m group by t.id, t.name having count(m) < 2 => Web,1; Idle,0
            select m.team, sum(m.age) from Member m where m.team is not null group by m.team => Core,96; Web,30
            select p, count(m) from Member m join m.projects p group by p => Atoms,1; Boxes,2; Chores,1
            select year(m.lastSeen), count(*) from Member m group by year(m.lastSeen) => 2024,4; null,1
            select concat(m.address.city, '''s') as city, count(*) from Member m where m.id < 5 group by city order by city => Oslo's,2; Rome's,2
            select m.age, count(*) from Member m where m.age < 40 group by 1 order by 2 desc => 30,2; 25,1
            """)
    void grouping(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.8 GROUP BY, HAVING")
    @ThawOnly("Hibernate groups by the id alone, which not every database accepts")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select t.name, count(m) from Team t join t.members m group by t order by t.name => Core,3; Web,1
            select p.title, count(m) from Member m join treat(m.projects as Product) p group by p => Boxes,2
            select p, count(m) from Member m join m.projects p group by p.id => Atoms,1; Boxes,2; Chores,1
            select year(m.hired) from Member m group by year(m.hired) having year(m.hired) > 2021 and count(year(m.hired)) = 1 => 2022; 2023
            select m.name || '?' from Member m group by m.name || '?' having m.name || '?' like 'A%' => Ann?
            """)
    void whatAnIdDecidesNeedsNoGrouping(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.10 ORDER BY Clause")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.name from Member m order by m.age desc, m.name asc => Eve; Ann; Bob; Cy; Di
            select m.name from Member m order by m.salary nulls first => Eve; Di; Bob; Cy; Ann
            select m.name from Member m order by m.salary nulls last => Di; Bob; Cy; Ann; Eve
            select m.name from Member m order by m.salary desc nulls first => Eve; Ann; Cy; Bob; Di
            select m.name from Member m order by m.salary desc nulls last => Ann; Cy; Bob; Di; Eve
            select m.name, m.age * -1 as minus from Member m where m.age <> 30 order by minus => Eve,-52; Ann,-41; Di,-25
            select m.name from Member m where m.id < 5 order by m.address desc => Di; Cy; Bob; Ann
            select m.name from Member m order by m.team.name desc, m.name => Cy; Ann; Bob; Di
            select o from Order o order by o.id.serial desc, o.id.region => EU2; EU1; US1
            select m.name from Member m order by m.id limit 2 => Ann; Bob
            select m.name from Member m order by m.id limit 2 offset 2 => Cy; Di
            select m.name from Member m order by m.id offset 3 rows fetch first 1 row only => Di
            select distinct m.age from Member m order by m.age => 25; 30; 41; 52
            select distinct t from Team t join t.members m order by t.name desc => Web; Core
            """)
    void ordering(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.10 ORDER BY Clause")
    @ThawOnly("Most databases refuse the SQL that Hibernate sends")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select distinct t from Team t join t.members m order by m.age => Core; Web
            select distinct m from Member m join m.projects p order by m.team.name desc, m.name limit 2 => Cy; Ann
            select m.name from Member m where m.id < 3 order by 'it''s', m.name desc => Bob; Ann
            """)
    void distinctEntitiesMayBeOrderedByAnything(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.2.1.1 Set Operators in Select Statements")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.age from Member m where m.id < 3 union select m.age from Member m where m.id = 3 => 41; 30
            select m.age from Member m where m.id < 3 union all select m.age from Member m where m.id = 3 => 41; 30; 30
            select m.id from Member m intersect select t.id from Team t => 1; 2; 3
            select m.id from Member m except select t.id from Team t => 4; 5
            select m.name, m.age from Member m where m.id = 1 union select t.name, 0 from Team t where t.id = 1 => Ann,41; Core,0
            (select m.name from Member m order by m.age limit 1) union (select t.name from Team t order by t.name limit 1) => Di; Core
            from Member m where m.id in (select t.id from Team t where t.id = 1 union select l.id from Line l where l.id = 4) => Ann; Di
            """)
    void setOperations(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.2.1.1 Set Operators in Select Statements")
    @ThawOnly("Hibernate orders only the last operand, and H2 has no operators on bags")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.name as n from Member m where m.id < 3 union select t.name from Team t order by n desc limit 3 => Web; Idle; Core
            select m.name from Member m where m.id = 4 union select t.name from Team t where t.id = 1 order by 1 => Core; Di
            select p from Product p union select p from Research p order by p.title => Atoms; Boxes
            select m.age from Member m except all select m.age from Member m where m.id < 3 => 30; 25; 52
            select m.age from Member m intersect all select 30 from Team t => 30; 30
            select m.id from Member m where m.id = 5 union select t.id from Team t intersect select o.id from Office o => 5; 1
            select m from Member m where m.age > 45 union select o.buyer from Order o => Ann; Bob; Eve
            select m.id from Member m intersect select o.id from Office o union select t.id from Team t where t.id = 3 => 1; 3
            (select o.id from Office o union select l.id from Line l) intersect select t.id from Team t except select o.id from Office o => 2; 3
            select m.id from Member m except (select t.id from Team t except select o.id from Office o) => 1; 4; 5
            """)
    void setOperationsInFull(String query, String expected) {
        assertResults(query, expected);
    }

    @Test
    @Spec("4.9.2 Constructor Expressions in the SELECT Clause")
    void constructsResults() {
        assertThat(em.createQuery(
                                "select new " + SUMMARY + "(m.name, m.id) from Member m where m.id = 2", Summary.class)
                        .getSingleResult())
                .isEqualTo(new Summary("Bob", 2));
        assertThat(em.createQuery("select m.name, m.id from Member m where m.id = 2", Summary.class)
                        .getSingleResult())
                .isEqualTo(new Summary("Bob", 2));
        Pair pair = em.createQuery(
                        "select new " + Pair.class.getName() + "(m, new " + SUMMARY + "(t.name, t.id))"
                                + " from Member m join m.team t where m.id = 3",
                        Pair.class)
                .getSingleResult();
        assertThat(em.contains(pair.member())).isTrue();
        assertThat(pair.team()).isEqualTo(new Summary("Web", 2));
    }

    @Test
    @Spec("4.9.2 Constructor Expressions in the SELECT Clause")
    @ThawOnly("Hibernate calls a constructor while the result is still being read")
    void aConstructorGetsCompleteEntitiesAndWidenedNumbers() {
        assertThat(em.createQuery("select new " + Seen.class.getName() + "(m) from Member m where m.id = 2")
                        .getSingleResult())
                .isEqualTo(new Seen("Oslo", Set.of("bobby")));
        assertThat(em.createQuery("select new " + SUMMARY + "(m.name, m.age) from Member m where m.id = 2")
                        .getSingleResult())
                .isEqualTo(new Summary("Bob", 30));
    }

    @Test
    @Spec("4.9.2 Constructor Expressions in the SELECT Clause")
    @ThawOnly("Hibernate's message names neither the argument nor its class")
    void aNullForAPrimitiveArgumentIsNamed() {
        Query query = em.createQuery("select new " + SUMMARY + "(m.name, m.boss.id) from Member m where m.id = 1");
        assertThatThrownBy(query::getResultList)
                .isInstanceOf(PersistenceException.class)
                .hasMessageContaining("Argument 2");
    }

    @Test
    @Spec("4.9.1 Result Type of the SELECT Clause")
    void givesSeveralItemsInTheContainerAskedFor() {
        String query = "select m.name as name, m.age as age from Member m where m.id = 1";
        assertThat(em.createQuery(query).getSingleResult()).isEqualTo(new Object[] {"Ann", 41});
        assertThat(em.createQuery(query, List.class).getSingleResult()).isEqualTo(List.of("Ann", 41));
        assertThat((Object) em.createQuery(query, Map.class).getSingleResult())
                .isEqualTo(Map.of("name", "Ann", "age", 41));
        assertThat(em.createQuery("select new map(m.name as n, m.age) from Member m where m.id = 1")
                        .getSingleResult())
                .isEqualTo(Map.of("n", "Ann", "1", 41));
        assertThat(em.createQuery("select new list(m.name, m.age) from Member m where m.id = 1")
                        .getSingleResult())
                .isEqualTo(List.of("Ann", 41));
        assertThat(em.createQuery("select m.name from Member m where m.id = 1", Object[].class)
                        .getSingleResult())
                .containsExactly("Ann");
    }

    @Test
    @Spec("3.11.1 Query Execution")
    void givesTuples() {
        Tuple tuple = em.createQuery(
                        "select m.name as name, m.age, m as self from Member m where m.id = 1", Tuple.class)
                .getSingleResult();
        assertThat(tuple.get("name", String.class)).isEqualTo("Ann");
        assertThat(tuple.get(1, Integer.class)).isEqualTo(41);
        assertThat(tuple.get(tuple.getElements().get(2))).isSameAs(em.find(Member.class, 1L));
        assertThat(tuple.getElements()).extracting(TupleElement::getAlias).containsExactly("name", null, "self");
        assertThat(tuple.toArray()).hasSize(3);
        assertThatIllegalArgumentException().isThrownBy(() -> tuple.get("nobody"));
        assertThatIllegalArgumentException().isThrownBy(() -> tuple.get(3));
        assertThatIllegalArgumentException().isThrownBy(() -> tuple.get(0, Long.class));
    }

    @Test
    @Spec("3.11.1 Query Execution")
    @ThawOnly("Hibernate throws an exception of its own, or only when the query runs")
    void refusesAResultClassThatDoesNotFit() {
        assertThatIllegalArgumentException().isThrownBy(() -> em.createQuery("select m from Member m", Team.class));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery("select count(m) from Member m", Integer.class))
                .withMessageContaining("java.lang.Long");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery("select m.name, m.age from Member m", String.class));
        assertThatIllegalArgumentException().isThrownBy(() -> em.createQuery("delete from Member", Member.class));
    }

    @Spec("4.8 GROUP BY, HAVING")
    @ThawOnly("Hibernate wants a group by clause")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select count(m) from Member m having count(m) > 9 => none
            """)
    void havingNeedsNoGroupBy(String query, String expected) {
        assertResults(query, expected);
    }
}
