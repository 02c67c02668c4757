package dev.thaw.spring.shop;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;

@Entity
public class Purchase {
    @Id
    @GeneratedValue
    Long id;

    @JsonProperty
    int total;

    LocalDate placed = LocalDate.of(2024, 5, 6);

    @ManyToOne(fetch = FetchType.LAZY)
    Customer customer;

    protected Purchase() {}

    Purchase(Customer customer, int total) {
        this.customer = customer;
        this.total = total;
    }

    public Customer getCustomer() {
        return customer;
    }
}
