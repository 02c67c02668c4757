package dev.thaw.tck.jpql;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("4.6 Conditional Expressions")
class ConditionTest extends CompanyTest {
    @Spec("4.6.3 Comparison Expressions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Member m where m.age <> 30 and m.age != 25 => Ann; Eve
            from Member m where m.age >= 30 and m.age < 41 or m.age <= 25 => Bob; Cy; Di
            from Member m where not (m.age = 30 or m.age > 50) and not m.age = 25 => Ann
            from Member m where (m.age + 1) * 2 = 52 => Di
            from Member m where m.salary > 3000 and m.rating < 3.0 => Ann
            from Member m where m.salary = 3500.25 => Cy
            from Member m where m.active = true and m.remote = true => Bob
            from Member m where m.remote = false => Ann; Cy
            from Member m where not m.active => Di; Eve
            from Member m where m.active is true => Ann; Bob; Cy
            from Member m where m.role = dev.thaw.tck.jpql.Company$Role.TESTER => Di
            from Member m where m.grade = dev.thaw.tck.jpql.Company$Grade.JUNIOR => Di
            from Member m where m.role = TESTER => Di
            from Member m where m.role = 'MANAGER' => Ann
            from Member m where m.name = "Bob" => Bob
            from Member m where m.hired < {d '2021-01-01'} => Ann
            from Member m where m.lastSeen > {ts '2024-03-04 12:00:00'} => Di
            from Member m where m.team = m.boss.team => Bob; Di
            from Member m where m.team <> m.boss.team => Cy
            from Member m where m.team = null => none
            from Member m where m.team.id is distinct from 1 => Cy; Eve
            from Member m where (m.age, m.name) = (30, 'Cy') => Cy
            from Member m where (m.age, m.id) > (30, 2) => Ann; Cy; Eve
            select a from Line a, Line b where a.order = b.order and a.id < b.id => pen
            select a from Line a, Line b where a.order <> b.order and b.id = 1 => desk
            select a from Member a, Member b where a.address = b.address and b.id = 2 => Bob
            """)
    void comparisons(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.1 Literals")
    @ThawOnly("Hibernate wants a dollar sign in the name of a nested class, and compares no ordinal with a name")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Member m where m.role = dev.thaw.tck.jpql.Company.Role.TESTER => Di
            from Member m where m.grade = 'JUNIOR' => Di
            """)
    void enumLiterals(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.6.4 Between Expressions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Member m where m.age between 25 and 30 => Bob; Cy; Di
            from Member m where m.age not between 25 and 41 => Eve
            from Member m where m.name between 'B' and 'D' and m.active = true => Bob; Cy
            from Member m where m.salary not between 0 and 4000 => Ann
            """)
    void between(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.6.5 In Expressions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Member m where m.age in (25, 52) => Di; Eve
            from Member m where m.name not in ('Ann', 'Bob') => Cy; Di; Eve
            from Member m where m.role in (MANAGER, TESTER) => Ann; Di
            from Member m where m.age in () => none
            from Member m where (m.age, m.name) in ((30, 'Bob'), (25, 'Ann')) => Bob
            from Member m where m.id in (select b.boss.id from Member b) => Ann; Bob
            from Member m where m.id not in (select b.boss.id from Member b) => none
            from Member m where m in (select o.buyer from Order o where o.total > 200) => Bob
            from Line l where l.order in (select o from Order o where o.total > 200) => desk
            from Member m where 'bobby' in elements(m.nicknames) => Bob
            from Member m where 'home' in indices(m.phones) => Ann
            from Member m where m.id in (select x.id from Member x order by x.age desc limit 2) => Ann; Eve
            from Member m where (m.name, m.id) in (('Bob', 2), ('Cy', 1)) => Bob
            """)
    void in(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.6.6 Like Expressions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Member m where m.name like 'B%' => Bob
            from Member m where m.name like '__' => Cy; Di
            from Member m where m.name not like '%n%' and m.age > 40 => Eve
            from Member m where m.name ilike 'a%N' => Ann
            from Member m where concat(m.name, '%') like 'Di!%' escape '!' => Di
            from Member m where concat(m.name, '_') like '%\\_' escape '\\' and m.id = 1 => Ann
            from Member m where concat(m.name, '\\x!') like 'Cy\\_!' => Cy
            """)
    void like(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.6.7 Null Comparison Expressions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Member m where m.salary is null => Eve
            from Member m where m.boss is not null => Bob; Cy; Di
            from Member m where m.address is null => Eve
            from Member m where m.address is not null => Ann; Bob; Cy; Di
            from Team t where t.office is null => Web; Idle
            from Line l where l.order is null => stray
            from Line l where l.order is not null => pen; ink; desk
            select t from Team t left join t.members m where m is null => Idle
            """)
    void nullTests(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.6.8 Empty Collection Comparison Expressions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Team t where t.members is empty => Idle
            from Member m where m.nicknames is not empty => Ann; Bob
            from Member m where m.projects is empty => Di; Eve
            from Order o where o.lines is empty => EU2
            from Member m where m.boss.awards is empty => Di
            """)
    void emptiness(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.6.9 Collection Member Expressions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Member m where 'chief' member of m.nicknames => Ann
            from Member m where 'chief' not member m.nicknames => Bob; Cy; Di; Eve
            select m from Member m, Project p where p member of m.projects and p.title = 'Boxes' => Ann; Bob
            from Member m where m.boss member of m.team.members => Bob; Di
            select l from Line l, Order o where l member of o.lines and o.total = 250 => desk
            """)
    void membership(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.6.12 Subqueries")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Team t where exists (select m from Member m where m.team = t and m.age < 30) => Core
            from Team t where not exists (select 1 from t.members m) => Idle
            from Team t where exists (from t.members m join m.projects p where p.title = 'Chores') => Web
            from Team t where exists elements(t.tags) => Core; Web
            from Member m where m.age > all (select b.age from Member b where b.team.name = 'Core') => Eve
            from Member m where m.age < any (select b.age from Member b where b.boss = m.boss) => none
            from Member m where m.age = some (select b.age from Member b where b <> m) => Bob; Cy
            from Member m where m.salary > (select avg(b.salary) from Member b) => Ann; Cy
            from Member m where (select count(o) from Order o where o.buyer = m) = 2 => Ann
            from Member m where m = (select o.buyer from Order o where o.total = 250) => Bob
            from Line l where l.order = (select o from Order o where o.total = 250) => desk
            from Member m where m.age = 52 or exists (select 1 from Order o where o.buyer = m and m.team.name = 'Core') => Ann; Bob; Eve
            from Member m where exists (select m from Order m where m.total = 50) and m.id = 1 => Ann
            select t.name, (select max(m.age) from t.members m) from Team t => Core,41; Web,30; Idle,null
            select t.name from Member m join m.team t group by t.name having count(m) > (select count(o) from Office o) => Core
            """)
    void subqueries(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.6.12 Subqueries")
    @ThawOnly("Hibernate takes IN for a function")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            from Team t where exists (select m from in(t.members) m where m.age > 40) => Core
            """)
    void aSubqueryMayStartWithACollectionMember(String query, String expected) {
        assertResults(query, expected);
    }
}
