package dev.thaw.internal.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A collection or a map.
 *
 * <p>With a {@code table}, each element is a row of it: a join table or a collection table. Without one, each element
 * is an entity whose own tables hold the owner's key and the index.
 *
 * @param ownerKey points from an element's row to the entity that owns the collection
 * @param element a basic or embedded value, or an owning {@link ToOne} whose key is in {@code table}. Without a
 *     table it is a {@code ToOne} whose key is the target's id, on both sides. It carries the cascades and orphan removal
 * @param mappedBy the path of the owning attribute in the target. Such a collection writes nothing but its index
 * @param comparator the order of a sorted set or map, or null for the natural one
 * @param restriction hides elements. It is about the target's primary table if there is one, else about {@code table}
 * @param softDelete a column of {@code table} that marks a row as removed
 * @param batchSize how many collections of the attribute a first use loads, or zero for the unit's default
 */
public record Plural(
        Kind kind,
        Shape shape,
        @Nullable TableName table,
        ForeignKey ownerKey,
        Value element,
        @Nullable CollectionIndex index,
        @Nullable String mappedBy,
        boolean lazy,
        List<Ordering> order,
        @Nullable Class<?> comparator,
        @Nullable SqlFragment restriction,
        Hierarchy.@Nullable SoftDelete softDelete,
        int batchSize)
        implements Value {
    /** As a batch size, the collections of all owners from the same result. */
    public static final int WHOLE_RESULT = Integer.MAX_VALUE;

    public enum Kind {
        ONE_TO_MANY,
        MANY_TO_MANY,
        ELEMENTS
    }

    /** The interface that the attribute is declared as. */
    public enum Shape {
        COLLECTION,
        LIST,
        SET,
        SORTED_SET,
        MAP,
        SORTED_MAP
    }

    /** One term of an {@code OrderBy}, on a column of the collection's table or of the target. */
    public record Ordering(Column column, boolean descending) {}

    @Override
    public List<Column> columns() {
        return List.of();
    }

    public boolean isMap() {
        return shape == Shape.MAP || shape == Shape.SORTED_MAP;
    }

    /** A list or plain collection with no order column. */
    public boolean isBag() {
        return index == null && (shape == Shape.LIST || shape == Shape.COLLECTION);
    }

    public boolean isInverse() {
        return mappedBy != null;
    }
}
