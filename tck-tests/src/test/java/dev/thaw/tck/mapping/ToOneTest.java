package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.SecondConnection;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import jakarta.persistence.PrimaryKeyJoinColumn;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

@Spec("2.11 Entity Relationships")
class ToOneTest extends MappingTest {
    @Entity(name = "Car")
    static class Car extends Model {
        @Id
        Long id = 1L;

        @ManyToOne(fetch = FetchType.LAZY)
        Tag make;

        @ManyToOne
        @JoinTable(name = "car_colour")
        Tag colour;

        @ManyToOne
        @JoinColumn(name = "dealer", referencedColumnName = "label")
        Tag dealer;

        @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true)
        Engine engine;

        @OneToOne(mappedBy = "car", cascade = CascadeType.ALL, orphanRemoval = true)
        Plate plate;

        @OneToOne(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinTable(name = "car_trailer")
        Trailer trailer;

        @OneToOne(cascade = CascadeType.ALL)
        @PrimaryKeyJoinColumn
        Manual manual;
    }

    @Entity(name = "Engine")
    static class Engine extends Model {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        int power;

        @OneToOne(mappedBy = "engine")
        Car car;

        static void install(Car car, int power) {
            car.engine = new Engine();
            car.engine.power = power;
            car.engine.car = car;
        }
    }

    @Entity(name = "Plate")
    static class Plate extends Model {
        @Id
        String id = "A1";

        @OneToOne(optional = false)
        Car car;
    }

    @Entity(name = "Trailer")
    static class Trailer extends Model {
        @Id
        Long id = 5L;

        @OneToOne(mappedBy = "trailer")
        Car car;
    }

    @Entity(name = "Manual")
    static class Manual extends Model {
        @Id
        Long id = 1L;

        int pages;
    }

    @Entity(name = "Sticker")
    static class Sticker extends Model {
        @Id
        Long id;

        @OneToOne(optional = false)
        @PrimaryKeyJoinColumn
        Tag tag;

        String note;
    }

    @Entity(name = "Badge")
    static class Badge extends Model {
        @Id
        Long id;

        @OneToOne
        @JoinColumn(name = "id")
        Tag tag;

        String note;
    }

    @Entity(name = "Shadow")
    static class Shadow extends Model {
        @Id
        Long id = 1L;

        @Column(name = "tag_id")
        Long tagId;

        @ManyToOne
        @JoinColumn(name = "tag_id", insertable = false, updatable = false)
        Tag tag;

        @Column(updatable = false)
        String once;

        @Column(insertable = false)
        String later;
    }

    @Entity(name = "Team")
    static class Team extends Model {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;

        @OneToOne(cascade = CascadeType.ALL)
        Captain captain;
    }

    @Entity(name = "Captain")
    static class Captain extends Model {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ManyToOne
        Team team;
    }

    @Test
    void aLazyReferenceByColumn() {
        roundTrip(
                manager -> {
                    Car car = new Car();
                    car.make = Tag.tag(manager, 1);
                    return car;
                },
                (car, manager) -> car.make = Tag.tag(manager, 2));

        assertThat(catalog().columns("Car")).containsOnly("id!", "make_id", "dealer", "engine_id");
        assertThat(catalog().foreignKeys("Car"))
                .containsOnly("make_id>tag.id", "dealer>tag.label", "engine_id>engine.id");
    }

    @Test
    @Spec("11.1.28 JoinTable Annotation")
    void aReferenceByJoinTableHasARowOnlyWhileItIsSet() {
        roundTrip(manager -> new Car(), (car, manager) -> car.colour = Tag.tag(manager, 1));
        for (long next : new long[] {2, 0}) {
            roundTrip(
                    manager -> {
                        Car car = new Car();
                        car.colour = Tag.tag(manager, 1);
                        return car;
                    },
                    (car, manager) -> car.colour = Tag.tag(manager, next));
        }

        assertThat(catalog().columns("car_colour")).containsOnly("id!", "colour_id!");
    }

    @Test
    @Spec("11.1.26 JoinColumn Annotation")
    void aReferenceToAColumnOutsideThePrimaryKey() {
        Function<EntityManager, Car> create = manager -> {
            Car car = new Car();
            car.dealer = Tag.tag(manager, 1);
            return car;
        };
        roundTrip(create, (car, manager) -> car.dealer = Tag.tag(manager, 3));

        inTransaction(manager -> manager.persist(create.apply(manager)));
        assertThat(db.value("select dealer from Car")).isEqualTo("one");
    }

    @Test
    @Spec("2.12.1 Bidirectional OneToOne Relationships")
    void replacingAOneToOneRemovesTheOrphan() {
        roundTrip(
                manager -> {
                    Car car = new Car();
                    Engine.install(car, 100);
                    return car;
                },
                (car, manager) -> Engine.install(car, 200));
    }

    @Test
    @Spec("2.12.1 Bidirectional OneToOne Relationships")
    void theInverseSideOfAOneToOne() {
        roundTrip(
                manager -> {
                    Car car = new Car();
                    car.plate = new Plate();
                    car.plate.car = car;
                    return car;
                },
                (car, manager) -> car.plate = null);
    }

    @Test
    @Spec("11.1.28 JoinTable Annotation")
    void aTwoWayOneToOneByJoinTable() {
        roundTrip(manager -> new Car(), (car, manager) -> {
            car.trailer = new Trailer();
            car.trailer.car = car;
        });
    }

    @Test
    @Spec("11.1.45 PrimaryKeyJoinColumn Annotation")
    void anOptionalOneToOneThatSharesTheId() {
        roundTrip(manager -> new Car(), (car, manager) -> car.manual = new Manual());
    }

    @Test
    @Spec("11.1.45 PrimaryKeyJoinColumn Annotation")
    void aMandatoryOneToOneThatSharesTheId() {
        roundTrip(
                manager -> {
                    Sticker sticker = new Sticker();
                    sticker.id = 2L;
                    sticker.tag = Tag.tag(manager, 2);
                    return sticker;
                },
                (sticker, manager) -> sticker.note = "new");

        assertThat(catalog().foreignKeys("Sticker")).containsOnly("id>tag.id");
    }

    @Test
    @Spec("11.1.26 JoinColumn Annotation")
    void aOneToOneWhoseJoinColumnIsTheId() {
        roundTrip(
                manager -> {
                    Badge badge = new Badge();
                    badge.id = 2L;
                    badge.tag = Tag.tag(manager, 2);
                    return badge;
                },
                (badge, manager) -> badge.note = "new");
        roundTrip(
                manager -> {
                    Badge badge = new Badge();
                    badge.id = 9L;
                    return badge;
                },
                (badge, manager) -> badge.note = "no tag has this id");
    }

    @Test
    @Spec("11.1.9 Column Annotation")
    void readOnlyColumnsAreLeftOutOfWrites() {
        Shadow shadow = new Shadow();
        shadow.tagId = 2L;
        shadow.once = "first";
        shadow.later = "first";
        store(shadow);
        assertThat(db.rows("select tag_id, once, later from Shadow"))
                .containsExactly(SecondConnection.row(2, "first", null));

        inTransaction(manager -> {
            Shadow found = find(manager, shadow);
            assertThat(found.tag.getId()).isEqualTo(2);
            found.tag = Tag.tag(manager, 3);
            found.once = "second";
            found.later = "second";
        });
        assertThat(db.rows("select tag_id, once, later from Shadow"))
                .containsExactly(SecondConnection.row(2, "first", "second"));
    }

    @Test
    void aCycleOfForeignKeysIsInsertedAndDeleted() {
        roundTrip(
                manager -> {
                    Team team = new Team();
                    team.captain = new Captain();
                    team.captain.team = team;
                    return team;
                },
                (team, manager) -> team.name = "new");
    }
}
