package dev.thaw.internal.mapping;

import java.util.List;

/** The position in a list or the key in a map. Its columns are in the collection's table, else in the target's. */
public sealed interface CollectionIndex {
    /** An {@code OrderColumn}, of integer type, counting from zero. */
    record Position(Column column) implements CollectionIndex {}

    /**
     * A map key in columns of its own: a basic or embedded value, or an owning {@link ToOne}. The columns are neither
     * insertable nor updatable where an attribute of the target writes them.
     */
    record KeyColumns(Value key) implements CollectionIndex {}

    /**
     * A {@code MapKey}: the key is read from the element.
     *
     * @param path the attributes that lead from the element to the key, or none for the element's id
     */
    record KeyAttribute(List<Attribute> path) implements CollectionIndex {}
}
