package dev.thaw.tck.interop;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.persistence.TableGenerator;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.hibernate.annotations.CreationTimestamp;
import org.hibernate.annotations.SoftDelete;

/** A model with every kind of mapping, and a graph of instances that can describe itself. */
final class Company {
    private static final AtomicLong NUMBERS = new AtomicLong();

    private Company() {}

    enum Level {
        JUNIOR,
        SENIOR
    }

    @Embeddable
    record Position(double latitude, double longitude) {}

    @Embeddable
    record Address(String street, @Embedded Position position) {}

    @Embeddable
    record OfficeKey(String country, long officeNumber) implements Serializable {}

    record AssignmentKey(Long person, Long project) implements Serializable {}

    @MappedSuperclass
    abstract static class Named {
        String name;

        @Version
        int version;

        @Override
        public String toString() {
            return name;
        }
    }

    @Entity(name = "Office")
    static class Office extends Named {
        @EmbeddedId
        OfficeKey id;

        @Embedded
        @AttributeOverride(name = "street", column = @Column(name = "`Street Name`"))
        Address address;

        @Override
        public String toString() {
            return name + address;
        }
    }

    @Entity(name = "Person")
    @SecondaryTable(name = "Biography")
    static class Person extends Named {
        @Id
        @GeneratedValue
        Long id;

        @Column(table = "Biography")
        String story;

        @Column(unique = true)
        String login;

        @CreationTimestamp
        LocalDate hired;

        @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.PERSIST)
        Office office;

        @ManyToOne(cascade = CascadeType.PERSIST)
        @JoinTable(name = "Mentoring")
        Person mentor;

        @OneToOne(mappedBy = "person", cascade = CascadeType.ALL)
        Badge badge;

        @OneToOne(cascade = CascadeType.ALL)
        Vehicle vehicle;

        @OneToMany(mappedBy = "person", cascade = CascadeType.ALL)
        Set<Assignment> assignments = new HashSet<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "owner_id")
        @OrderColumn
        List<Payment> payments = new ArrayList<>();

        @OneToMany(cascade = CascadeType.ALL)
        @MapKeyColumn(name = "drawer")
        Map<String, Document> documents = new HashMap<>();

        @ManyToMany(cascade = CascadeType.PERSIST)
        Set<Project> favourites = new HashSet<>();

        @ManyToMany
        Set<Person> admired = new HashSet<>();

        @ManyToMany(mappedBy = "admired")
        Set<Person> admirers = new HashSet<>();

        @ElementCollection
        @OrderColumn
        List<String> nicknames = new ArrayList<>();

        @ElementCollection
        Set<Address> homes = new HashSet<>();

        @ElementCollection
        @MapKeyEnumerated(EnumType.STRING)
        Map<Level, BigDecimal> rates = new HashMap<>();

        @ElementCollection
        Map<Project, Level> levels = new HashMap<>();

        /** Everything that can be reached from here, without ids. */
        List<String> state() {
            return Stream.of(
                            name,
                            story,
                            hired != null,
                            office,
                            mentor,
                            badge,
                            vehicle,
                            sorted(assignments),
                            payments,
                            sorted(documents.entrySet()),
                            sorted(favourites),
                            sorted(admired),
                            sorted(mentor.admirers),
                            nicknames,
                            sorted(homes),
                            sorted(rates.entrySet()),
                            sorted(levels.entrySet()))
                    .map(part -> part instanceof List<?> list ? new ArrayList<>(list).toString() : String.valueOf(part))
                    .toList();
        }

        void edit() {
            story = "rewritten";
            Collections.reverse(nicknames);
            payments.remove(0);
            payments.add(named(new CardPayment(), "later"));
            favourites.clear();
            rates.put(Level.JUNIOR, new BigDecimal("1.25"));
            documents.put("bottom", named(new Letter(), "reply"));
        }
    }

    @Entity(name = "Badge")
    static class Badge extends Named {
        @Id
        Long id;

        @MapsId
        @OneToOne
        Person person;
    }

    @Entity(name = "Project")
    @SoftDelete
    static class Project extends Named {
        @Id
        @GeneratedValue(strategy = GenerationType.TABLE)
        Long id;
    }

    @Entity(name = "Voucher")
    @Table(name = "`GiftVoucher`")
    static class Voucher {
        @Id
        @GeneratedValue(generator = "vouchers")
        @TableGenerator(name = "vouchers", table = "counters", allocationSize = 7)
        Long id;
    }

    @Entity(name = "Assignment")
    @IdClass(AssignmentKey.class)
    static class Assignment {
        @Id
        @ManyToOne
        Person person;

        @Id
        @ManyToOne
        Project project;

        Level level;

        @Override
        public String toString() {
            return project + " " + level;
        }
    }

    @Entity(name = "Vehicle")
    static class Vehicle extends Named {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;
    }

    @Entity(name = "Bicycle")
    static class Bicycle extends Vehicle {
        int gears = 7;

        @Override
        public String toString() {
            return "bicycle " + name + gears;
        }
    }

    @Entity(name = "Payment")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Payment extends Named {
        @Id
        @GeneratedValue(generator = "payments")
        @SequenceGenerator(name = "payments", sequenceName = "payment_ids", initialValue = 100, allocationSize = 3)
        Long id;
    }

    @Entity(name = "CardPayment")
    static class CardPayment extends Payment {
        String card = "visa";

        @Override
        public String toString() {
            return card + " " + name;
        }
    }

    @Entity(name = "Document")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    static class Document extends Named {
        @Id
        @GeneratedValue(strategy = GenerationType.UUID)
        UUID id;
    }

    @Entity(name = "Letter")
    static class Letter extends Document {
        String sender = "bank";

        @Override
        public String toString() {
            return sender + " " + name;
        }
    }

    static <T extends Named> T named(T entity, String name) {
        entity.name = name;
        return entity;
    }

    private static List<String> sorted(Collection<?> elements) {
        return elements.stream().map(Company::text).sorted().toList();
    }

    private static String text(Object element) {
        return element instanceof Map.Entry<?, ?> entry ? entry.getKey() + "=" + entry.getValue() : element.toString();
    }

    /** Persists a person with something in every attribute. */
    static Person hire(EntityManager manager) {
        Project project = named(new Project(), "moon");
        manager.persist(project);
        Person person = named(new Person(), "Ann");
        person.story = "long";
        person.login = "ann" + NUMBERS.incrementAndGet();
        person.office = named(new Office(), "head");
        person.office.id = new OfficeKey("KR", NUMBERS.incrementAndGet());
        person.office.address = new Address("Main", new Position(37.5, 127));
        person.mentor = named(new Person(), "Bo");
        person.badge = named(new Badge(), "gold");
        person.badge.person = person;
        person.vehicle = named(new Bicycle(), "red");
        Assignment assignment = new Assignment();
        assignment.person = person;
        assignment.project = project;
        assignment.level = Level.SENIOR;
        person.assignments.add(assignment);
        person.payments.addAll(List.of(named(new CardPayment(), "first"), named(new Payment(), "second")));
        person.documents.putAll(Map.of("top", named(new Letter(), "offer"), "middle", named(new Document(), "plan")));
        person.favourites.add(project);
        person.admired.add(person.mentor);
        person.mentor.admirers.add(person);
        person.nicknames.addAll(List.of("b", "a", "c"));
        person.homes.add(new Address("Side", new Position(1, 2)));
        person.rates.put(Level.SENIOR, new BigDecimal("9.50"));
        person.levels.put(project, Level.JUNIOR);
        manager.persist(person);
        return person;
    }
}
