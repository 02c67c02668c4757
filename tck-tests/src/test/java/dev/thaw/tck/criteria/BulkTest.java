package dev.thaw.tck.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.criteria.Company.Address;
import dev.thaw.tck.criteria.Company.Department;
import dev.thaw.tck.criteria.Company.Employee;
import dev.thaw.tck.criteria.Company.Level;
import dev.thaw.tck.criteria.Company.Research;
import dev.thaw.tck.criteria.Company.Task;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

@Spec("6.3.15 Bulk Update and Delete Operations")
class BulkTest extends CompanyTest {
    @Test
    void updateSetsValuesExpressionsAndNulls() {
        CriteriaUpdate<Employee> update = cb.createCriteriaUpdate(Employee.class);
        Root<Employee> e = update.from(Employee.class);
        update.set("seniority", Level.SENIOR)
                .set("remote", true)
                .set("nickname", null)
                .set("department", em.getReference(Department.class, 3L))
                .set(e.<Integer>get("age"), cb.sum(e.get("age"), 1))
                .set(e.get("address").get("city"), "Rome")
                .where(cb.equal(e.get("name"), "Bob"));
        begin();
        assertThat(em.createQuery(update).executeUpdate()).isEqualTo(1);

        Employee bob = em.find(Employee.class, 2L);
        assertThat(Arrays.asList(
                        bob.seniority, bob.remote, bob.nickname, bob.department.getName(), bob.age, bob.address))
                .containsExactly(Level.SENIOR, true, null, "Vacant", 26, new Address("Rome", 20));
        assertThat(em.find(Employee.class, 3L).age).isEqualTo(41);
    }

    @Test
    void updateReachesEveryTableOfASubclass() {
        CriteriaUpdate<Research> update = cb.createCriteriaUpdate(Research.class);
        Root<Research> research = update.from(Research.class);
        update.set("name", "Turbines").set("topic", "gas").where(cb.equal(research.get("topic"), "steam"));
        begin();
        assertThat(em.createQuery(update).executeUpdate()).isEqualTo(1);
        Research changed = em.find(Research.class, 2L);
        assertThat(changed.name + " " + changed.topic).isEqualTo("Turbines gas");
    }

    @Test
    void deleteTakesACorrelatedSubquery() {
        CriteriaDelete<Department> delete = cb.createCriteriaDelete(Department.class);
        Root<Department> department = delete.from(Department.class);
        Subquery<Long> staff = delete.subquery(Long.class);
        Root<Employee> e = staff.from(Employee.class);
        delete.where(cb.exists(staff.select(e.get("id")).where(cb.equal(e.get("department"), department)))
                .not());
        begin();

        assertThat(staff.getContainingQuery()).isSameAs(delete);
        assertThat(em.createQuery(delete).executeUpdate()).isEqualTo(1);
        assertThat(em.find(Department.class, 3L)).isNull();
    }

    @Test
    void needsATransaction() {
        CriteriaDelete<Task> delete = cb.createCriteriaDelete(Task.class);
        delete.from(Task.class);
        assertThatThrownBy(() -> em.createQuery(delete).executeUpdate())
                .isInstanceOf(TransactionRequiredException.class);
        assertThat(db.count("Task")).isEqualTo(2);
    }
}
