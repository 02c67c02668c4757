package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PrePersist;
import jakarta.persistence.Transient;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Test;

/** What the entities' own code sees while a merge fills them. */
@Spec("3.3.7.1 Merging Detached Entity State")
class MergeTimingTest extends PersistenceTest {
    @Entity(name = "Basket")
    static class Basket {
        @Id
        long id = 1;

        @OneToMany(cascade = CascadeType.ALL)
        @JoinColumn(name = "basket_id", nullable = false)
        Set<Egg> eggs = new HashSet<>();

        @ElementCollection
        List<String> labels = new ArrayList<>();
    }

    /** Copies are equal until they have ids. */
    @Entity(name = "Egg")
    static class Egg {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Transient
        Object token;

        String colour;

        static Egg of(String colour) {
            var egg = new Egg();
            egg.colour = colour;
            egg.token = new Object();
            return egg;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Egg egg && Objects.equals(id, egg.id) && Objects.equals(token, egg.token);
        }

        @Override
        public int hashCode() {
            return 1;
        }
    }

    @Entity(name = "Receipt")
    static class Receipt {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(cascade = CascadeType.MERGE)
        Basket basket;

        int labels;

        @PrePersist
        void count() {
            labels = basket.labels.size();
        }
    }

    @Entity(name = "Shopper")
    static class Shopper {
        @Id
        long id = 1;

        @ManyToMany
        Set<Coupon> coupons = new HashSet<>();
    }

    @Entity(name = "Coupon")
    static class Coupon {
        @Id
        @GeneratedValue
        Long id;

        @ManyToOne(cascade = CascadeType.MERGE)
        Shopper shopper;

        @PrePersist
        void register() {
            shopper.coupons.add(this);
        }
    }

    @Entity(name = "Tally")
    static class Tally {
        private long id = 1;
        private int total;
        private List<String> marks = new ArrayList<>();

        @Id
        long getId() {
            return id;
        }

        void setId(long id) {
            this.id = id;
        }

        @ElementCollection
        List<String> getMarks() {
            return marks;
        }

        void setMarks(List<String> marks) {
            this.marks = marks;
            total = Hibernate.isInitialized(marks) ? marks.size() : -1;
        }
    }

    @Entity(name = "Label")
    static class Label {
        private long id;
        private String caption = "plain";
        private long idAtCaption;

        String getCaption() {
            return caption;
        }

        void setCaption(String caption) {
            this.caption = caption;
            idAtCaption = id;
        }

        @Id
        long getId() {
            return id;
        }

        void setId(long id) {
            this.id = id;
        }
    }

    @Test
    void aCallbackFindsTheCollectionsOfWhatItRefersTo() {
        var receipt = new Receipt();
        receipt.basket = new Basket();
        receipt.basket.labels.addAll(List.of("fresh", "large"));

        inTransaction(manager -> manager.merge(receipt));

        assertThat(db.value("select labels from Receipt")).isEqualTo(2L);
    }

    @Test
    void newElementsThatAreEqualUntilTheyHaveIdsAllStay() {
        store(new Basket());
        var basket = new Basket();
        basket.eggs.addAll(List.of(Egg.of("white"), Egg.of("brown")));

        assertThat(fromTransaction(manager -> manager.merge(basket)).eggs).hasSize(2);
        assertThat(db.column("select basket_id from Egg")).containsExactly(1L, 1L);
    }

    @Test
    void theSetterOfACollectionIsCalledWithItsMergedElements() {
        store(new Tally());
        var tally = new Tally();
        tally.marks.addAll(List.of("a", "b"));

        assertThat(fromTransaction(manager -> manager.merge(tally)).total).isEqualTo(2);
        assertThat(db.count("Tally_marks")).isEqualTo(2);
    }

    @Test
    void theIdIsSetBeforeOtherProperties() {
        var label = new Label();
        label.id = 7;
        store(label);

        assertThat(em.find(Label.class, 7L).idAtCaption).isEqualTo(7);
    }

    @Test
    void anEntityWhoseDeleteWasFlushedIsInsertedAgain() {
        store(new Label());

        inTransaction(manager -> {
            Label label = manager.find(Label.class, 0L);
            manager.remove(label);
            manager.flush();
            label.caption = "again";
            manager.merge(label);
        });

        assertThat(db.column("select caption from Label")).containsExactly("again");
    }

    @Test
    void whatACallbackAddsToAMergedSetIsWritten() {
        store(new Shopper());
        var coupon = new Coupon();
        coupon.shopper = new Shopper();

        inTransaction(manager -> manager.merge(coupon));

        assertThat(db.count("Shopper_Coupon")).isOne();
    }
}
