package dev.thaw.tck.context;

import static dev.thaw.tck.support.SecondConnection.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Version;
import org.junit.jupiter.api.Test;

/** An IDENTITY entity that is persisted outside a transaction, and the versions of those that refer to it. */
@Spec("3.3.2 Persisting an Entity Instance")
class PutOffIdentityTest extends PersistenceTest {
    @Entity(name = "Basket")
    static class Basket {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String shopper;
    }

    @Entity(name = "Purchase")
    static class Purchase {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Version
        int version;

        @ManyToOne
        Basket basket;
    }

    private void buy(Basket basket) {
        Purchase purchase = new Purchase();
        purchase.basket = basket;
        em.persist(purchase);
    }

    @Test
    void anInsertInATransactionGetsItsKeyByAnUpdate() {
        Basket basket = new Basket();
        em.persist(basket);
        for (int i = 0; i < 2; i++) {
            begin();
            buy(basket);
            commit();
        }

        assertThat(db.rows("select version, basket_id from Purchase"))
                .containsExactly(row(1, basket.id), row(1, basket.id));
    }

    @Test
    void oneThatWasPutOffTooNeedsNoUpdate() {
        Basket basket = new Basket();
        em.persist(basket);
        buy(basket);
        begin();
        commit();

        assertThat(db.rows("select version, basket_id from Purchase")).containsExactly(row(0, basket.id));
    }
}
