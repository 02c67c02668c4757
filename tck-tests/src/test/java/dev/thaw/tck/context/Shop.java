package dev.thaw.tck.context;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;

/** The model that most persistence context tests share. Ids are assigned, so that only the SQL under test is sent. */
final class Shop {
    private Shop() {}

    @Entity(name = "Customer")
    static class Customer {
        @Id
        Long id;

        @Column(length = 20, nullable = false)
        String name;

        @Column(unique = true)
        String email;

        @Version
        Integer version;

        @OneToMany(mappedBy = "customer")
        @OrderBy("id")
        List<Purchase> purchases = new ArrayList<>();

        Customer() {}

        Customer(long id, String name) {
            this.id = id;
            this.name = name;
        }

        Customer(long id, String name, String email) {
            this(id, name);
            this.email = email;
        }

        public Long getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public List<Purchase> getPurchases() {
            return purchases;
        }
    }

    @Entity(name = "Purchase")
    static class Purchase {
        @Id
        Long id;

        String note;

        @ManyToOne(fetch = FetchType.LAZY)
        Customer customer;

        @OneToMany(mappedBy = "purchase", cascade = CascadeType.ALL, orphanRemoval = true)
        @OrderBy("id")
        List<Item> items = new ArrayList<>();

        Purchase() {}

        Purchase(long id, Customer customer) {
            this.id = id;
            this.customer = customer;
        }

        Purchase with(long itemId, String code) {
            items.add(new Item(itemId, code, this));
            return this;
        }

        public List<Item> getItems() {
            return items;
        }
    }

    @Entity(name = "Item")
    static class Item {
        @Id
        Long id;

        @Column(unique = true)
        String code;

        int quantity;

        @ManyToOne(fetch = FetchType.LAZY, optional = false)
        Purchase purchase;

        Item() {}

        Item(long id, String code, Purchase purchase) {
            this.id = id;
            this.code = code;
            this.purchase = purchase;
        }
    }

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String subject;

        @ManyToOne(fetch = FetchType.LAZY)
        Customer customer;
    }

    @Entity(name = "Voucher")
    static class Voucher {
        @Id
        @GeneratedValue
        Long id;

        String code;
    }
}
