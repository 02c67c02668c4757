package dev.thaw.internal.mapping;

import java.util.List;

/**
 * Columns that point at the row of an entity. Both lists have the same order and the same types.
 *
 * @param referenced columns in the tables of the referenced entity
 * @param referencesId whether {@code referenced} holds the id, in the order of {@link Identifier#columns()}
 */
public record ForeignKey(List<Column> columns, List<Column> referenced, boolean referencesId) {}
