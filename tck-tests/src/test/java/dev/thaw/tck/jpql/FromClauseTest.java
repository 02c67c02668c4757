package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.NotOn;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.ThawOnly;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Spec("4.4 The FROM Clause and Navigational Declarations")
class FromClauseTest extends CompanyTest {
    @Spec("4.4.3 Range Variable Declarations")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m from Member m => Ann; Bob; Cy; Di; Eve
            SELECT OBJECT(m) FROM Member AS m WHERE m.age = 25 => Di
            from Team => Core; Web; Idle
            from Member where age > 40 => Ann; Eve
            select name from Member where team.name = 'Web' => Cy
            select this.name from Member where this.age = 25 => Di
            select count(this) from Member => 5
            select name from Member m where age = 25 => Di
            select a.name, b.name from Member a, Member b where a.age = b.age and a.id < b.id => Bob,Cy
            select member from Member member where member.age = 25 => Di
            select order from Order order where order.total > 100 order by order.total => US1
            select type.name from Team type where type.id = 1 => Core
            select t from dev.thaw.tck.jpql.Company$Team t where t.id = 2 => Web
            from Member m join fetch m.team where m.age = 25 => Di
            """)
    void rangeVariables(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.4.2 Identification Variables")
    @ThawOnly("Hibernate's aliases are case-sensitive by default")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select M.name from Member m where M.age = 25 => Di
            select Team from Team team where TEAM.id = 1 => Core
            """)
    void aliasesIgnoreCase(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.4.4 Path Expressions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.name from Member m where m.boss.team.name = 'Core' => Bob; Cy; Di
            select m.boss.boss.name from Member m => Ann
            select m.name from Member m where m.address.city = 'Rome' => Cy; Di
            select m.address from Member m where m.id = 1 => Address[city=Oslo, street=Street 1]
            select m.address from Member m where m.id = 5 => null
            select m.name from Member m where m.team.name = 'Web' or m.age = 52 => Cy
            select t.office.building from Team t => North
            select l.item from Line l where l.order.id.region = 'EU' => pen; ink
            select l.order.id from Line l where l.id = 3 => OrderKey[region=US, serial=1]
            select l.item from Line l where l.order.buyer.name = 'Bob' => desk
            select m.team from Member m where m.id = 3 => Web
            select m.nicknames from Member m => annie; chief; bobby
            select m.awards[1] from Member m where m.id = 1 => silver
            select m.name from Member m where m.phones['work'] = '333' => Bob
            """)
    void paths(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.9.3 Null Values in the Query Result")
    @ThawOnly("Hibernate drops the rows whose association is null")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.name, m.team from Member m where m.id > 3 => Di,Core; Eve,null
            select t.name, t.office from Team t => Core,North; Web,null; Idle,null
            select m.name, m.team from Member m where m.team.name <> 'Core' => Cy,Web
            """)
    void aSelectedAssociationMayBeNull(String query, String expected) {
        assertResults(query, expected);
    }

    @ParameterizedTest
    @Spec("4.4.4 Path Expressions")
    @ValueSource(
            strings = {
                "select m.name from Member m where m.team.id = 2",
                "select m.team.id from Member m order by m.team.id",
                "select m.name from Member m where m.team is null",
                "select l.item from Line l where l.order.id.region = 'EU'",
                "select id(m.team) from Member m"
            })
    void anIdIsReadFromTheForeignKey(String query) {
        assertThat(em.createQuery(query).getResultList()).isNotEmpty();
        assertThat(jdbc.statements()).singleElement().asString().doesNotContain("join");
    }

    @Spec("4.4.5 Joins")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.name, t.name from Member m join m.team t where m.age = 30 => Bob,Core; Cy,Web
            select t.name, m.name from Team t left outer join t.members m where t.id > 1 => Web,Cy; Idle,null
            select t.name, m.name from Team t left join t.members m on m.age = 30 => Core,Bob; Web,Cy; Idle,null
            select t.name, m.name from Team t left join t.members m with m.age > 40 => Core,Ann; Web,null; Idle,null
            select t.name, m.name from Team t left join t.members m on m.boss.name = 'Bob' => Core,Di; Web,null; Idle,null
            select m.name, p.title from Member m left join m.projects p on p.title = 'Boxes' where m.id < 4 => Ann,Boxes; Bob,Boxes; Cy,null
            select m.name, t.name from Member m left join Team t on t.id = m.id where m.id > 2 => Cy,Idle; Di,null; Eve,null
            select m.name, b.name from Member m left join Member b on b.name = m.boss.name where m.id < 3 => Ann,null; Bob,Ann
            select m.name, t.name from Member m right join m.team t where t.id > 1 => Cy,Web; null,Idle
            select m.name, t.name from Member m cross join Team t where m.id = 1 => Ann,Core; Ann,Web; Ann,Idle
            select m.name, t.name from Member m left join m.boss.team t where m.id < 3 => Ann,null; Bob,Core
            select t.name, o.building from Team t left join t.office o => Core,North; Web,null; Idle,null
            select a.city from Member m join m.address a where m.id = 3 => Rome
            select o, l from Order o left join o.lines l where o.id.region = 'EU' => EU1,pen; EU1,ink; EU2,null
            select m.name from Member m join m.team where m.id > 3 => Di
            select m.name from Member m left join m.team t order by m.team.name nulls first, m.name => Eve; Ann; Bob; Di; Cy
            select t from Team t join t.members m => Core; Web
            """)
    void joins(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.4.5.2 Outer Joins")
    @NotOn(
            value = {TestDatabase.H2, TestDatabase.MYSQL, TestDatabase.MARIADB},
            because = "they have no full join")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.name, t.name from Member m full join m.team t where m.id is null or t.id is null => Eve,null; null,Idle
            """)
    void fullJoin(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.4.6 Collection Member Declarations")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.name from Team t, in(t.members) m where t.name = 'Web' => Cy
            select n from Member m, in(m.nicknames) n where m.id = 1 => annie; chief
            select tag from Team t join t.tags tag where t.id = 1 => java; sql; java
            select key(p), value(p), p from Member m join m.phones p where m.id = 1 => home,111,111; work,222,222
            select entry(p) from Member m join m.phones p where key(p) = 'work' => work=222; work=333
            select key(h), h from Member m join m.hours h => Atoms,10; Boxes,20
            select value(h) from Member m join m.hours h where key(h).title = 'Boxes' => 20
            select m.name, key(h) from Member m left join m.hours h where m.id = 2 => Bob,null
            select index(a), a from Member m join m.awards a order by index(a) desc => 1,silver; 0,gold
            """)
    void collectionMembers(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.4.9 Downcasting")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select p.title from Project p where treat(p as Product).price > 10 or treat(p as Research).topic = 'physics' => Atoms; Boxes
            select t.name, p.price from Team t join treat(t.projects as Product) p => Core,40
            select m.name from Member m join treat(m.projects as Research) p => Ann
            select treat(p as Product).price from Project p => 40
            select treat(p as Product) from Project p => Boxes
            select p.title from Project p where p.price = 40 => Boxes
            """)
    void downcasting(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.12 Entity Type Expressions and Literal Entity Types")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select p from Project p where type(p) = Project => Chores
            select p from Project p where type(p) in (Research, Product) => Atoms; Boxes
            select p from Project p where type(p) <> Research => Boxes; Chores
            select type(p) from Project p order by p.id => Research; Product; Project
            select type(m) from Member m where m.id = 1 => Member
            select case type(p) when Research then 'r' when Product then 'p' else '-' end from Project p order by p.id => r; p; -
            select type(p), count(p) from Member m join m.projects p group by type(p) => Research,1; Product,2; Project,1
            """)
    void entityTypes(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.4 The FROM Clause and Navigational Declarations")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select d.age, d.n from (select m.age as age, count(*) as n from Member m group by m.age) d where d.n > 1 => 30,2
            select t.name, d.n from Team t left join (select m.team.id as team, count(*) as n from Member m group by m.team.id) d on d.team = t.id => Core,3; Web,1; Idle,null
            select d.who.name from (select m as who from Member m where m.age > 45) d => Eve
            with old as (select m.id as id, m.name as name from Member m where m.age > 40) select o.name, t.name from old o left join Team t on t.id = o.id => Ann,Core; Eve,null
            """)
    void subqueryInFrom(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.4.9 Downcasting")
    @ThawOnly("Hibernate adds a row of nulls for each of them")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select t.name, p.topic from Team t left join treat(t.projects as Research) p => Core,physics; Web,null; Idle,null
            select p from Project p where coalesce(treat(p as Research).topic, str(treat(p as Product).price)) is not null => Atoms; Boxes
            select p.team from Project p group by p.team having sum(treat(p as Product).price) > 0 => Core
            """)
    void anOuterJoinLeavesOutOtherSubclasses(String query, String expected) {
        assertResults(query, expected);
    }
}
