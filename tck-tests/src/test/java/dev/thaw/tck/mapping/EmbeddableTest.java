package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

@Spec("2.7 Embeddable Classes")
class EmbeddableTest extends MappingTest {
    @Embeddable
    record Point(int x, Integer y) implements Serializable {}

    @Embeddable
    static class Address extends Model {
        String city;

        @AttributeOverride(name = "y", column = @Column(name = "inner_y"))
        Point point;

        @ManyToOne
        Tag region;

        static Address of(String city, Point point, Tag region) {
            Address address = new Address();
            address.city = city;
            address.point = point;
            address.region = region;
            return address;
        }
    }

    @Entity(name = "Person")
    static class Person extends Model {
        @Id
        Long id = 1L;

        Address home;

        @Embedded
        @AttributeOverride(name = "city", column = @Column(name = "work_city"))
        @AttributeOverride(name = "point.x", column = @Column(name = "work_x"))
        @AttributeOverride(name = "point.y", column = @Column(name = "work_y"))
        @AssociationOverride(name = "region", joinColumns = @JoinColumn(name = "work_region"))
        Address work;
    }

    @Embeddable
    static class Contacts extends Model {
        String main;

        @ElementCollection
        Set<String> phones = new HashSet<>();

        @ManyToMany
        Set<Tag> topics = new HashSet<>();

        @OneToMany(mappedBy = "job.employer", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Worker> staff = new ArrayList<>();
    }

    @Entity(name = "Firm")
    static class Firm extends Model {
        @Id
        Long id = 1L;

        @AssociationOverride(name = "topics", joinTable = @JoinTable(name = "firm_topics"))
        Contacts contacts = new Contacts();

        void hire(long id) {
            Worker worker = new Worker();
            worker.id = id;
            worker.job.employer = this;
            contacts.staff.add(worker);
        }
    }

    @Embeddable
    static class Job extends Model {
        @ManyToOne
        Firm employer;
    }

    @Entity(name = "Worker")
    static class Worker extends Model {
        @Id
        Long id;

        Job job = new Job();
    }

    @MappedSuperclass
    static class Measure<N> extends Model {
        N amount;
    }

    @Embeddable
    static class Weight<N> extends Measure<N> {
        String unit;
    }

    @Entity(name = "Parcel")
    static class Parcel extends Model {
        @Id
        Long id = 1L;

        Weight<Long> weight = new Weight<>();
    }

    @Test
    void nestedValuesAndRecordsKeepTheirOverriddenColumns() {
        roundTrip(
                manager -> {
                    Person person = new Person();
                    person.home = Address.of("Seoul", new Point(1, 2), Tag.tag(manager, 1));
                    person.work = Address.of("Busan", new Point(3, null), Tag.tag(manager, 2));
                    return person;
                },
                (person, manager) -> {
                    person.home.point = new Point(5, 6);
                    person.work.city = "Daegu";
                    person.work.region = null;
                });

        assertThat(catalog().columns("Person"))
                .containsOnly(
                        "id!", "city", "x", "inner_y", "region_id", "work_city", "work_x", "work_y", "work_region");
    }

    @Test
    void aValueWhoseColumnsAreAllNullIsNull() {
        roundTrip(
                manager -> {
                    Person person = new Person();
                    person.home = Address.of("Seoul", null, null);
                    return person;
                },
                (person, manager) -> {
                    person.home = null;
                    person.work = Address.of(null, new Point(0, 0), null);
                });
    }

    @Test
    void anEmbeddableHoldsCollectionsAndEitherSideOfAnAssociation() {
        roundTrip(
                manager -> {
                    Firm firm = new Firm();
                    firm.contacts.main = "desk";
                    firm.contacts.phones.addAll(List.of("1", "2"));
                    firm.contacts.topics.add(Tag.tag(manager, 1));
                    firm.hire(1);
                    return firm;
                },
                (firm, manager) -> {
                    firm.contacts.phones.remove("1");
                    firm.contacts.topics.add(Tag.tag(manager, 2));
                    firm.contacts.staff.clear();
                    firm.hire(2);
                });

        assertThat(catalog().columns("firm_topics")).containsOnly("firm_id!", "topics_id!");
        assertThat(catalog().columns("Firm_phones")).containsOnly("firm_id!", "phones");
    }

    @Test
    void anEmbeddableMayBeGenericAndExtendAMappedSuperclass() {
        roundTrip(
                manager -> {
                    Parcel parcel = new Parcel();
                    parcel.weight.amount = 5L;
                    parcel.weight.unit = "kg";
                    return parcel;
                },
                (parcel, manager) -> parcel.weight.amount = 5_000_000_000L);
    }
}
