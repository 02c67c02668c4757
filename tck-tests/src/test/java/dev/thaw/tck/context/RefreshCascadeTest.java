package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which edits a refresh discards, and which Hibernate still commits. */
@Spec("3.3.5 Refreshing an Entity Instance")
class RefreshCascadeTest extends PersistenceTest {
    @Entity(name = "Street")
    static class Street {
        @Id
        long id = 1;

        @OneToMany(mappedBy = "street", cascade = CascadeType.ALL)
        List<House> houses = new ArrayList<>();
    }

    @Entity(name = "House")
    static class House {
        @Id
        long id = 1;

        String colour = "white";

        @ManyToOne
        Street street;

        @OneToMany(mappedBy = "house", cascade = CascadeType.ALL)
        List<Flat> flats = new ArrayList<>();

        @ElementCollection
        Set<String> signs = new HashSet<>();
    }

    @Entity(name = "Flat")
    static class Flat {
        @Id
        long id = 1;

        String tenant = "Mina";

        @ManyToOne
        House house;
    }

    @Entity(name = "Kiosk")
    static class Kiosk {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @ElementCollection
        Set<String> goods = new HashSet<>();

        @OneToMany(mappedBy = "kiosk", cascade = CascadeType.ALL)
        Set<Vendor> vendors = new HashSet<>();
    }

    @Entity(name = "Vendor")
    static class Vendor {
        @Id
        long id = 1;

        @ManyToOne
        Kiosk kiosk;
    }

    @BeforeEach
    void storeStreet() {
        Flat flat = new Flat();
        flat.house = new House();
        flat.house.flats.add(flat);
        flat.house.street = new Street();
        flat.house.street.houses.add(flat.house);
        store(flat.house.street);
        begin();
    }

    private static House editAllAndRefresh(EntityManager manager) {
        Street street = manager.find(Street.class, 1L);
        House house = street.houses.get(0);
        house.colour = "red";
        house.signs.add("to let");
        house.flats.get(0).tenant = "Omar";
        manager.refresh(street);
        return house;
    }

    @Test
    void itReachesTheRowsOfTheElementsButNotTheirCollections() {
        editAllAndRefresh(em);
        commit();

        assertThat(db.value("select colour from House")).isEqualTo("white");
        assertThat(db.count("House_signs")).isOne();
        assertThat(db.value("select tenant from Flat")).isEqualTo("Omar");
    }

    @Test
    @ThawOnly("A setting of Thaw")
    void inStrictModeItCascadesToTheEnd() {
        try (EntityManagerFactory strict = unit(Street.class, House.class, Flat.class)
                        .schemaAction("none")
                        .property("thaw.strict", "true")
                        .build();
                EntityManager manager = strict.createEntityManager()) {
            House house = editAllAndRefresh(manager);

            assertThat(house.signs).isEmpty();
            assertThat(house.flats.get(0).tenant).isEqualTo("Mina");
        }
    }

    @Test
    void itFollowsTheRowsAndNotWhatWasAddedSince() {
        House other = new House();
        other.id = 2;
        em.persist(other);
        em.flush();
        other.colour = "red";
        Street street = em.find(Street.class, 1L);
        street.houses.add(other);
        em.refresh(street);
        commit();

        assertThat(db.value("select colour from House where id = 2")).isEqualTo("red");
    }

    @Test
    void itKeepsACollectionThatAwaitsItsFirstFlush() {
        Kiosk kiosk = new Kiosk();
        kiosk.goods.add("papers");
        em.persist(kiosk);
        em.refresh(kiosk);
        commit();

        assertThat(db.column("select goods from Kiosk_goods")).containsExactly("papers");
    }

    @Test
    void itKeepsTheKeyOfAnElementThatWasInsertedBeforeItsOwner() {
        Vendor vendor = new Vendor();
        vendor.kiosk = new Kiosk();
        vendor.kiosk.vendors.add(vendor);
        em.persist(vendor);
        em.persist(vendor.kiosk);
        em.refresh(vendor.kiosk);
        commit();

        assertThat(db.column("select id from Vendor where kiosk_id is not null"))
                .hasSize(1);
    }
}
