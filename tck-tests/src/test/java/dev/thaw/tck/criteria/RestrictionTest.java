package dev.thaw.tck.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.criteria.Company.Address;
import dev.thaw.tck.criteria.Company.Department;
import dev.thaw.tck.criteria.Company.Level;
import dev.thaw.tck.criteria.Company.Project;
import dev.thaw.tck.criteria.Company.Shift;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.criteria.Predicate;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

@Spec("6.3.6 Restricting the Query Result")
class RestrictionTest extends CompanyTest {
    @Test
    void comparesNumbersTextAndDates() {
        assertThat(employees(e -> cb.gt(e.get("age"), 36))).containsExactly("Cy");
        assertThat(employees(e -> cb.ge(e.get("age"), 36L))).containsExactly("Ada", "Cy");
        assertThat(employees(e -> cb.lt(e.get("salary"), 150))).containsExactly("Bob");
        assertThat(employees(e -> cb.le(e.get("salary"), e.<Number>get("age")))).isEmpty();
        assertThat(employees(e -> cb.greaterThan(e.get("name"), "Bob"))).containsExactly("Cy", "Dee");
        assertThat(employees(e -> cb.lessThanOrEqualTo(e.get("hired"), LocalDate.of(2020, 2, 15))))
                .containsExactly("Ada", "Bob");
        assertThat(employees(e -> cb.between(e.get("age"), 30, 41))).containsExactly("Ada", "Cy");
        assertThat(employees(e -> e.get("age").notEqualTo(25))).containsExactly("Ada", "Cy");
    }

    @Test
    void valuesTakeTheMappingOfWhatTheyAreComparedWith() {
        assertThat(employees(e -> cb.equal(e.get("seniority"), Level.JUNIOR))).containsExactly("Bob", "Dee");
        assertThat(employees(e -> cb.equal(e.get("shift"), Shift.NIGHT))).containsExactly("Ada");
        assertThat(employees(e -> cb.equal(cb.literal(Shift.NIGHT), e.get("shift"))))
                .containsExactly("Ada");
        assertThat(employees(e -> cb.equal(e.get("remote"), false))).containsExactly("Bob");
        assertThat(employees(e -> cb.equal(e.get("address"), new Address("Paris", 20))))
                .containsExactly("Bob");
    }

    @Test
    void valueIsConvertedToTheTypeItIsComparedWith() {
        assertThat(employees(e -> e.get("seniority").in("SENIOR", "PRINCIPAL"))).containsExactly("Ada", "Cy");
        assertThat(employees(e -> cb.equal(e.get("shift"), 2))).containsExactly("Ada");
        assertThat(employees(e -> cb.greaterThan(e.get("lastSeen"), LocalDate.of(2024, 8, 9))))
                .containsExactly("Ada");
        assertThat(employees(e -> cb.equal(e.get("age"), "41"))).containsExactly("Cy");
        assertThat(employees(e -> e.get("id").in("1", "4"))).containsExactly("Ada", "Dee");
        assertThat(employees(e -> cb.equal(e.get("nickname"), 1000))).containsExactly("Bob");
        assertThatThrownBy(() -> employees(e -> cb.equal(e.get("age"), "old"))).hasMessageContaining("value");
    }

    @Test
    void comparesEntitiesAndUnloadedReferences() {
        assertThat(employees(e -> cb.equal(e.get("department"), em.getReference(Department.class, 1L))))
                .containsExactly("Ada", "Bob");
        assertThat(jdbc.selects()).hasSize(1);
        assertThat(employees(e -> e.get("department").in(em.find(Department.class, 2L), em.find(Department.class, 3L))))
                .containsExactly("Cy");
    }

    @Test
    void booleanPathsAreConditions() {
        assertThat(employees(e -> e.get("active"))).containsExactly("Ada", "Cy");
        assertThat(employees(e -> cb.not(e.get("active")))).containsExactly("Bob", "Dee");
        assertThat(employees(e -> cb.isTrue(e.get("remote")))).containsExactly("Ada");
        assertThat(employees(e -> cb.isFalse(e.get("remote")))).containsExactly("Bob");
        assertThat(employees(e -> cb.isTrue(cb.literal(true)))).hasSize(4);
    }

    @Test
    void nullIsTestedWithIsNullAndEqualsNothing() {
        assertThat(employees(e -> e.get("department").isNull())).containsExactly("Dee");
        assertThat(employees(e -> cb.isNotNull(e.get("grade")))).containsExactly("Ada", "Bob");
        assertThat(employees(e -> cb.equal(e.get("grade"), (Object) null))).isEmpty();
    }

    @Test
    void emptyConjunctionIsTrueAndEmptyDisjunctionIsFalse() {
        assertThat(employees(e -> cb.conjunction())).hasSize(4);
        assertThat(employees(e -> cb.disjunction())).isEmpty();
        assertThat(employees(e -> cb.disjunction().not())).hasSize(4);
        assertThat(employees(e -> cb.or(cb.conjunction(), cb.gt(e.get("age"), 40))))
                .hasSize(4);
        assertThat(employees(e -> cb.and(cb.disjunction(), cb.gt(e.get("age"), 40))))
                .isEmpty();
    }

    @Test
    void junctionsKeepTheirGrouping() {
        assertThat(employees(e -> cb.and(
                        cb.or(cb.equal(e.get("name"), "Ada"), cb.equal(e.get("name"), "Bob")),
                        cb.lt(e.get("age"), 30))))
                .containsExactly("Bob");
        assertThat(employees(e -> cb.and(
                        cb.and(cb.lt(e.get("age"), 30), e.get("grade").isNull()).not(), cb.lt(e.get("age"), 40))))
                .containsExactly("Ada", "Bob");
    }

    @Test
    @ThawOnly("Hibernate overflows the stack")
    void chainOfFiveThousandTermsWorks() {
        List<String> found = employees(e -> {
            Predicate chain = cb.disjunction();
            for (int age = 40; age < 5040; age++) {
                chain = age % 2 == 0
                        ? cb.or(chain, cb.equal(e.get("age"), age))
                        : cb.or(cb.equal(e.get("age"), age), chain);
            }
            return chain;
        });
        assertThat(found).containsExactly("Cy");
    }

    @Test
    @ThawOnly("Hibernate overflows the stack")
    void bottomlessNestingIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> employees(e -> {
                    Predicate nested = e.get("grade").isNull();
                    for (int i = 0; i < 50_000; i++) {
                        nested = cb.or(cb.and(nested, e.get("active")), e.get("active"));
                    }
                    return nested;
                }))
                .withMessageContaining("nested");
    }

    @Test
    void inTakesValuesCollectionsAndExpressions() {
        assertThat(employees(e -> e.get("age").in(36, 41))).containsExactly("Ada", "Cy");
        assertThat(employees(e -> e.get("seniority").in(Set.of(Level.SENIOR)))).containsExactly("Cy");
        assertThat(employees(e -> cb.in(e.get("name")).value("Bob").value(cb.literal("Dee"))))
                .containsExactly("Bob", "Dee");
        assertThat(employees(e -> cb.in(e.get("id")).value(List.of(1L, 4L)))).containsExactly("Ada", "Dee");
        assertThat(employees(e -> e.get("id").in(e.get("grade"), cb.literal(3L))))
                .containsExactly("Cy");
        assertThat(employees(e -> e.get("age").in(List.of()))).isEmpty();
        assertThat(employees(e -> e.get("age").in(List.of()).not())).hasSize(4);
    }

    @Test
    @ThawOnly("Hibernate exceeds the driver's limit")
    void inTakesMoreValuesThanAStatementHasParameters() {
        List<Long> ids = LongStream.range(3, 70_000).boxed().toList();
        assertThat(employees(e -> e.get("id").in(ids))).containsExactly("Cy", "Dee");
    }

    @Test
    void likeHonoursItsEscape() {
        assertThat(employees(e -> cb.like(e.get("nickname"), "100%"))).containsExactly("Ada", "Bob");
        assertThat(employees(e -> cb.like(e.get("nickname"), "100\\%", '\\'))).containsExactly("Ada");
        assertThat(employees(e -> cb.notLike(e.get("nickname"), "100!%", cb.literal('!'))))
                .containsExactly("Bob");
    }

    @Test
    void testsCollections() {
        assertThat(employees(e -> cb.isEmpty(e.get("projects")))).containsExactly("Cy", "Dee");
        assertThat(employees(e -> cb.isNotEmpty(e.get("awards")))).containsExactly("Ada");
        assertThat(employees(e -> cb.isMember("java", e.<Set<String>>get("skills"))))
                .containsExactly("Ada");
        assertThat(employees(e -> cb.isNotMember(em.find(Project.class, 3L), e.<Set<Project>>get("projects"))))
                .containsExactly("Ada", "Cy", "Dee");
        assertThat(employees(e -> cb.equal(cb.size(e.<Set<String>>get("skills")), 1)))
                .containsExactly("Bob");
    }

    @Test
    @Spec("6.3.9 Literals")
    void textStaysText() {
        String hostile = "x' or '1'='1 \\' ? :a";
        assertThat(employees(e -> cb.equal(e.get("name"), cb.literal(hostile)))).isEmpty();
        assertThat(ofAda(e -> cb.literal(hostile))).isEqualTo(hostile);
        assertThat(ofAda(e -> cb.function("concat", String.class, e.get("name"), cb.literal(hostile))))
                .isEqualTo("Ada" + hostile);
    }

    @Test
    void queriesOfOneShapeSendOneStatement() {
        assertThat(employees(e -> cb.equal(e.get("name"), "Ada"))).containsExactly("Ada");
        assertThat(employees(e -> cb.equal(e.get("name"), "Bob"))).containsExactly("Bob");
        assertThat(jdbc.selects()).hasSize(2);
        assertThat(jdbc.selects().get(0).sql())
                .isEqualTo(jdbc.selects().get(1).sql())
                .doesNotContain("Ada");
    }
}
