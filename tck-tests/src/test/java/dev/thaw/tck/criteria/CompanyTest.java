package dev.thaw.tck.criteria;

import dev.thaw.tck.criteria.Company.Address;
import dev.thaw.tck.criteria.Company.Bug;
import dev.thaw.tck.criteria.Company.Department;
import dev.thaw.tck.criteria.Company.Employee;
import dev.thaw.tck.criteria.Company.Level;
import dev.thaw.tck.criteria.Company.Named;
import dev.thaw.tck.criteria.Company.Product;
import dev.thaw.tck.criteria.Company.Project;
import dev.thaw.tck.criteria.Company.Research;
import dev.thaw.tck.criteria.Company.Shift;
import dev.thaw.tck.criteria.Company.Task;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;

/** Four employees in three departments, stored once for each class of tests. */
@Unit(value = Company.class, keepRows = true)
abstract class CompanyTest extends PersistenceTest {
    CriteriaBuilder cb;

    @BeforeAll
    void storeCompany() {
        cb = factory.getCriteriaBuilder();
        Department lab = named(new Department(), 1, "Lab");
        Department sales = named(new Department(), 2, "Sales");
        Department vacant = named(new Department(), 3, "Vacant");
        sales.parent = lab;

        Employee ada = employee(1, "Ada", 36, "300.50", Level.PRINCIPAL, lab);
        Employee bob = employee(2, "Bob", 25, "100.00", Level.JUNIOR, lab);
        Employee cy = employee(3, "Cy", 41, "200.00", Level.SENIOR, sales);
        Employee dee = employee(4, "Dee", 25, "150.00", Level.JUNIOR, null);
        ada.nickname = "100%";
        ada.grade = 2;
        ada.active = true;
        ada.remote = true;
        ada.shift = Shift.NIGHT;
        ada.address = new Address("London", 10);
        ada.lastSeen = LocalDateTime.of(2024, 8, 9, 10, 11, 12);
        ada.skills.addAll(List.of("java", "sql"));
        ada.awards.addAll(List.of("gold", "silver"));
        ada.scores.putAll(Map.of("speed", 7, "care", 9));
        bob.nickname = "1000";
        bob.grade = 1;
        bob.remote = false;
        bob.mentor = ada;
        bob.address = new Address("Paris", 20);
        bob.skills.add("sql");
        cy.active = true;

        Project chores = named(new Project(), 1, "Chores");
        Research engines = named(new Research(), 2, "Engines");
        Product widget = named(new Product(), 3, "Widget");
        engines.topic = "steam";
        widget.price = 40;
        widget.owner = cy;
        ada.projects.addAll(List.of(chores, engines));
        bob.projects.add(widget);

        Task sweep = named(new Task(), 1, "Sweep");
        Bug leak = named(new Bug(), 2, "Leak");
        sweep.project = chores;
        leak.project = engines;
        leak.severity = 3;
        store(lab, sales, vacant, chores, engines, cy, widget, ada, bob, dee, sweep, leak);
    }

    /** The names of the employees that match, in the order of their ids. */
    List<String> employees(Function<Root<Employee>, Expression<Boolean>> condition) {
        return employees((query, employee) -> condition.apply(employee));
    }

    List<String> employees(BiFunction<CriteriaQuery<?>, Root<Employee>, Expression<Boolean>> condition) {
        CriteriaQuery<String> query = cb.createQuery(String.class);
        Root<Employee> employee = query.from(Employee.class);
        query.select(employee.get("name"))
                .where(condition.apply(query, employee))
                .orderBy(cb.asc(employee.get("id")));
        return em.createQuery(query).getResultList();
    }

    /** The value of an expression for the first employee. */
    Object ofAda(Function<Root<Employee>, Selection<?>> selection) {
        CriteriaQuery<Object> query = cb.createQuery();
        Root<Employee> employee = query.from(Employee.class);
        query.select(selection.apply(employee)).where(cb.equal(employee.get("id"), 1L));
        return em.createQuery(query).getSingleResult();
    }

    /** Each row as its values, separated by spaces. */
    List<String> rows(CriteriaSelect<?> query) {
        return em.createQuery(query).getResultList().stream()
                .map(row -> row instanceof Object[] values
                        ? Arrays.stream(values).map(CompanyTest::text).collect(Collectors.joining(" "))
                        : text(row))
                .toList();
    }

    private static String text(Object value) {
        return value instanceof Named entity ? entity.getName() : String.valueOf(value);
    }

    private static Employee employee(long id, String name, int age, String salary, Level level, Department department) {
        Employee employee = named(new Employee(), id, name);
        employee.age = age;
        employee.salary = new BigDecimal(salary);
        employee.seniority = level;
        employee.department = department;
        employee.hired = LocalDate.of(2020, (int) id, 15);
        return employee;
    }

    private static <T extends Named> T named(T entity, long id, String name) {
        entity.id = id;
        entity.name = name;
        return entity;
    }
}
