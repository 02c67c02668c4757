package dev.thaw.tck.metamodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Basic;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Version;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Attribute.PersistentAttributeType;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.Metamodel;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@Spec("5.2 Runtime Access to Metamodel")
class MetamodelTest extends PersistenceTest {
    @MappedSuperclass
    abstract static class Keyed<K> {
        @Id
        K id;

        @Version
        Long version;
    }

    @Embeddable
    static class Place {
        String city;
    }

    @Entity(name = "Shop")
    static class Shop extends Keyed<Long> {
        @Basic(optional = false)
        String name;

        int floors;
        Place place;

        @OneToMany(mappedBy = "shop")
        @MapKey(name = "label")
        Map<String, Item> items;

        @ElementCollection
        Set<Place> branches;

        @ElementCollection
        Collection<Integer> ratings;

        @ManyToMany
        List<Item> favourites;
    }

    @Entity(name = "Kiosk")
    static class Kiosk extends Shop {
        @OneToOne
        Item special;
    }

    @Entity(name = "Item")
    static class Item extends Keyed<String> {
        String label;

        @ManyToOne(optional = false)
        Shop shop;
    }

    record SeatKey(int aisle, int place) {}

    @Entity(name = "Seat")
    @IdClass(SeatKey.class)
    static class Seat {
        @Id
        int aisle;

        @Id
        int place;
    }

    @Embeddable
    static class Range<T> {
        T low;
    }

    @Entity(name = "Lease")
    static class Lease {
        @Id
        @OneToOne
        Shop shop;

        @AttributeOverride(name = "low", column = @Column(name = "rent"))
        Range<Integer> rent;

        @AttributeOverride(name = "low", column = @Column(name = "begins"))
        Range<LocalDate> term;
    }

    @Test
    @ThawOnly("Hibernate gives it no id type")
    void derivedIdHasTheTypeOfItsTargetsId() {
        EntityType<Lease> lease = entity(Lease.class);
        assertThat(lease.getIdType().getJavaType()).isEqualTo(Long.class);
        assertThat(lease.getId(Long.class).getName()).isEqualTo("shop");
    }

    @Test
    void pathThroughAGenericEmbeddableHasTheActualType() {
        Root<Lease> lease = factory.getCriteriaBuilder().createQuery().from(Lease.class);
        assertThat(lease.get("rent").get("low").getJavaType()).isEqualTo(Integer.class);
        assertThat(lease.get("term").get("low").getJavaType()).isEqualTo(LocalDate.class);
    }

    @Test
    void listsAndFindsManagedTypes() {
        Metamodel metamodel = factory.getMetamodel();
        assertThat(metamodel.getEntities())
                .extracting(EntityType::getName)
                .containsExactlyInAnyOrder("Shop", "Kiosk", "Item", "Seat", "Lease");
        assertThat(metamodel.getEmbeddables()).contains(metamodel.embeddable(Place.class));
        assertThat(metamodel.getManagedTypes()).contains(metamodel.managedType(Keyed.class));
        assertThat(metamodel.entity("Shop")).isSameAs(entity(Shop.class));
        assertThatIllegalArgumentException().isThrownBy(() -> metamodel.entity(Place.class));
        assertThatIllegalArgumentException().isThrownBy(() -> metamodel.entity("Mall"));
        assertThatIllegalArgumentException().isThrownBy(() -> metamodel.embeddable(Shop.class));
        assertThatIllegalArgumentException().isThrownBy(() -> metamodel.managedType(String.class));
    }

    @Test
    void tellsDeclaredFromInheritedAttributes() {
        EntityType<Kiosk> kiosk = entity(Kiosk.class);
        assertThat(kiosk.getDeclaredAttributes()).extracting(Attribute::getName).containsExactly("special");
        assertThat(kiosk.getSingularAttributes())
                .extracting(Attribute::getName)
                .containsExactlyInAnyOrder("id", "version", "name", "floors", "place", "special");
        assertThat(kiosk.getSupertype()).isSameAs(entity(Shop.class));
        assertThat(kiosk.getSupertype().getSupertype().getJavaType()).isEqualTo(Keyed.class);
        assertThat(kiosk.getAttribute("name").getDeclaringType()).isSameAs(entity(Shop.class));
        assertThatIllegalArgumentException().isThrownBy(() -> kiosk.getDeclaredAttribute("name"));
        assertThatIllegalArgumentException().isThrownBy(() -> kiosk.getDeclaredList("favourites"));
    }

    @Test
    void describesSingularAttributes() throws NoSuchFieldException {
        EntityType<Shop> shop = entity(Shop.class);
        assertThat(shop.getSingularAttribute("name").isOptional()).isFalse();
        assertThat(shop.getAttribute("name").getJavaMember()).isEqualTo(Shop.class.getDeclaredField("name"));
        assertThat(shop.getSingularAttribute("floors", int.class).getJavaType()).isEqualTo(int.class);
        assertThat(shop.getSingularAttribute("place").getType()).isInstanceOf(EmbeddableType.class);
        assertThat(entity(Item.class).getSingularAttribute("shop").getType()).isSameAs(shop);
        assertThat(entity(Item.class).getSingularAttribute("shop").isOptional()).isFalse();
        assertThat(entity(Kiosk.class).getSingularAttribute("special").isOptional())
                .isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> shop.getSingularAttribute("name", Long.class));
        assertThatIllegalArgumentException().isThrownBy(() -> shop.getSingularAttribute("items"));
    }

    @Test
    void describesPluralAttributes() {
        EntityType<Shop> shop = entity(Shop.class);
        assertThat(shop.getMap("items", String.class, Item.class).getKeyJavaType())
                .isEqualTo(String.class);
        assertThat(shop.getList("favourites").getElementType()).isSameAs(entity(Item.class));
        assertThat(shop.getSet("branches", Place.class).getJavaType()).isEqualTo(Set.class);
        assertThat(shop.getCollection("ratings").getBindableJavaType()).isEqualTo(Integer.class);
        assertThatIllegalArgumentException().isThrownBy(() -> shop.getSet("favourites"));
        assertThatIllegalArgumentException().isThrownBy(() -> shop.getList("favourites", Shop.class));
    }

    @Test
    void namesTheKindOfEachAttribute() {
        assertThat(Stream.of("name", "place", "special", "items", "favourites", "ratings")
                        .map(name -> entity(Kiosk.class).getAttribute(name).getPersistentAttributeType()))
                .containsExactly(
                        PersistentAttributeType.BASIC,
                        PersistentAttributeType.EMBEDDED,
                        PersistentAttributeType.ONE_TO_ONE,
                        PersistentAttributeType.ONE_TO_MANY,
                        PersistentAttributeType.MANY_TO_MANY,
                        PersistentAttributeType.ELEMENT_COLLECTION);
        assertThat(entity(Kiosk.class).getAttributes())
                .filteredOn(Attribute::isAssociation)
                .extracting(Attribute::getName)
                .containsExactlyInAnyOrder("special", "items", "favourites");
    }

    @Test
    void findsTheVersionByAnySupertypeOfItsClass() {
        assertThat(entity(Kiosk.class).getVersion(Object.class).getName()).isEqualTo("version");
        assertThat(entity(Seat.class).hasVersionAttribute()).isFalse();
        assertThatIllegalArgumentException().isThrownBy(() -> entity(Shop.class).getVersion(String.class));
        assertThatIllegalArgumentException().isThrownBy(() -> entity(Shop.class).getDeclaredVersion(Long.class));
    }

    @Test
    @ThawOnly("Hibernate reports the erasure")
    void genericIdHasItsActualTypeInEachEntity() {
        assertThat(entity(Kiosk.class).getIdType().getJavaType()).isEqualTo(Long.class);
        assertThat(entity(Item.class).getId(String.class).getJavaType()).isEqualTo(String.class);
        assertThat(entity(Item.class).getId(String.class).getDeclaringType().getJavaType())
                .isEqualTo(Keyed.class);
        assertThat(factory.getMetamodel()
                        .managedType(Keyed.class)
                        .getAttribute("id")
                        .getJavaType())
                .isEqualTo(Object.class);
        assertThatIllegalArgumentException().isThrownBy(() -> entity(Item.class).getId(Long.class));
    }

    @Test
    void describesAnIdClass() {
        EntityType<Seat> seat = entity(Seat.class);
        assertThat(seat.hasSingleIdAttribute()).isFalse();
        assertThat(seat.getIdType().getJavaType()).isEqualTo(SeatKey.class);
        assertThat(seat.getIdClassAttributes())
                .extracting(Attribute::getName)
                .containsExactlyInAnyOrder("aisle", "place");
        assertThatIllegalArgumentException().isThrownBy(() -> seat.getId(int.class));
    }

    @Test
    void singleIdHasNoIdClassAttributes() {
        assertThat(entity(Shop.class).hasSingleIdAttribute()).isTrue();
        assertThatIllegalArgumentException().isThrownBy(() -> entity(Shop.class).getIdClassAttributes());
    }

    private <T> EntityType<T> entity(Class<T> type) {
        return factory.getMetamodel().entity(type);
    }
}
