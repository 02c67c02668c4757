package dev.thaw.spring.shop;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Version;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.CreationTimestamp;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.data.annotation.LastModifiedDate;
import org.springframework.data.jpa.domain.support.AuditingEntityListener;

@Entity
@EntityListeners(AuditingEntityListener.class)
@NamedQuery(
        name = "Customer.findInCity",
        query = "select c from Customer c where c.address.city = :city order by c.fullName")
@NamedNativeQuery(
        name = "Customer.namesNatively",
        query = "select full_name from customer order by 1",
        resultClass = String.class)
@NamedEntityGraph(name = "Customer.purchases", attributeNodes = @NamedAttributeNode("purchases"))
public class Customer {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    @Version
    Long version;

    @Column(nullable = false, unique = true, length = 20)
    String fullName;

    boolean active = true;

    Address address;

    @OneToMany(mappedBy = "customer", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderBy("total")
    List<Purchase> purchases = new ArrayList<>();

    @ElementCollection
    Set<String> nickNames = new HashSet<>();

    @CreatedBy
    String createdBy;

    @LastModifiedDate
    Instant modified;

    @CreationTimestamp
    LocalDateTime joined;

    @Embeddable
    public record Address(String city) {}

    protected Customer() {}

    Customer(String fullName, String city, int... totals) {
        this.fullName = fullName;
        this.address = new Address(city);
        for (int total : totals) {
            purchases.add(new Purchase(this, total));
        }
    }

    public Long getId() {
        return id;
    }

    public String getFullName() {
        return fullName;
    }

    public void setFullName(String fullName) {
        this.fullName = fullName;
    }

    public Set<String> getNickNames() {
        return nickNames;
    }
}
