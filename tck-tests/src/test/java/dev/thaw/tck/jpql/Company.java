package dev.thaw.tck.jpql;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The model and the rows that most query tests share. */
final class Company {
    private Company() {}

    public enum Role {
        DEVELOPER,
        MANAGER,
        TESTER
    }

    public enum Grade {
        JUNIOR,
        SENIOR
    }

    @Converter
    public static class YesNo implements AttributeConverter<Boolean, String> {
        @Override
        public String convertToDatabaseColumn(Boolean value) {
            return value == null ? null : value ? "Y" : "N";
        }

        @Override
        public Boolean convertToEntityAttribute(String stored) {
            return stored == null ? null : stored.equals("Y");
        }
    }

    @Embeddable
    public record Address(String city, String street) {}

    @Embeddable
    public record OrderKey(String region, int serial) {}

    @Entity(name = "Team")
    public static class Team {
        @Id
        Long id;

        String name;

        @OneToMany(mappedBy = "team")
        @OrderBy("name")
        List<Member> members = new ArrayList<>();

        @OneToMany(mappedBy = "team")
        List<Project> projects = new ArrayList<>();

        @ElementCollection
        List<String> tags = new ArrayList<>();

        @OneToOne(mappedBy = "team", fetch = FetchType.LAZY)
        Office office;

        public String getName() {
            return name;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Office")
    public static class Office {
        @Id
        Long id;

        String building;

        @OneToOne(fetch = FetchType.LAZY)
        Team team;

        @Override
        public String toString() {
            return building;
        }
    }

    @Entity(name = "Member")
    @Table(name = "staff")
    public static class Member {
        @Id
        Long id;

        @Version
        int version;

        String name;
        int age;

        @Column(precision = 10, scale = 2)
        BigDecimal salary;

        Double rating;

        @Enumerated(EnumType.STRING)
        Role role;

        Grade grade;
        boolean active;

        @Convert(converter = YesNo.class)
        Boolean remote;

        LocalDate hired;
        LocalDateTime lastSeen;

        @Embedded
        Address address;

        @ManyToOne(fetch = FetchType.LAZY)
        Team team;

        @ManyToOne(fetch = FetchType.LAZY)
        Member boss;

        @ElementCollection
        Set<String> nicknames = new HashSet<>();

        @ElementCollection
        Map<String, String> phones = new HashMap<>();

        @ElementCollection
        @OrderColumn
        List<String> awards = new ArrayList<>();

        @ElementCollection
        Map<Project, Integer> hours = new HashMap<>();

        @ManyToMany
        Set<Project> projects = new HashSet<>();

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Project")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Project {
        @Id
        Long id;

        String title;

        @ManyToOne(fetch = FetchType.LAZY)
        Team team;

        @Override
        public String toString() {
            return title;
        }
    }

    @Entity(name = "Research")
    public static class Research extends Project {
        String topic;
    }

    @Entity(name = "Product")
    public static class Product extends Project {
        int price;
    }

    @Entity(name = "Order")
    @Table(name = "orders")
    public static class Order {
        @EmbeddedId
        OrderKey id;

        long total;

        @ManyToOne(fetch = FetchType.LAZY)
        Member buyer;

        @OneToMany(mappedBy = "order")
        List<Line> lines = new ArrayList<>();

        @Override
        public String toString() {
            return id.region() + id.serial();
        }
    }

    @Entity(name = "Line")
    @Table(name = "order_line")
    public static class Line {
        @Id
        Long id;

        String item;

        @ManyToOne(fetch = FetchType.LAZY)
        Order order;

        @Override
        public String toString() {
            return item;
        }
    }

    /** Three teams, of which Idle has nothing, and five members, of whom Eve has next to nothing. */
    static void populate(EntityManager em) {
        Team core = team(1, "Core", "java", "sql", "java");
        Team web = team(2, "Web", "css");
        Team idle = team(3, "Idle");
        Office office = new Office();
        office.id = 1L;
        office.building = "North";
        office.team = core;

        Research atoms = project(new Research(), 1, "Atoms", core);
        atoms.topic = "physics";
        Product boxes = project(new Product(), 2, "Boxes", core);
        boxes.price = 40;
        Project chores = project(new Project(), 3, "Chores", web);

        Member ann = member(1, "Ann", 41, "5000.50", Role.MANAGER, core, null);
        Member bob = member(2, "Bob", 30, "3000.00", Role.DEVELOPER, core, ann);
        Member cy = member(3, "Cy", 30, "3500.25", Role.DEVELOPER, web, ann);
        Member di = member(4, "Di", 25, "2000.00", Role.TESTER, core, bob);
        Member eve = new Member();
        eve.id = 5L;
        eve.name = "Eve";
        eve.age = 52;
        ann.nicknames.addAll(List.of("annie", "chief"));
        bob.nicknames.add("bobby");
        ann.phones.putAll(Map.of("home", "111", "work", "222"));
        bob.phones.put("work", "333");
        ann.awards.addAll(List.of("gold", "silver"));
        ann.hours.putAll(Map.of(atoms, 10, boxes, 20));
        ann.projects.addAll(List.of(atoms, boxes));
        bob.projects.add(boxes);
        cy.projects.add(chores);

        Order first = order("EU", 1, 100, ann);
        Order second = order("US", 1, 250, bob);
        Order third = order("EU", 2, 50, ann);
        List.of(
                        core,
                        web,
                        idle,
                        office,
                        atoms,
                        boxes,
                        chores,
                        ann,
                        bob,
                        cy,
                        di,
                        eve,
                        first,
                        second,
                        third,
                        line(1, "pen", first),
                        line(2, "ink", first),
                        line(3, "desk", second),
                        line(4, "stray", null))
                .forEach(em::persist);
    }

    private static Team team(long id, String name, String... tags) {
        Team team = new Team();
        team.id = id;
        team.name = name;
        team.tags.addAll(List.of(tags));
        return team;
    }

    private static <P extends Project> P project(P project, long id, String title, Team team) {
        project.id = id;
        project.title = title;
        project.team = team;
        return project;
    }

    private static Member member(int id, String name, int age, String salary, Role role, Team team, Member boss) {
        Member member = new Member();
        member.id = (long) id;
        member.name = name;
        member.age = age;
        member.salary = new BigDecimal(salary);
        member.rating = id + 0.5;
        member.role = role;
        member.grade = age > 29 ? Grade.SENIOR : Grade.JUNIOR;
        member.active = id != 4;
        member.remote = id % 2 == 0;
        member.hired = LocalDate.of(2019 + id, 3 * id - 2, 10 + id);
        member.lastSeen = LocalDateTime.of(2024, 3, id, 8 + id, 15, 30, 500_000_000);
        member.address = new Address(id <= 2 ? "Oslo" : "Rome", "Street " + id);
        member.team = team;
        member.boss = boss;
        return member;
    }

    private static Order order(String region, int serial, long total, Member buyer) {
        Order order = new Order();
        order.id = new OrderKey(region, serial);
        order.total = total;
        order.buyer = buyer;
        return order;
    }

    private static Line line(long id, String item, Order order) {
        Line line = new Line();
        line.id = id;
        line.item = item;
        line.order = order;
        return line;
    }
}
