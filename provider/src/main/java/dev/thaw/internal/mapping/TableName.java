package dev.thaw.internal.mapping;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The name of a table or a sequence. */
public record TableName(@Nullable Name catalog, @Nullable Name schema, Name name) {

    // Written out because the generated methods of a record are slow to start, and start-up compares many names.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TableName table
                && name.equals(table.name)
                && Objects.equals(schema, table.schema)
                && Objects.equals(catalog, table.catalog);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return (catalog == null ? "" : catalog + ".") + (schema == null ? "" : schema + ".") + name;
    }
}
