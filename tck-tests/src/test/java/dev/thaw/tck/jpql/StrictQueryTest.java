package dev.thaw.tck.jpql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("4.12 BNF")
@ThawOnly("thaw.strict is Thaw's own setting")
@Unit(value = Company.class, keepRows = true, properties = "thaw.strict=true")
class StrictQueryTest extends CompanyTest {
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select t from Team t join t.members m => Core; Core; Core; Web
            select t from Team t join fetch t.members => Core; Core; Core; Web
            select distinct t from Team t join fetch t.members => Core; Web
            select m.name from Member m left join m.team t where m.team.name is null => none
            """)
    void resultsAreAsTheSpecificationHasThem(String query, String expected) {
        assertResults(query, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select t from Team t join fetch t.members m => no alias on a fetch join
            select member from Member member => reserves the word 'member'
            from Member m where m.id = :a or m.id = ?1 => mixing named and positional
            """)
    void whatItForbidsIsRefused(String query, String expected) {
        assertRefused(query, expected);
    }

    @Test
    @Spec("3.11.1 Query Execution")
    void aRefusedParameterMarksTheTransaction() {
        begin();
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> em.createQuery("from Member m where m.id = :id").setParameter("id", "1"));
        assertThat(em.getTransaction().getRollbackOnly()).isTrue();
    }
}
