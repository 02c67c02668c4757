package dev.thaw.tck.programs;

import java.util.Set;

/** One side of an association: an attribute of {@code owner} that holds {@code target}s. */
record End(String name, String owner, String target, Container container, Set<Option> options) {
    enum Option {
        EAGER,
        PERSIST,
        MERGE,
        REMOVE,
        REFRESH,
        DETACH,
        ORPHAN_REMOVAL,
        /** Declared in the owner's first subclass. The root class has accessors that do nothing. */
        IN_SUBCLASS
    }

    boolean has(Option option) {
        return options.contains(option);
    }

    /** The entity that has the attribute in queries. */
    String declaringEntity() {
        return owner + (has(Option.IN_SUBCLASS) ? "Sub" : "");
    }

    boolean isSingle() {
        return container == Container.ONE;
    }

    boolean cascadesRemoval() {
        return has(Option.REMOVE) || has(Option.ORPHAN_REMOVAL);
    }
}
