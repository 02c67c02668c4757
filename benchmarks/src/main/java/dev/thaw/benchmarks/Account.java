package dev.thaw.benchmarks;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.math.BigDecimal;

/** The seven-column versioned entity. */
@Entity
@Table(name = "account")
public class Account {
    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "account_seq")
    @SequenceGenerator(name = "account_seq", sequenceName = "account_seq", allocationSize = Account.ALLOCATION_SIZE)
    Long id;

    @Version
    int version;

    String name;
    String email;
    BigDecimal balance;
    int visits;
    boolean active;

    static final int ALLOCATION_SIZE = 50;

    protected Account() {}

    Account(int number) {
        name = nameOf(number);
        email = name + "@example.org";
        balance = BigDecimal.valueOf(number, 2);
        visits = number % 100;
        active = number % 3 == 0;
    }

    static String nameOf(int number) {
        return "account" + number;
    }

    long checksum() {
        return id + version + name.length() + email.length() + balance.signum() + visits + (active ? 1 : 0);
    }
}
