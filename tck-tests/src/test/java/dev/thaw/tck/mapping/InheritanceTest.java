package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorType;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

@Spec("2.14 Inheritance Mapping Strategies")
class InheritanceTest extends MappingTest {
    @Entity(name = "Animal")
    abstract static class Animal extends Model {
        @Id
        Long id = 1L;

        @Version
        int version;

        String name;
    }

    @Entity(name = "Cat")
    static class Cat extends Animal {
        int lives;

        @ManyToOne(optional = false)
        Tag toy;

        @ElementCollection
        Set<String> habits = new HashSet<>();
    }

    @Entity(name = "Lion")
    @DiscriminatorValue("big")
    @SecondaryTable(name = "lion_extra")
    static class Lion extends Cat {
        @Column(table = "lion_extra")
        String pride;
    }

    @Entity(name = "Dog")
    static class Dog extends Animal {
        int lives;
    }

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Vehicle extends Model {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        long version;

        String name;
    }

    @MappedSuperclass
    abstract static class Wheeled extends Vehicle {
        int wheels;
    }

    @Entity(name = "Truck")
    @PrimaryKeyJoinColumn(name = "truck_key")
    static class Truck extends Wheeled {
        @ElementCollection
        List<String> loads = new ArrayList<>();

        @ManyToOne
        Truck towed;
    }

    @Entity(name = "Tanker")
    static class Tanker extends Truck {
        int litres;
    }

    @Entity(name = "Payment")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Payment extends Model {
        @Id
        Long id = 1L;

        @Version
        int version;

        int cents;

        @ManyToOne
        Tag purpose;

        @ManyToOne
        Zoo zoo;

        @ElementCollection
        Set<String> marks = new HashSet<>();
    }

    @Entity(name = "Card")
    static class Card extends Payment {
        String holder;
    }

    @Entity(name = "GiftCard")
    static class GiftCard extends Card {
        String giver;
    }

    @Entity(name = "Cash")
    static class Cash extends Payment {}

    @Entity(name = "Numbered")
    @DiscriminatorColumn(name = "kind", discriminatorType = DiscriminatorType.INTEGER)
    @DiscriminatorValue("1")
    static class Numbered extends Model {
        @Id
        Long id = 1L;

        @Column(insertable = false, updatable = false)
        Integer kind;
    }

    @Entity(name = "Second")
    @DiscriminatorValue("2")
    static class Second extends Numbered {}

    @Entity(name = "Lettered")
    @Inheritance(strategy = InheritanceType.JOINED)
    @DiscriminatorColumn(name = "kind", discriminatorType = DiscriminatorType.CHAR)
    @DiscriminatorValue("L")
    static class Lettered extends Model {
        @Id
        Long id = 1L;
    }

    @Entity(name = "Last")
    @DiscriminatorValue("Z")
    static class Last extends Lettered {}

    @Entity(name = "Zoo")
    static class Zoo extends Model {
        @Id
        Long id = 1L;

        @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true, fetch = FetchType.LAZY)
        Animal mascot;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "zoo_id")
        List<Vehicle> fleet = new ArrayList<>();

        @OneToMany(mappedBy = "zoo", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Payment> payments = new ArrayList<>();

        @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true)
        Payment deposit;

        void receive(Payment payment, long id) {
            payment.id = id;
            payment.zoo = this;
            payments.add(payment);
        }
    }

    private static <T extends Cat> T withToy(T cat, EntityManager manager) {
        cat.toy = Tag.tag(manager, 1);
        return cat;
    }

    @Test
    @Spec("2.14.1 Single Table per Class Hierarchy Strategy")
    void singleTable() {
        roundTrip(manager -> withToy(new Lion(), manager), (lion, manager) -> {
            lion.name = "Leo";
            lion.lives = 9;
            lion.pride = "north";
            lion.habits.add("roar");
        });

        inTransaction(manager -> manager.persist(withToy(new Lion(), manager)));
        assertThat(db.value("select DTYPE from Animal")).isEqualTo("big");
        assertThat(em.find(Animal.class, 1L)).isInstanceOf(Lion.class);
        assertThat(newManager().find(Dog.class, 1L)).isNull();
        assertThat(catalog().columns("Animal")).containsOnly("dtype!", "id!", "version!", "name", "lives", "toy_id");
    }

    @Test
    @Spec("2.14.2 Joined Subclass Strategy")
    void joined() {
        roundTrip(manager -> new Tanker(), (tanker, manager) -> {
            tanker.name = "Big";
            tanker.wheels = 8;
            tanker.litres = 900;
            tanker.loads.add("oil");
        });

        Tanker tanker = new Tanker();
        store(tanker);
        assertThat(em.find(Vehicle.class, tanker.id)).isInstanceOf(Tanker.class);
        assertThat(catalog().columns("Truck")).containsOnly("truck_key!", "wheels!", "towed_truck_key");
        assertThat(catalog().foreignKeys("Tanker")).containsOnly("truck_key>truck.truck_key");
    }

    @Test
    @Spec("2.14.3 Table per Concrete Class Strategy")
    void tablePerClass() {
        roundTrip(manager -> new GiftCard(), (card, manager) -> {
            card.cents = 5;
            card.holder = "Ann";
            card.giver = "Bob";
            card.purpose = Tag.tag(manager, 1);
            card.marks.add("x");
        });

        store(new GiftCard());
        assertThat(em.find(Payment.class, 1L)).isInstanceOf(GiftCard.class);
        assertThat(db.count("Card")).isZero();
        assertThat(catalog().tables()).doesNotContain("payment");
        assertThat(catalog().foreignKeys("GiftCard")).containsOnly("purpose_id>tag.id", "zoo_id>zoo.id");
    }

    @Test
    @Spec("11.1.12 DiscriminatorColumn Annotation")
    void integerAndCharacterDiscriminators() {
        store(new Second(), new Last());

        assertThat(em.find(Numbered.class, 1L))
                .isInstanceOf(Second.class)
                .extracting(found -> found.kind)
                .isEqualTo(2);
        assertThat(em.find(Lettered.class, 1L)).isInstanceOf(Last.class);
        assertThat(db.value("select kind from Lettered")).isEqualTo("Z");
    }

    @Test
    @Spec("2.13 Inheritance")
    void associationsArePolymorphicUnderEveryStrategy() {
        roundTrip(
                manager -> {
                    Zoo zoo = new Zoo();
                    zoo.mascot = withToy(new Cat(), manager);
                    zoo.fleet.addAll(List.of(new Vehicle(), new Tanker()));
                    zoo.receive(new Cash(), 2);
                    zoo.receive(new GiftCard(), 3);
                    zoo.deposit = new Card();
                    return zoo;
                },
                (zoo, manager) -> {
                    zoo.mascot = new Dog();
                    zoo.mascot.id = 2L;
                    zoo.fleet.removeIf(Tanker.class::isInstance);
                    zoo.fleet.add(new Truck());
                    zoo.payments.removeIf(Cash.class::isInstance);
                    zoo.receive(new Card(), 4);
                    zoo.deposit = null;
                });
    }
}
