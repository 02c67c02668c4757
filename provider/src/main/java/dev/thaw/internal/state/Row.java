package dev.thaw.internal.state;

import org.jspecify.annotations.Nullable;

/** A row with its layout: of an entity, of an element, or of an embeddable that a query selected. */
public interface Row {
    Layout layout();

    @Nullable
    Object[] row();

    /** Null unless it is an entity's row. */
    @Nullable
    EntityModel model();
}
