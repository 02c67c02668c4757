package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thaw.tck.jpql.Company.Member;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Query;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Spec("4.12 BNF")
class BadQueryTest extends CompanyTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m from Membr m => Did you mean 'Member'?
            select m.nmae from Member m => Did you mean 'name'?
            select m from Member m where m.address.cty = 'x' => Did you mean 'city'?
            select m from Member m join m.taem t => Did you mean 'team'?
            select mem.name from Member membr => Did you mean 'membr'?
            select m form Member m => Did you mean 'from'?
            select m from Member m wher m.age = 1 => Did you mean 'where'?
            selct m from Member m => Did you mean 'select'?
            select m from Member m where m.role = TESTR => Did you mean 'TESTER'?
            select m from Member m where => Expected an expression but found the end
            select m from Member m where (m.age = 1 => Expected ')'
            select m from Member m where m.name = 'x => never closed
            select m from Member m where m.age = ? => numbered from one
            select m from Member m where m.age = 'x' => Cannot compare
            select m from Member m where m.team = 1 => Cannot compare the entity Team
            select m from Member m where m.age => Expected a condition
            select m from Member m where m.age like '1%' => Expected text
            select m from Member m where m.name is empty => Expected a collection
            select m from Member m, Team m => declared twice
            select m.name.size from Member m => has no attribute 'size'
            select lower(m.name, 1) from Member m => lower takes 1 argument, not 2
            select new no.such.Result(m.name) from Member m => There is no class no.such.Result
            select m.id from Member m union select t.id, t.name from Team t => have 1 and 2 items
            update Member m set m.agee = 1 => Did you mean 'age'?
            update Member m set m.age = 'x' => Cannot compare
            """)
    void aBadQueryIsRefusedAtOnce(String query, String expected) {
        assertRefused(query, expected);
    }

    @ThawOnly("Hibernate finds these when the query runs, or leaves them to the database")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m from Member m where count(m) > 1 => belongs in SELECT, HAVING or ORDER BY
            select m from Member m order by 3 => no select item number 3
            select treat(p as Team) from Project p => not a subtype
            select index(n) from Member m join m.nicknames n => has no index
            select cast(m.age as strng) from Member m => Did you mean 'string'?
            select extract(yaer from m.hired) from Member m => Did you mean 'year'?
            select new java.lang.String(m.age, m.age) from Member m => no constructor for (Integer, Integer)
            select 99999999999999999999L from Member m => not a valid number
            select m from Member m where m.hired = {d '2020-13-01'} => not a valid date
            update Team t set t.members = null => no column of its own
            update Member m set m.team.name = 'x' => no column of its own
            update Member m set m.age = 1, m.age = 2 => set twice
            select m from Member m where m.age = 1 # => Unexpected character '#'
            from Member m where m.active = m.remote => stored in different ways
            select format(m.hired as 'yyyy''') from Member m => A format is made of
            from Member m where m.hired = 'soon' => not a date or time
            from Member m where m.age in abs(1) => Expected a collection
            with r as (select x.id as id from r x) select y.id from r y => cannot use itself
            """)
    void soIsOneThatADatabaseWouldRefuse(String query, String expected) {
        assertRefused(query, expected);
    }

    @Test
    @ThawOnly("Hibernate gives no position for a wrong name, and no suggestion")
    void theMessagePointsAtTheMistake() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> em.createQuery("select m\nfrom Member m\nwhere m.agee > 3"))
                .withMessage("""
                        Member has no attribute 'agee'. Did you mean 'age'? At line 3, column 9:
                          where m.agee > 3
                                  ^""");
    }

    @Test
    @ThawOnly("Hibernate overflows its stack")
    void chainsMayBeLong() {
        Query or = em.createQuery("from Member m where "
                + IntStream.rangeClosed(1, 5000).mapToObj(i -> "m = ?" + i).collect(Collectors.joining(" or ")));
        IntStream.rangeClosed(1, 5000)
                .forEach(i -> or.setParameter(i, em.getReference(Member.class, i == 1 ? 4L : i + 100L)));
        assertThat(or.getResultList()).hasSize(1);
        assertResults(
                "select m.name from Member m where "
                        + IntStream.rangeClosed(2, 5001)
                                .mapToObj(i -> "m.id <> " + i)
                                .collect(Collectors.joining(" and ")),
                "Ann");
        assertResults("select m.id" + " + 1".repeat(250) + " from Member m where m.id = 1", "251");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            ( => )
            ~not ~ => ~~
            abs( => )
            ~- ~ => ~~
            ~(select ~ => )
            ~case when ~ => ~ then 1 end~
            m.boss. => ~~
            ~1 % ~ => ~~
            """)
    @ThawOnly("Hibernate runs out of memory or stack")
    void nestingPastTheLimitIsRefused(String opening, String closing) {
        assertRefused(
                "from Member m where " + opening.repeat(50_000) + "m.id" + closing.repeat(50_000) + " = 1",
                "nested more than 200 levels");
    }

    @Test
    void nestingWithinTheLimitWorks() {
        assertResults("from Member m where " + "(".repeat(20) + "m.id = 1" + ")".repeat(20), "Ann");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "it's",
                "back\\slash",
                "ends\\",
                "\\' or 1=1 -- ",
                "? and ?1",
                ":x",
                "{fn now()}",
                "/* no */",
                "a\"b",
                "line\nbreak",
                "\u00010\u0002",
                "한글",
                "%_"
            })
    @Spec("4.7.1 Literals")
    @ThawOnly("Hibernate writes literals into the SQL")
    void aLiteralStaysText(String text) {
        String literal = "'" + text.replace("'", "''") + "'";
        assertThat(em.createQuery("select " + literal + " from Member m where m.id = :id and concat(m.name, " + literal
                                + ") = :text")
                        .setParameter("id", 1L)
                        .setParameter("text", "Ann" + text)
                        .getSingleResult())
                .isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"abs(1),abs", "1) from staff --", "a b", "a;b", "a/**/b", "\"a\"", "a.", "", "1", "select"})
    @Spec("4.7.9 Invocation of Predefined and User-defined Database Functions")
    @ThawOnly("Hibernate passes the name on")
    void aFunctionNameCarriesNoSql(String name) {
        assertRefused("select function('" + name + "', m.age) from Member m", "A function's name");
        assertRefused("select `" + name + "`(m.age) from Member m", "A function's name");
    }
}
