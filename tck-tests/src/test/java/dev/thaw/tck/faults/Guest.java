package dev.thaw.tck.faults;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;

/** An entity that {@link FactoryCloseTest} loads in a class loader of its own. */
@Entity(name = "Guest")
public class Guest {
    public enum Diet {
        ANY
    }

    @Id
    @GeneratedValue(strategy = GenerationType.TABLE)
    Long id;

    Diet diet = Diet.ANY;

    @ManyToOne(fetch = FetchType.LAZY)
    Guest host;
}
