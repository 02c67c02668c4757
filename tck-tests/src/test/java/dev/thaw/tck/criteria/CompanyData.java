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
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The fixed data set of the generated queries: small ranges so that values collide, and nulls and empty collections everywhere. */
public final class CompanyData {
    /** Lower case and without trailing blanks, so that no answer depends on a collation. */
    public static final List<String> WORDS =
            List.of("ant", "anna", "bee", "banana", "cat", "o'neil", "a_b", "50%", "red fox", "z");

    private final Random random = new Random(1);

    private CompanyData() {}

    /** Each entity comes after those it refers to. */
    public static List<Named> entities() {
        return new CompanyData().create();
    }

    private List<Named> create() {
        List<Department> departments = new ArrayList<>();
        for (int id = 1; id <= 5; id++) {
            Department department = named(new Department(), id);
            department.budget = sometimes(money());
            department.parent = sometimes(oneOf(departments));
            departments.add(department);
        }
        List<Project> projects = new ArrayList<>();
        for (int id = 1; id <= 7; id++) {
            projects.add(named(project(id % 3), id));
        }
        List<Employee> employees = new ArrayList<>();
        for (int id = 1; id <= 14; id++) {
            Employee employee = named(employee(), id);
            employee.department = sometimes(oneOf(departments.subList(0, 4)));
            employee.mentor = sometimes(oneOf(employees));
            for (int i = random.nextInt(4); i > 0; i--) {
                employee.projects.add(oneOf(projects.subList(0, 6)));
            }
            employees.add(employee);
        }
        for (Project project : projects) {
            if (project instanceof Product product) {
                product.owner = oneOf(employees);
            }
        }
        List<Task> tasks = new ArrayList<>();
        for (int id = 1; id <= 10; id++) {
            Task task = named(id % 3 == 0 ? new Bug() : new Task(), id);
            task.hours = sometimes(random.nextInt(8));
            task.project = sometimes(oneOf(projects));
            if (task instanceof Bug bug) {
                bug.severity = sometimes(random.nextInt(4));
            }
            tasks.add(task);
        }
        List<Named> all = new ArrayList<>(departments);
        all.addAll(projects);
        all.addAll(employees);
        all.addAll(tasks);
        return all;
    }

    private Project project(int kind) {
        if (kind == 1) {
            Research research = new Research();
            research.topic = sometimes(oneOf(WORDS));
            return research;
        }
        if (kind == 2) {
            Product product = new Product();
            product.price = sometimes(random.nextInt(10));
            return product;
        }
        return new Project();
    }

    private Employee employee() {
        Employee employee = new Employee();
        employee.nickname = sometimes(oneOf(WORDS));
        employee.age = random.nextInt(10);
        employee.grade = sometimes(random.nextInt(7) - 2);
        employee.salary = sometimes(money());
        employee.rating = sometimes(random.nextInt(20) / 4.0);
        employee.active = random.nextBoolean();
        employee.remote = sometimes(random.nextBoolean());
        employee.seniority = sometimes(oneOf(List.of(Level.values())));
        employee.shift = sometimes(oneOf(List.of(Shift.values())));
        employee.hired = sometimes(date(random));
        employee.lastSeen = sometimes(date(random).atTime(random.nextInt(24), random.nextInt(60)));
        employee.address = sometimes(new Address(oneOf(WORDS), sometimes(random.nextInt(5))));
        for (int i = random.nextInt(4); i > 0; i--) {
            employee.skills.add(oneOf(WORDS));
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            employee.awards.add(oneOf(WORDS));
            employee.scores.put(oneOf(WORDS), random.nextInt(10));
        }
        return employee;
    }

    public static LocalDate date(Random random) {
        return LocalDate.of(2019 + random.nextInt(3), 1 + 3 * random.nextInt(4), 1 + 9 * random.nextInt(3));
    }

    private BigDecimal money() {
        return BigDecimal.valueOf(random.nextInt(40) * 25L, 2);
    }

    private <T extends Named> T named(T entity, long id) {
        entity.id = id;
        entity.name = oneOf(WORDS);
        return entity;
    }

    private <T> T sometimes(T value) {
        return random.nextInt(5) == 0 ? null : value;
    }

    private <T> T oneOf(List<T> values) {
        return values.isEmpty() ? null : values.get(random.nextInt(values.size()));
    }
}
