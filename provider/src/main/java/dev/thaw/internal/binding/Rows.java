package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.Value;
import org.jspecify.annotations.Nullable;

/**
 * The rows that make up a collection.
 *
 * @param table the join table or collection table, or null if the rows are the target's own
 * @param target null for an element collection
 */
record Rows(
        @Nullable TableDraft table,
        @Nullable EntityDraft target,
        ForeignKey ownerKey,
        Value element,
        Hierarchy.@Nullable SoftDelete softDelete) {
    /** The table for a position or a map key. */
    TableDraft indexTable() {
        return table != null ? table : requireNonNull(target).table;
    }
}
