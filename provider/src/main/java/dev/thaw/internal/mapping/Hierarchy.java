package dev.thaw.internal.mapping;

import jakarta.persistence.InheritanceType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an entity shares with all entities under the same root.
 *
 * @param strategy {@code SINGLE_TABLE} for an entity with no relatives
 * @param discriminator a column of the root table; not insertable where an attribute writes it
 * @param restriction hides rows of the root table from every load and query
 * @param immutable whether changes are ignored
 * @param naturalId the attributes that must keep the value they were inserted with
 * @param batchSize how many references to it a first use loads, or zero for the unit's default
 * @param cacheRegion the name that the mapping gives to its shared cache, or an empty one
 */
public record Hierarchy(
        InheritanceType strategy,
        Identifier id,
        @Nullable Attribute version,
        @Nullable Column discriminator,
        @Nullable SqlFragment restriction,
        @Nullable SoftDelete softDelete,
        boolean immutable,
        List<Attribute> naturalId,
        int batchSize,
        String cacheRegion) {

    /**
     * A column that marks a row as deleted. The values are in attribute form.
     *
     * @param live null if the column holds the time of deletion
     * @param deleted null if the column holds the time of deletion
     */
    public record SoftDelete(
            Column column, @Nullable Boolean live, @Nullable Boolean deleted) {}
}
