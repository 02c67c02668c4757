package dev.thaw.tck.programs;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The root of a hierarchy, named by one letter. Every instance has a unique {@code tag}, its name in reports. */
record EntityType(String name, IdKind id, Hierarchy hierarchy, Set<Trait> traits, List<Values> values) {
    enum IdKind {
        ASSIGNED,
        TEXT,
        EMBEDDED,
        ID_CLASS,
        IDENTITY,
        SEQUENCE,
        TABLE,
        UUID;

        boolean isComposite() {
            return this == EMBEDDED || this == ID_CLASS;
        }

        boolean isCounted() {
            return this == IDENTITY || this == SEQUENCE || this == TABLE;
        }

        boolean isGenerated() {
            return isCounted() || this == UUID;
        }
    }

    enum Hierarchy {
        NONE,
        SINGLE_TABLE,
        JOINED,
        TABLE_PER_CLASS
    }

    enum Trait {
        PRIMITIVE_ID,
        /** A generated id starts as 0 or -1, not null. */
        PRESET_ID,
        /** The first row of the fixture has the generated id 0. */
        ZERO_ROW,
        /** The generator hands out ids in blocks. */
        POOLED,
        VERSION,
        PRIMITIVE_VERSION,
        PRESET_VERSION,
        SECONDARY_TABLE,
        EMBEDDABLE,
        CONVERTER,
        /** A {@code Date}, which is changed in place. */
        DATE,
        UNIQUE_CODE,
        /** Its id, version and basic attributes are declared in a mapped superclass. */
        MAPPED_SUPERCLASS,
        /** A Bean Validation constraint logs each time that it is checked. */
        VALIDATED,
        DYNAMIC_UPDATE,
        DYNAMIC_INSERT,
        UPDATE_TIMESTAMP,
        CALLBACKS,
        /** A listener logs the callbacks too, with the class that it sees. */
        LISTENER,
        /** {@code @PreUpdate} raises a counter. */
        COUNTS_UPDATES,
        /** Encrypts before a write, and decrypts after a write or a load. */
        ENCRYPTS,
        /** Reading it shows what {@code getClass()} is inside its own methods. */
        SHOWS_CLASS,
        EQUALS_BY_TAG,
        /** {@code hashCode} takes in its bags and its parents, as Lombok's does. */
        HASHES_ASSOCIATIONS
    }

    /** An element collection, of strings or of embeddables. */
    record Values(String name, Container container, boolean embeddable, boolean eager) {}

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    String letter() {
        return name.toLowerCase(Locale.ROOT);
    }

    String table() {
        return "t_" + letter();
    }

    /** The class of the instance with this number, so that a hand-built copy of a row has the row's class. */
    String classNameOf(int number) {
        return name
                + (hierarchy == Hierarchy.NONE
                        ? ""
                        : List.of("", "Sub", "Other", "Sub").get(number % 4));
    }
}
