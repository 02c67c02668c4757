package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.SecondaryTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Keys that overlap, as they do in schemas that were not made for an object model. */
@Spec("11.1.27 JoinColumns Annotation")
class LegacySchemaTest extends MappingTest {
    @Embeddable
    record Key(int tenant, int number) implements Serializable {}

    @Entity(name = "Party")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Party extends Model {
        @EmbeddedId
        Key key = new Key(1, 1);

        String name;
    }

    @Entity(name = "Client")
    @PrimaryKeyJoinColumn(name = "client_number", referencedColumnName = "number")
    @PrimaryKeyJoinColumn(name = "client_tenant", referencedColumnName = "tenant")
    @SecondaryTable(name = "client_more")
    static class Client extends Party {
        @Column(table = "client_more")
        String remark;

        @OneToMany(mappedBy = "client", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderBy
        List<Invoice> invoices = new ArrayList<>();

        @ElementCollection
        Map<String, Key> aliases = new HashMap<>();

        void bill(int number) {
            Invoice invoice = new Invoice();
            invoice.key = new Key(key.tenant, number);
            invoice.clientNumber = key.number;
            invoice.client = this;
            invoices.add(invoice);
        }
    }

    @Entity(name = "Invoice")
    static class Invoice extends Model {
        @EmbeddedId
        Key key;

        @Column(name = "client_number")
        Integer clientNumber;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "tenant", referencedColumnName = "client_tenant", insertable = false, updatable = false)
        @JoinColumn(
                name = "client_number",
                referencedColumnName = "client_number",
                insertable = false,
                updatable = false)
        Client client;
    }

    record StockId(Long tagId, int bin) implements Serializable {}

    @Entity(name = "Stock")
    @IdClass(StockId.class)
    static class Stock extends Model {
        @Id
        @Column(name = "tag_id")
        Long tagId = 2L;

        @Id
        int bin;

        @ManyToOne
        @JoinColumn(name = "tag_id", insertable = false, updatable = false)
        Tag tag;

        int amount;
    }

    @Entity(name = "Reserve")
    @IdClass(StockId.class)
    static class Reserve extends Model {
        @Id
        Long tagId;

        @Id
        int bin;

        @MapsId("tagId")
        @ManyToOne
        @JoinColumn(name = "tag_id")
        Tag tag;

        int amount;
    }

    @Entity(name = "Region")
    static class Region extends Model {
        @Id
        Long id = 1L;

        @Embedded
        Key code = new Key(4, 5);

        @OneToMany(mappedBy = "region", cascade = CascadeType.ALL, orphanRemoval = true)
        Set<Town> towns = new HashSet<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "twin_tenant", referencedColumnName = "tenant")
        @JoinColumn(name = "twin_number", referencedColumnName = "number")
        Set<Town> twins = new HashSet<>();

        Town found(long id) {
            Town town = new Town();
            town.id = id;
            town.region = this;
            towns.add(town);
            return town;
        }
    }

    @Entity(name = "Town")
    static class Town extends Model {
        @Id
        Long id;

        @ManyToOne
        @JoinColumn(name = "region_tenant", referencedColumnName = "tenant")
        @JoinColumn(name = "region_number", referencedColumnName = "number")
        Region region;
    }

    @Entity(name = "Login")
    static class Login extends Model {
        @Id
        Long id = 1L;

        @OneToOne(cascade = CascadeType.ALL)
        @JoinColumn(name = "id", referencedColumnName = "login_id")
        Secret secret;

        String name;
    }

    @Entity(name = "Secret")
    static class Secret extends Model {
        @Id
        Long id = 7L;

        @Column(name = "login_id")
        Long loginId = 1L;
    }

    @Test
    void aReferenceMayShareAColumnWithTheIdAndPointAtAJoinedSubclass() {
        roundTrip(
                manager -> {
                    Client client = new Client();
                    client.key = new Key(3, 4);
                    client.bill(1);
                    client.bill(2);
                    return client;
                },
                (client, manager) -> {
                    client.name = "Ann";
                    client.remark = "new";
                    client.aliases.put("old", new Key(5, 6));
                    client.invoices.remove(0);
                    client.bill(3);
                });
    }

    @Test
    @Spec("11.1.23 IdClass Annotation")
    void aReadOnlyReferenceMayLieOverOnePartOfTheId() {
        roundTrip(
                manager -> {
                    Stock stock = new Stock();
                    stock.tag = Tag.tag(manager, 2);
                    return stock;
                },
                (stock, manager) -> stock.amount = 5);
    }

    @Test
    @Spec("11.1.40 MapsId Annotation")
    @ThawOnly("Hibernate fails to update such an entity")
    void aReferenceMayFillOnePartOfAnIdClass() {
        roundTrip(
                manager -> {
                    Reserve reserve = new Reserve();
                    reserve.tagId = 2L;
                    reserve.tag = Tag.tag(manager, 2);
                    return reserve;
                },
                (reserve, manager) -> reserve.amount = 5);
    }

    @Test
    void severalColumnsOutsideThePrimaryKeyMayBeReferenced() {
        roundTrip(
                manager -> {
                    Region region = new Region();
                    region.found(1);
                    return region;
                },
                (region, manager) -> region.twins.add(region.found(2)));
    }

    @Test
    @Spec("11.1.26 JoinColumn Annotation")
    @ThawOnly("Hibernate joins to the id of the target, whatever referencedColumnName says")
    void anIdMayJoinToAPlainColumnOfTheTarget() {
        db.execute("insert into Secret (id, login_id) values (7, 1)");
        db.execute("insert into Login (id) values (1)");

        assertThat(em.find(Login.class, 1L).secret.id).isEqualTo(7);
    }
}
