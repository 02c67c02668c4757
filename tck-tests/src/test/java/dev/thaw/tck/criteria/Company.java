package dev.thaw.tck.criteria;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** The model that the criteria, graph and differential tests share. */
public final class Company {
    private Company() {}

    public enum Level {
        JUNIOR,
        SENIOR,
        PRINCIPAL
    }

    public enum Shift {
        EARLY,
        LATE,
        NIGHT
    }

    @Converter
    public static class YesNo implements AttributeConverter<Boolean, String> {
        @Override
        public String convertToDatabaseColumn(Boolean value) {
            return value == null ? null : value ? "Y" : "N";
        }

        @Override
        public Boolean convertToEntityAttribute(String column) {
            return column == null ? null : column.equals("Y");
        }
    }

    @Embeddable
    public record Address(String city, Integer zip) {}

    @MappedSuperclass
    public abstract static class Named {
        @Id
        Long id;

        String name;

        public Long getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        /** Methods, unlike fields, give the same answer on any provider's proxy. */
        public String describe() {
            Class<?> type = getClass().isAnnotationPresent(Entity.class)
                    ? getClass()
                    : getClass().getSuperclass();
            return type.getSimpleName() + " " + id + " " + name;
        }

        public Object association(String attribute) {
            return ReflectionSupport.tryToReadFieldValue(
                            ReflectionSupport.findFields(
                                            getClass(),
                                            field -> field.getName().equals(attribute),
                                            HierarchyTraversalMode.BOTTOM_UP)
                                    .get(0),
                            this)
                    .toOptional()
                    .orElse(null);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Department")
    public static class Department extends Named {
        @Column(precision = 12, scale = 2)
        BigDecimal budget;

        @ManyToOne(fetch = FetchType.LAZY)
        Department parent;

        @OneToMany(mappedBy = "department")
        List<Employee> employees = new ArrayList<>();
    }

    @Entity(name = "Employee")
    public static class Employee extends Named {
        String nickname;
        int age;
        Integer grade;

        @Column(precision = 12, scale = 2)
        BigDecimal salary;

        Double rating;
        boolean active;

        @Convert(converter = YesNo.class)
        Boolean remote;

        @Enumerated(EnumType.STRING)
        Level seniority;

        Shift shift;
        LocalDate hired;
        LocalDateTime lastSeen;
        Address address;

        @ManyToOne(fetch = FetchType.LAZY)
        Department department;

        @ManyToOne(fetch = FetchType.LAZY)
        Employee mentor;

        @ManyToMany
        Set<Project> projects = new HashSet<>();

        @ElementCollection
        Set<String> skills = new HashSet<>();

        @ElementCollection
        @OrderColumn
        List<String> awards = new ArrayList<>();

        @ElementCollection
        Map<String, Integer> scores = new HashMap<>();
    }

    @Entity(name = "Project")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Project extends Named {
        @OneToMany(mappedBy = "project")
        Collection<Task> tasks = new ArrayList<>();

        @ManyToMany(mappedBy = "projects")
        Set<Employee> members = new HashSet<>();
    }

    @Entity(name = "Research")
    public static class Research extends Project {
        String topic;
    }

    @Entity(name = "Product")
    public static class Product extends Project {
        Integer price;

        @ManyToOne(fetch = FetchType.LAZY)
        Employee owner;
    }

    @Entity(name = "Task")
    public static class Task extends Named {
        Integer hours;

        @ManyToOne(fetch = FetchType.LAZY)
        Project project;
    }

    @Entity(name = "Bug")
    public static class Bug extends Task {
        Integer severity;
    }
}
