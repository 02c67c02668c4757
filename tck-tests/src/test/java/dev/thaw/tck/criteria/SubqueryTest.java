package dev.thaw.tck.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.thaw.tck.criteria.Company.Department;
import dev.thaw.tck.criteria.Company.Employee;
import dev.thaw.tck.criteria.Company.Project;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

@Spec("6.3.12 Subqueries")
class SubqueryTest extends CompanyTest {
    @Test
    void scalarSubquery() {
        List<String> found = employees((query, e) -> {
            Subquery<Double> average = query.subquery(Double.class);
            return cb.gt(
                    e.get("age"),
                    average.select(cb.avg(average.from(Employee.class).get("age"))));
        });
        assertThat(found).containsExactly("Ada", "Cy");
    }

    @Test
    void existsUsesTheOuterRootDirectly() {
        List<String> mentors = employees((query, e) -> {
            Subquery<Employee> pupils = query.subquery(Employee.class);
            Root<Employee> pupil = pupils.from(Employee.class);
            return cb.exists(pupils.select(pupil).where(cb.equal(pupil.get("mentor"), e)));
        });
        assertThat(mentors).containsExactly("Ada");
    }

    @Test
    void joinsOfACorrelatedRootStayInTheSubquery() {
        List<String> found = employees((query, e) -> {
            Subquery<Long> count = query.subquery(Long.class);
            return cb.lt(count.select(cb.count(count.correlate(e).join("projects"))), 2);
        });
        assertThat(found).containsExactly("Bob", "Cy", "Dee");
    }

    @Test
    void correlatesAJoin() {
        List<String> found = employees((query, e) -> {
            Subquery<Integer> ages = query.subquery(Integer.class);
            Join<Employee, Department> department = ages.correlate(e.<Employee, Department>join("department"));
            return cb.ge(
                    e.get("age"),
                    cb.all(ages.select(department.join("employees").get("age"))));
        });
        assertThat(found).containsExactly("Ada", "Cy");
    }

    @Test
    void inAndAnyTakeSubqueries() {
        BiFunction<CriteriaQuery<?>, Root<Employee>, Subquery<Integer>> sharedAges = (query, e) -> {
            Subquery<Integer> ages = query.subquery(Integer.class);
            Root<Employee> other = ages.from(Employee.class);
            return ages.select(other.get("age")).groupBy(other.get("age")).having(cb.gt(cb.count(other), 1));
        };
        assertThat(employees((query, e) -> e.get("age").in(sharedAges.apply(query, e))))
                .containsExactly("Bob", "Dee");
        assertThat(employees((query, e) ->
                        cb.in(e.get("age")).value(sharedAges.apply(query, e)).not()))
                .containsExactly("Ada", "Cy");
        assertThat(employees((query, e) -> cb.gt(e.get("age"), cb.any(sharedAges.apply(query, e)))))
                .containsExactly("Ada", "Cy");
    }

    @Test
    void subqueryMayHaveOnlyACorrelatedRoot() {
        List<String> found = employees((query, e) -> {
            Subquery<Integer> old = query.subquery(Integer.class);
            return cb.exists(
                    old.select(cb.literal(1)).where(cb.gt(old.correlate(e).get("age"), 40)));
        });
        assertThat(found).containsExactly("Cy");
    }

    @Test
    void subqueryKnowsItsPlace() {
        CriteriaQuery<Employee> query = cb.createQuery(Employee.class);
        Root<Employee> e = query.from(Employee.class);
        Subquery<Long> subquery = query.subquery(Long.class);
        Root<Employee> correlated = subquery.correlate(e);
        Join<Employee, Project> project = subquery.correlate(e.<Employee, Project>join("projects"));

        assertThat(subquery.getParent()).isSameAs(query);
        assertThat(correlated.getCorrelationParent()).isSameAs(e);
        assertThat(correlated.isCorrelated()).isTrue();
        assertThat(e.isCorrelated()).isFalse();
        assertThat(subquery.getCorrelatedJoins()).containsExactly(project);
        assertThatIllegalStateException().isThrownBy(e::getCorrelationParent);
    }

    @Test
    @Spec("6.3.1 CriteriaQuery Creation")
    void setOperations() {
        assertThat(rows(cb.union(ages(0, 36), ages(30, 50)))).containsExactlyInAnyOrder("25", "36", "41");
        assertThat(rows(cb.unionAll(ages(0, 36), ages(30, 50))))
                .containsExactlyInAnyOrder("25", "25", "36", "36", "41");
        assertThat(rows(cb.intersect(ages(0, 36), ages(30, 50)))).containsExactly("36");
        assertThat(rows(cb.except(cb.except(ages(0, 50), ages(40, 50)), ages(30, 36))))
                .containsExactly("25");
        assertThat(rows(cb.except(ages(0, 50), cb.except(ages(30, 50), ages(30, 36)))))
                .containsExactlyInAnyOrder("25", "36");
    }

    private CriteriaQuery<Integer> ages(int from, int to) {
        CriteriaQuery<Integer> query = cb.createQuery(Integer.class);
        Path<Integer> age = query.from(Employee.class).get("age");
        return query.select(age).where(cb.between(age, from, to));
    }
}
