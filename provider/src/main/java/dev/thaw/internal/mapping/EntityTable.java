package dev.thaw.internal.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table that holds part of an entity.
 *
 * @param key the columns that hold the entity's id, in the order of {@link Identifier#columns()}
 * @param optional whether the row exists only while one of its values is not null, as in a secondary table
 * @param customDelete the statement that replaces DELETE; it takes the id and then the version, if there is one
 */
public record EntityTable(
        TableName name,
        List<Column> key,
        boolean optional,
        @Nullable String customDelete) {}
