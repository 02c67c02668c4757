package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.jpql.Company.Address;
import dev.thaw.tck.jpql.Company.Member;
import dev.thaw.tck.jpql.Company.Team;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.TransactionRequiredException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("4.11 Bulk Update and Delete Operations")
class BulkWriteTest extends CompanyTest {
    @BeforeEach
    void beginTransaction() {
        begin();
    }

    private int run(String statement) {
        return em.createQuery(statement).executeUpdate();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            update Member m set m.age = m.age + 1 where m.age = 30 => 2 => select m.name from Member m where m.age = 31 => Bob; Cy
            update Member set age = 1, name = 'X' where id = 4 => 1 => select m.name, m.age from Member m where m.id = 4 => X,1
            update Member m set m.salary = null, m.boss = null => 5 => select count(m.salary), count(m.boss) from Member m => 0,0
            update Member m set m.role = 'TESTER', m.remote = true where m.id = 1 => 1 => select m.role, m.remote from Member m where m.id = 1 => TESTER,true
            update Member m set m.address.city = upper(m.address.city) where m.id = 3 => 1 => select m.address.city from Member m where m.id = 3 => ROME
            update Member m set m.age = 0 where m.team.name = 'Core' => 3 => from Member m where m.age = 0 => Ann; Bob; Di
            update Member m set m.age = case when m.age > 40 then 1 else 2 end => 5 => select sum(m.age) from Member m => 8
            update Team t set t.name = (select max(m.name) from Member m where m.team = t) => 3 => select t.name from Team t => Di; Cy; null
            update Member m set m.team = (select t from Team t where t.name = 'Idle') where m.team is null => 1 => select m.team from Member m where m.id = 5 => Idle
            update versioned Member m set m.age = 1 where m.id = 2 => 1 => select m.version from Member m where m.id < 3 => 0; 1
            update Product p set p.price = p.price * 2, p.title = 'Big' => 1 => select p.title, p.price from Product p => Big,80
            update Project p set p.title = 'Old' where type(p) = Research => 1 => select p.title from Project p => Old; Boxes; Chores
            update Order o set o.total = 0 where o.buyer.name = 'Ann' => 2 => from Order o where o.total = 0 => EU1; EU2
            delete from Line l where l.order.id.region = 'EU' => 2 => from Line => desk; stray
            delete from Line l where l.order.buyer.name = 'Bob' => 1 => from Line => pen; ink; stray
            delete Line where item like '%k' => 2 => from Line => pen; stray
            delete from Order o where o.lines is empty => 1 => from Order => EU1; US1
            delete from Member m where m.name = 'Cy' => 1 => select count(p) from Member m join m.projects p => 3
            insert into Team (id, name) values (7L, 'New'), (8L, 'Newer') => 2 => select t.name from Team t where t.id > 3 => New; Newer
            insert into Member (id, name, age, active) select t.id + 10, t.name, 1, true from Team t => 3 => select m.name, m.version from Member m where m.id = 12 => Web,0
            """)
    void writesTheRowsThatMatch(String statement, int count, String check, String expected) {
        assertThat(run(statement)).isEqualTo(count);
        assertResults(check, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            update Member m set m.name = m.address.city, m.address.city = m.name where m.id = 1 => 1 => select m.name, m.address.city from Member m where m.id = 1 => Oslo,Ann
            update Member m set m.age = 0 where m.age > (select avg(x.age) from Member x) => 2 => from Member m where m.age = 0 => Ann; Eve
            update Member m set m.name = m.team.name where m.age = 30 => 2 => select m.name from Member m where m.age = 30 => Core; Web
            update Member m set m.team.id = 3 where m.id = 1 => 1 => select m.team from Member m where m.id = 1 => Idle
            update Member m join m.projects p set m.age = m.age + 1 => 3 => select m.age from Member m where m.id < 3 => 42; 31
            update Product p set p.title = concat(p.title, p.price), p.price = length(p.title) * 1.5 => 1 => select p.title, p.price from Product p => Boxes40,8
            delete from Line l where l.id < (select max(x.id) from Line x) => 3 => from Line => stray
            delete from Member m where exists (select p from m.projects p where p.title = 'Chores') => 1 => select count(m) from Member m => 4
            insert into Product (id, title, price) values (9, 'Cans', 2) => 1 => select p.title, p.price from Product p where p.id = 9 => Cans,2
            """)
    @ThawOnly("Hibernate's statements see their own changes, on some databases or on all")
    void everyValueAndConditionSeesTheRowsAsTheyWere(String statement, int count, String check, String expected) {
        writesTheRowsThatMatch(statement, count, check, expected);
    }

    @Test
    @ThawOnly("On MySQL, Hibernate's later assignments see the earlier ones")
    void aListIsMatchedAgainstTheOldValue() {
        em.createQuery("update Member m set m.age = 1, m.name = case when m.age in :ages then 'Hit' else m.name end")
                .setParameter("ages", List.of(41))
                .executeUpdate();
        assertResults("select m.id from Member m where m.name = 'Hit'", "1");
    }

    @Test
    void setsParametersOfEveryKind() {
        em.createQuery(
                        "update Member m set m.team = :team, m.address = :address, m.remote = :remote, m.hired = :hired where m.id in :ids")
                .setParameter("team", em.getReference(Team.class, 3L))
                .setParameter("address", new Address("Bern", null))
                .setParameter("remote", true)
                .setParameter("hired", null)
                .setParameter("ids", List.of(1L))
                .executeUpdate();
        assertResults(
                "select m.team, m.address.city, m.address.street, m.remote, m.hired from Member m where m.id = 1",
                "Idle,Bern,null,true,null");
    }

    @Test
    void aPlainUpdateIsOneStatementAndLeavesTheContextAlone() {
        Member ann = em.find(Member.class, 1L);
        jdbc.clear();
        run("update Member m set m.age = 1 where m.team.id = 1");
        assertThat(jdbc.statements()).hasSize(1);
        assertThat(ann.age).isEqualTo(41);
        assertResults("select m.version from Member m where m.id = 1", "0");
    }

    @Test
    void seesPendingChanges() {
        em.find(Member.class, 5L).age = 99;
        assertThat(run("delete from Member m where m.age = 99")).isEqualTo(1);
    }

    @Test
    void needsATransaction() {
        rollback();
        assertThatThrownBy(() -> run("delete from Line")).isInstanceOf(TransactionRequiredException.class);
    }

    @Test
    void aFailureMarksTheTransaction() {
        assertThatThrownBy(() -> run("delete from Team")).isInstanceOf(PersistenceException.class);
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }
}
