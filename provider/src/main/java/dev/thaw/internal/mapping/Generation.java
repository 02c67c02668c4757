package dev.thaw.internal.mapping;

import java.util.List;

/** Where a generated value comes from. */
public sealed interface Generation {
    /** The database picks it on insert. */
    record Identity() implements Generation {}

    /** A sequence, or a one-row table standing in for it where the database has none. */
    record Sequence(TableName name, long initialValue, int allocationSize, String options) implements Generation {}

    /** One row of a table of counters. A key in double quotes is the name of a delimited table, as SQL spells it. */
    record Counter(TableName table, Name keyColumn, Name valueColumn, String key, long initialValue, int allocationSize)
            implements Generation {}

    /** One more than the highest value in the column, which is read once per factory and then counted in memory. */
    record Increment(List<TableName> tables, Name column) implements Generation {}

    /** The database computes it, so it is read back after an insert and, if {@code onUpdate}, after an update. */
    record Computed(boolean onUpdate) implements Generation {}

    /** A UUID. As text it has no hyphens if it is {@code compact}. */
    record Uuid(Style style, boolean compact) implements Generation {
        public Uuid(Style style) {
            this(style, false);
        }

        public enum Style {
            RANDOM,
            TIME,
            VERSION_6,
            VERSION_7
        }
    }

    /**
     * The current time, set on insert and, if {@code onUpdate}, whenever the row changes.
     *
     * @param noticesEdits whether another value, though it is never written, counts as a change of the entity
     */
    record Now(boolean onUpdate, boolean noticesEdits) implements Generation {
        public Now(boolean onUpdate) {
            this(onUpdate, false);
        }
    }
}
