package dev.thaw.internal.state;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The slots of one kind of row, and the properties in them, embeddables flattened. */
public final class Layout {
    private final @Nullable Column[] columns;
    private final Property[] owners;
    private final int[] columnSlots;
    private final List<BasicProperty> basics = new ArrayList<>();
    private final ReferenceProperty[] references;
    private final CollectionProperty[] collections;

    Layout(List<@Nullable Column> columns, List<Property> owners) {
        this.columns = columns.toArray(new Column[0]);
        this.owners = owners.toArray(new Property[0]);
        this.columnSlots = columnSlots(0, owners.size());
        List<ReferenceProperty> toOne = new ArrayList<>();
        List<CollectionProperty> toMany = new ArrayList<>();
        for (int slot = 0; slot < this.owners.length; slot++) {
            Property owner = this.owners[slot];
            if (owner instanceof BasicProperty basic && basic.slot == slot) {
                basics.add(basic);
            } else if (owner instanceof CollectionProperty collection) {
                toMany.add(collection);
            } else if (owner instanceof ReferenceProperty reference && reference.objectSlot() == slot) {
                toOne.add(reference);
            }
        }
        this.references = toOne.toArray(new ReferenceProperty[0]);
        this.collections = toMany.toArray(new CollectionProperty[0]);
    }

    public int width() {
        return columns.length;
    }

    public @Nullable Object[] newRow() {
        return new Object[columns.length];
    }

    /** Null for a slot that holds an object. */
    public @Nullable Column column(int slot) {
        return columns[slot];
    }

    public Property propertyAt(int slot) {
        return owners[slot];
    }

    /** Whether a property, which may be another subclass's, is in this layout. */
    public boolean has(Property property) {
        return property.slot < owners.length && owners[property.slot] == property;
    }

    public boolean hasAssociations() {
        return references.length > 0 || collections.length > 0;
    }

    public List<BasicProperty> basics() {
        return basics;
    }

    public ReferenceProperty[] references() {
        return references;
    }

    public CollectionProperty[] collections() {
        return collections;
    }

    /** The slots in a range that hold columns. */
    public int[] columnSlots(int from, int to) {
        int[] slots = new int[to - from];
        int count = 0;
        for (int slot = from; slot < to; slot++) {
            if (columns[slot] != null) {
                slots[count++] = slot;
            }
        }
        return Arrays.copyOf(slots, count);
    }

    public int[] columnSlots() {
        return columnSlots;
    }

    public List<Column> columns(int[] slots) {
        List<Column> picked = new ArrayList<>();
        for (int slot : slots) {
            picked.add(requireNonNull(columns[slot]));
        }
        return picked;
    }

    /** A copy of a row without the objects in it. */
    public @Nullable Object[] columnsOnly(@Nullable Object[] row) {
        Object[] copy = new Object[columns.length];
        for (int slot = 0; slot < copy.length; slot++) {
            copy[slot] = columns[slot] == null ? null : row[slot];
        }
        return copy;
    }
}
