package dev.thaw.tck.criteria;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.criteria.Company.Bug;
import dev.thaw.tck.criteria.Company.Employee;
import dev.thaw.tck.criteria.Company.Named;
import dev.thaw.tck.criteria.Company.Product;
import dev.thaw.tck.criteria.Company.Project;
import dev.thaw.tck.criteria.Company.Research;
import dev.thaw.tck.criteria.Company.Task;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.SetJoin;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Spec("6.3.3 Joins")
class JoinTest extends CompanyTest {
    private CriteriaQuery<Object> query;
    private Root<Employee> e;

    @BeforeEach
    void startQuery() {
        query = cb.createQuery();
        e = query.from(Employee.class);
    }

    @Test
    void innerLeftAndRightJoins() {
        assertThat(departmentsBy(JoinType.INNER)).containsExactlyInAnyOrder("Ada Lab", "Bob Lab", "Cy Sales");
        assertThat(departmentsBy(JoinType.LEFT)).hasSize(4).contains("Dee null");
        assertThat(departmentsBy(JoinType.RIGHT)).hasSize(4).contains("null Vacant");
    }

    @Test
    void onRestrictsTheJoinAndNotTheResult() {
        SetJoin<Employee, Project> project = e.joinSet("projects", JoinType.LEFT);
        project.on(cb.like(project.get("name"), "E%"));
        assertThat(pairs(project.get("name")))
                .containsExactlyInAnyOrder("Ada Engines", "Bob null", "Cy null", "Dee null");
    }

    @Test
    void joinsAnUnrelatedEntity() {
        Join<Employee, Task> task = e.join(Task.class);
        task.on(cb.equal(task.get("id"), e.get("grade")));
        assertThat(pairs(task.get("name"))).containsExactlyInAnyOrder("Ada Leak", "Bob Sweep");
    }

    @Test
    void joinsAlongAChain() {
        assertThat(pairs(e.join("projects").joinCollection("tasks").get("name")))
                .containsExactlyInAnyOrder("Ada Sweep", "Ada Leak");
    }

    @Test
    void joinsAnEmbeddable() {
        Path<String> city = e.join("address").get("city");
        query.where(city.isNotNull());
        assertThat(pairs(city)).containsExactlyInAnyOrder("Ada London", "Bob Paris");
    }

    @Test
    void listJoinHasAnIndex() {
        ListJoin<Employee, String> award = e.joinList("awards");
        assertThat(rows(query.select(cb.array(award.index(), award)))).containsExactlyInAnyOrder("0 gold", "1 silver");
    }

    @Test
    @Spec("6.3.5 Path Navigation")
    void mapJoinHasKeysValuesAndEntries() {
        MapJoin<Employee, String, Integer> score = e.joinMap("scores");
        query.where(cb.gt(score.value(), 8));
        assertThat(rows(query.select(cb.array(score.key(), score.value())))).containsExactly("care 9");
        Map.Entry<?, ?> entry =
                (Map.Entry<?, ?>) em.createQuery(query.select(score.entry())).getSingleResult();
        assertThat(List.of(entry.getKey(), entry.getValue())).isEqualTo(List.of("care", 9));
    }

    @Test
    @Spec("6.3.2 Query Roots")
    void severalRootsFormAProduct() {
        Root<Employee> other = query.from(Employee.class);
        query.where(cb.equal(e.get("age"), other.get("age")), cb.lt(e.get("id"), other.<Long>get("id")));
        assertThat(pairs(other.get("name"))).containsExactly("Bob Dee");
    }

    @Test
    @Spec("6.3.5 Path Navigation")
    void pathThroughAReferenceIsAnInnerJoin() {
        assertThat(pairs(e.get("department").get("parent").get("name"))).containsExactly("Cy Lab");
    }

    @Test
    @Spec("6.3.4 Fetch Joins")
    void fetchLoadsAssociationsAndServesAsAJoin() {
        e.fetch("projects", JoinType.LEFT).fetch("tasks", JoinType.LEFT);
        Join<?, ?> department = (Join<?, ?>) e.fetch("department");
        query.select(e).where(cb.equal(department.get("name"), "Lab")).orderBy(cb.asc(e.get("id")));
        List<Object> found = em.createQuery(query).getResultList();
        em.close();

        assertThat(found).hasSize(2);
        Employee ada = (Employee) found.get(0);
        assertThat(ada.department.getName()).isEqualTo("Lab");
        assertThat(ada.projects)
                .flatExtracting(project -> project.tasks)
                .extracting(Named::getName)
                .containsExactlyInAnyOrder("Sweep", "Leak");
        assertThat(e.getJoins()).isEmpty();
        assertThat(e.getFetches()).hasSize(2);
    }

    @Test
    @Spec("6.3.7 Downcasting")
    void treatsOfOneJoinCanBeAlternatives() {
        SetJoin<Employee, Project> project = e.joinSet("projects");
        query.where(cb.or(
                cb.equal(cb.treat(project, Research.class).get("topic"), "steam"),
                cb.gt(cb.treat(project, Product.class).get("price"), 10)));
        assertThat(pairs(project.get("name"))).containsExactlyInAnyOrder("Ada Engines", "Bob Widget");
    }

    @Test
    @Spec("6.3.7 Downcasting")
    void treatedJoinSelectsOnlyItsSubtype() {
        SetJoin<Employee, Project> project = e.joinSet("projects");
        assertThat(pairs(cb.treat(project, Research.class).get("name"))).containsExactly("Ada Engines");
    }

    @Test
    @Spec("6.3.7 Downcasting")
    void treatsRootsAndPaths() {
        CriteriaQuery<Object> projects = cb.createQuery();
        Root<Project> project = projects.from(Project.class);
        assertThat(rows(projects.select(
                        cb.treat(project, Product.class).join("owner").get("name"))))
                .containsExactly("Cy");

        CriteriaQuery<Task> tasks = cb.createQuery(Task.class);
        Root<Task> task = tasks.from(Task.class);
        assertThat(rows(tasks.where(cb.equal(
                        cb.treat(task.<Project>get("project"), Research.class).get("topic"), "steam"))))
                .containsExactly("Leak");
        assertThat(rows(tasks.where(cb.gt(cb.treat(task, Bug.class).get("severity"), 1))))
                .containsExactly("Leak");
    }

    @Test
    @Spec("6.3.8 Expressions")
    void comparesTypes() {
        CriteriaQuery<Object> projects = cb.createQuery();
        Root<Project> project = projects.from(Project.class);
        assertThat(rows(projects.where(cb.equal(project.type(), Project.class))))
                .containsExactly("Chores");
        assertThat(rows(projects.where(project.type().in(Research.class, Product.class))))
                .containsExactlyInAnyOrder("Engines", "Widget");
        assertThat(em.createQuery(projects.select(project.type())).getResultList())
                .containsExactlyInAnyOrder(Research.class, Product.class);
    }

    private List<String> departmentsBy(JoinType type) {
        startQuery();
        return pairs(e.join("department", type).get("name"));
    }

    private List<String> pairs(Expression<?> other) {
        return rows(query.select(cb.array(e.get("name"), other)));
    }
}
