package dev.thaw.internal.mapping;

import java.util.List;

/** What an attribute, a collection element or a map key holds, and where. */
public sealed interface Value permits BasicValue, EmbeddedValue, ToOne, Plural {
    /** The columns that hold this value in the row of its owner, depth first. Empty if other rows hold it. */
    List<Column> columns();
}
