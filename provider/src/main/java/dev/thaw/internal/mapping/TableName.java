package dev.thaw.internal.mapping;

import org.jspecify.annotations.Nullable;

/** The name of a table or a sequence. */
public record TableName(@Nullable Name catalog, @Nullable Name schema, Name name) {
    @Override
    public String toString() {
        return (catalog == null ? "" : catalog + ".") + (schema == null ? "" : schema + ".") + name;
    }
}
