package dev.thaw.tck.programs;

import java.util.List;

/**
 * An association. {@code inverse} is null if it has one side only.
 *
 * @param required whether the foreign key is not null
 */
record Association(Shape shape, End owning, End inverse, boolean required) {
    enum Shape {
        MANY_TO_ONE,
        ONE_TO_ONE,
        /** A one-to-one with {@code @MapsId}. */
        SHARED_KEY,
        ONE_TO_MANY_BY_COLUMN,
        ONE_TO_MANY_BY_TABLE,
        MANY_TO_MANY
    }

    List<End> ends() {
        return inverse == null ? List.of(owning) : List.of(owning, inverse);
    }

    End opposite(End end) {
        return end.equals(owning) ? inverse : owning;
    }

    /** The entity whose table has the foreign key. */
    String child() {
        return shape == Shape.ONE_TO_MANY_BY_COLUMN ? owning.target() : owning.owner();
    }

    /** Whether several owners of this end may hold one target. */
    boolean sharesTargets(End end) {
        return shape == Shape.MANY_TO_MANY || (shape == Shape.MANY_TO_ONE && end.isSingle());
    }
}
