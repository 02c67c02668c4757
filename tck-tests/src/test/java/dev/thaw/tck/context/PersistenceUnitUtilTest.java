package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.context.Shop.Customer;
import dev.thaw.tck.context.Shop.Purchase;
import dev.thaw.tck.context.Shop.Voucher;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.PersistenceUtil;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Unit(Shop.class)
@Spec("7.11 PersistenceUnitUtil Interface")
class PersistenceUnitUtilTest extends PersistenceTest {
    private PersistenceUnitUtil util;
    private Purchase purchase;

    @BeforeEach
    void loadAPurchase() {
        var customer = new Customer(1, "Ann");
        store(customer, new Purchase(2, customer).with(3, "pen"));
        util = factory.getPersistenceUnitUtil();
        purchase = em.find(Purchase.class, 2L);
        jdbc.clear();
    }

    @Test
    @Spec("3.3.9 Load State")
    void reportsLoadStateWithoutLoading() {
        for (PersistenceUtil each : List.of(util, Persistence.getPersistenceUtil())) {
            assertThat(each.isLoaded(purchase)).isTrue();
            assertThat(each.isLoaded(purchase, "note")).isTrue();
            assertThat(each.isLoaded(purchase, "customer")).isFalse();
            assertThat(each.isLoaded(purchase, "items")).isFalse();
            assertThat(each.isLoaded(purchase.customer)).isFalse();
            assertThat(each.isLoaded(purchase.customer, "name")).isFalse();
            assertThat(each.isLoaded(new Purchase(), "items")).isTrue();
        }
        assertThat(jdbc.executions()).isEmpty();
    }

    @Test
    @ThawOnly("Hibernate leaves the attribute unloaded")
    void loadsAnAttributeByName() {
        util.load(purchase, "items");
        util.load(purchase, "customer");
        em.close();

        assertThat(util.isLoaded(purchase, "items")).isTrue();
        assertThat(purchase.items).hasSize(1);
        assertThat(purchase.customer.getName()).isEqualTo("Ann");
    }

    @Test
    @ThawOnly("Hibernate reports the unloaded attribute as loaded")
    void loadsAMetamodelAttribute() {
        var items = em.getMetamodel().entity(Purchase.class).getAttribute("items");
        assertThat(util.isLoaded(purchase, items)).isFalse();
        util.load(purchase, items);

        assertThat(util.isLoaded(purchase, items)).isTrue();
    }

    @Test
    void loadsAReference() {
        util.load(purchase.customer);

        assertThat(util.isLoaded(purchase.customer)).isTrue();
        assertThat(util.isLoaded(purchase.customer, "purchases")).isFalse();
    }

    @Test
    @ThawOnly("Hibernate does not load attributes, so it does not throw")
    void cannotLoadOnceDetached() {
        em.close();

        assertThatThrownBy(() -> util.load(purchase.customer)).isInstanceOf(PersistenceException.class);
        assertThatThrownBy(() -> util.load(purchase, "items")).isInstanceOf(PersistenceException.class);
    }

    @Test
    void givesIdentifiersWithoutLoading() {
        assertThat(util.getIdentifier(purchase)).isEqualTo(2L);
        assertThat(util.getIdentifier(purchase.customer)).isEqualTo(1L);
        assertThat(util.getIdentifier(new Voucher())).isNull();
        assertThat(jdbc.executions()).isEmpty();
    }

    @Test
    void givesTheVersionOfAReference() {
        assertThat(util.getVersion(purchase.customer)).isEqualTo(0);
    }

    @Test
    void seesThroughAReferenceToItsClass() {
        assertThat(util.getClass(purchase.customer)).isEqualTo(Customer.class);
        assertThat(util.isInstance(purchase.customer, Customer.class)).isTrue();
        assertThat(util.isInstance(purchase.customer, Purchase.class)).isFalse();
    }

    @Test
    void refusesWhatIsNotAnEntity() {
        assertThatThrownBy(() -> util.getIdentifier("text")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> util.getVersion("text")).isInstanceOf(IllegalArgumentException.class);
    }
}
