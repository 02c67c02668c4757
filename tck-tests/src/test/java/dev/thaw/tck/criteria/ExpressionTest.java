package dev.thaw.tck.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.thaw.tck.criteria.Company.Employee;
import dev.thaw.tck.criteria.Company.Level;
import dev.thaw.tck.criteria.Company.Named;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.LocalDateField;
import jakarta.persistence.criteria.LocalDateTimeField;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

@Spec("6.3.8 Expressions")
class ExpressionTest extends CompanyTest {
    @Test
    void arithmeticHasThePromotedType() {
        assertThat(ofAda(e -> cb.sum(e.get("age"), 4))).isEqualTo(40);
        assertThat(ofAda(e -> cb.diff(100, cb.diff(e.get("age"), 6)))).isEqualTo(70);
        assertThat(ofAda(e -> cb.prod(e.get("id"), e.<Number>get("age")))).isEqualTo(36L);
        assertThat((BigDecimal) ofAda(e -> cb.quot(e.get("salary"), 2))).isEqualByComparingTo("150.25");
        assertThat(ofAda(e -> cb.mod(e.get("age"), 5))).isEqualTo(1);
        assertThat(ofAda(e -> cb.neg(e.get("age")))).isEqualTo(-36);
        assertThat(ofAda(e -> cb.abs(cb.neg(e.get("age"))))).isEqualTo(36);
    }

    @Test
    void numericFunctions() {
        assertThat(ofAda(e -> cb.sqrt(e.get("age")))).isEqualTo(6.0);
        assertThat(ofAda(e -> cb.power(e.get("grade"), 3))).isEqualTo(8.0);
        assertThat((Double) ofAda(e -> cb.ln(cb.exp(e.get("grade"))))).isCloseTo(2.0, within(1e-9));
        assertThat(ofAda(e -> cb.sign(e.get("salary")))).isEqualTo(1);
        assertThat((BigDecimal) ofAda(e -> cb.ceiling(e.get("salary")))).isEqualByComparingTo("301");
        assertThat((BigDecimal) ofAda(e -> cb.floor(e.get("salary")))).isEqualByComparingTo("300");
        assertThat((BigDecimal) ofAda(e -> cb.round(e.get("salary"), -2))).isEqualByComparingTo("300");
    }

    @Test
    void conversions() {
        assertThat(ofAda(e -> cb.toLong(e.get("age")))).isEqualTo(36L);
        assertThat(ofAda(e -> cb.toDouble(e.get("salary")))).isEqualTo(300.5);
        assertThat(ofAda(e -> cb.quot(cb.toDouble(e.get("age")), 8))).isEqualTo(4.5);
        assertThat(ofAda(e -> cb.toBigInteger(e.get("age")))).isEqualTo(BigInteger.valueOf(36));
        assertThat(ofAda(e -> e.get("age").cast(String.class))).isEqualTo("36");
        assertThat(ofAda(e -> cb.literal("42").cast(Long.class))).isEqualTo(42L);
        assertThat(ofAda(e -> e.get("name").as(String.class))).isEqualTo("Ada");
    }

    @Test
    void stringFunctions() {
        assertThat(ofAda(e -> cb.concat("<", cb.concat(e.get("name"), ">")))).isEqualTo("<Ada>");
        assertThat(ofAda(e -> cb.concat(List.of(e.get("name"), cb.literal(" "), e.get("nickname")))))
                .isEqualTo("Ada 100%");
        assertThat(ofAda(e -> cb.upper(cb.substring(e.get("name"), 2)))).isEqualTo("DA");
        assertThat(ofAda(e -> cb.lower(cb.substring(e.get("name"), 1, 2)))).isEqualTo("ad");
        assertThat(ofAda(e -> cb.left(e.get("name"), 1))).isEqualTo("A");
        assertThat(ofAda(e -> cb.right(e.get("name"), e.get("grade")))).isEqualTo("da");
        assertThat(ofAda(e -> cb.replace(e.get("nickname"), "0", "9"))).isEqualTo("199%");
        assertThat(ofAda(e -> cb.length(e.get("name")))).isEqualTo(3);
        assertThat(ofAda(e -> cb.locate(e.get("nickname"), "0"))).isEqualTo(2);
        assertThat(ofAda(e -> cb.locate(e.get("nickname"), "0", 3))).isEqualTo(3);
        assertThat(ofAda(e -> cb.trim(cb.literal(" a ")))).isEqualTo("a");
        assertThat(ofAda(e -> cb.trim(CriteriaBuilder.Trimspec.LEADING, 'x', cb.literal("xxax"))))
                .isEqualTo("ax");
        assertThat(ofAda(e -> cb.trim(CriteriaBuilder.Trimspec.TRAILING, cb.literal('x'), cb.literal("xax"))))
                .isEqualTo("xa");
    }

    @Test
    void dateAndTimeFunctions() {
        assertThat(ofAda(e -> cb.extract(LocalDateField.YEAR, e.get("hired")))).isEqualTo(2020);
        assertThat(ofAda(e -> cb.extract(LocalDateTimeField.QUARTER, e.get("lastSeen"))))
                .isEqualTo(3);
        assertThat(ofAda(e -> cb.extract(LocalDateTimeField.DATE, e.get("lastSeen"))))
                .isEqualTo(LocalDate.of(2024, 8, 9));
        assertThat(ofAda(e -> cb.extract(LocalDateTimeField.TIME, e.get("lastSeen"))))
                .isEqualTo(LocalTime.of(10, 11, 12));
        assertThat(ofAda(e -> cb.localDateTime())).isInstanceOf(LocalDateTime.class);
        assertThat(ofAda(e -> cb.currentTimestamp())).isInstanceOf(Timestamp.class);
        assertThat(employees(e -> cb.lessThan(e.get("hired"), cb.localDate()))).hasSize(4);
    }

    @Test
    void conditionalExpressions() {
        assertThat(ofAda(e -> cb.selectCase()
                        .when(cb.lt(e.get("age"), 30), "young")
                        .when(e.get("active"), "busy")
                        .otherwise("idle")))
                .isEqualTo("busy");
        assertThat(ofAda(e -> cb.selectCase(e.get("seniority"))
                        .when(Level.JUNIOR, 1)
                        .when(Level.PRINCIPAL, 3)
                        .otherwise(0)))
                .isEqualTo(3);
        assertThat(ofAda(e -> cb.selectCase().when(cb.lt(e.get("age"), 30), "young")))
                .isNull();
        assertThat(ofAda(e -> cb.coalesce(e.get("rating"), 1.5))).isEqualTo(1.5);
        assertThat(ofAda(e -> cb.coalesce().value(cb.nullLiteral(String.class)).value(e.get("name"))))
                .isEqualTo("Ada");
        assertThat(ofAda(e -> cb.nullif(e.get("age"), 36))).isNull();
        assertThat(ofAda(e -> cb.gt(e.get("age"), 30))).isEqualTo(true);
    }

    @Test
    void callsADatabaseFunction() {
        assertThat(ofAda(e -> cb.function("repeat", String.class, e.get("name"), cb.literal(2))))
                .isEqualTo("AdaAda");
    }

    @Test
    @ThawOnly("Hibernate pastes the name into the SQL")
    void functionNameCannotCarrySql() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ofAda(e -> cb.function("1 as x, upper", String.class, e.get("name"))));
        assertThat(jdbc.statements()).isEmpty();
    }

    @Test
    @Spec("6.3.8.1 Result Types of Expressions")
    void aggregatesHaveTheirDeclaredTypes() {
        CriteriaQuery<Object[]> query = cb.createQuery(Object[].class);
        Root<Employee> e = query.from(Employee.class);
        Path<Integer> age = e.get("age");
        query.select(cb.array(
                cb.count(e),
                cb.countDistinct(age),
                cb.sum(age),
                cb.sumAsLong(age),
                cb.avg(age),
                cb.max(age),
                cb.least(e.<String>get("name"))));
        assertThat(em.createQuery(query).getSingleResult()).containsExactly(4L, 3L, 127, 127L, 31.75, 41, "Ada");
    }

    @Test
    @Spec("6.3.13 GroupBy and Having")
    void groupsAndRestrictsGroups() {
        CriteriaQuery<Object[]> query = cb.createQuery(Object[].class);
        Root<Employee> e = query.from(Employee.class);
        query.select(cb.array(e.get("age"), cb.count(e))).groupBy(e.get("age")).having(cb.gt(cb.count(e), 1));
        assertThat(rows(query)).containsExactly("25 2");
    }

    @Test
    @Spec("6.3.13 GroupBy and Having")
    @ThawOnly("Hibernate binds each value apart, and the database then sees different expressions")
    void groupsByAnExpressionThatHoldsValues() {
        CriteriaQuery<Object[]> query = cb.createQuery(Object[].class);
        Root<Employee> e = query.from(Employee.class);
        Supplier<Expression<Object>> band =
                () -> cb.selectCase().when(e.get("age").in(25, 26), "young").otherwise("old");
        query.select(cb.array(band.get(), cb.count(e))).groupBy(band.get()).orderBy(cb.desc(band.get()));
        assertThat(rows(query)).containsExactly("young 2", "old 2");

        Expression<Object> shared = band.get();
        query.select(cb.array(shared, cb.count(e)))
                .groupBy(shared)
                .having(cb.equal(shared, "old"))
                .orderBy();
        assertThat(rows(query)).containsExactly("old 2");
    }

    @Test
    @Spec("6.3.14 Ordering the Query Results")
    void ordersWithNullPrecedence() {
        CriteriaQuery<Employee> query = cb.createQuery(Employee.class);
        Root<Employee> e = query.from(Employee.class);
        Order byName = cb.asc(cb.lower(e.get("name")));
        assertThat(rows(query.orderBy(cb.asc(e.get("grade"), Nulls.FIRST), byName.reverse())))
                .containsExactly("Dee", "Cy", "Bob", "Ada");
        assertThat(rows(query.orderBy(cb.desc(e.get("grade"), Nulls.LAST), byName)))
                .containsExactly("Ada", "Bob", "Cy", "Dee");
        assertThat(em.createQuery(query).setFirstResult(1).setMaxResults(2).getResultList())
                .extracting(Named::getName)
                .containsExactly("Bob", "Cy");
    }
}
