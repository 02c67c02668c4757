package dev.thaw.tck.mapping.packaged;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

/** Holds the entities of this package. */
public final class Packaged {
    private Packaged() {}

    @Entity(name = "PackagedFirst")
    public static class First {
        @Id
        @GeneratedValue(strategy = GenerationType.SEQUENCE)
        public Long id;
    }

    @Entity(name = "PackagedSecond")
    public static class Second {
        @Id
        @GeneratedValue
        public Long id;
    }

    @Entity(name = "ByName")
    public static class ByName {
        @Id
        @GeneratedValue(generator = "of_package")
        public Long id;
    }
}
