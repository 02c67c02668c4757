package dev.thaw.internal.state;

import dev.thaw.internal.bytecode.Accessor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An attribute, element or map key at run time: how to reach its value, and which slots of a row hold it. */
public abstract sealed class Property permits BasicProperty, EmbeddedProperty, ReferenceProperty, CollectionProperty {
    final Accessor accessor;
    final int slot;
    private final Place place;

    /**
     * Where a property stands.
     *
     * @param path such as {@code Order.address.city}
     * @param parent the embeddable that holds it, if any
     */
    record Place(
            String name,
            String path,
            Class<?> javaType,
            Accessor accessor,
            @Nullable EmbeddedProperty parent,
            int slot) {}

    Property(Place place) {
        this.place = place;
        this.accessor = place.accessor();
        this.slot = place.slot();
    }

    /** Builds the value from a row whose associations are resolved. */
    public abstract @Nullable Object assemble(@Nullable Object[] row);

    /** Writes a value into a row. The slot of a collection is left alone. */
    public abstract void extract(@Nullable Object value, @Nullable Object[] row);

    /** Whether an update would have nothing to write for this value. Collections are not compared. */
    public abstract boolean matches(@Nullable Object value, @Nullable Object[] row);

    /** Writes into a row just the slots that an update would change. */
    public void update(@Nullable Object value, @Nullable Object[] row) {
        if (!matches(value, row)) {
            extract(value, row);
        }
    }

    public final String name() {
        return place.name();
    }

    /** Its name after those of the embeddables that hold it, with dots between. */
    public final String pathFromRoot() {
        EmbeddedProperty parent = place.parent();
        return parent == null || parent.name().isEmpty() ? name() : parent.pathFromRoot() + "." + name();
    }

    /** The member of an embeddable at a path with dots. */
    public @Nullable Property at(String path) {
        return null;
    }

    static @Nullable Property at(String path, List<Property> properties) {
        int dot = path.indexOf('.');
        String name = dot < 0 ? path : path.substring(0, dot);
        for (Property property : properties) {
            if (property.name().equals(name)) {
                return dot < 0 ? property : property.at(path.substring(dot + 1));
            }
        }
        return null;
    }

    public final Accessor accessor() {
        return accessor;
    }

    public final @Nullable EmbeddedProperty parent() {
        return place.parent();
    }

    /** The first of its slots. */
    public final int slot() {
        return slot;
    }

    /** Reads the value from the entity or element at the root of its path. */
    public final @Nullable Object get(@Nullable Object root) {
        EmbeddedProperty parent = place.parent();
        Object owner = parent == null ? root : parent.get(root);
        return owner == null ? null : accessor.get(owner);
    }

    /** Sets the value on the entity at the root of its path, creating the embeddables on the way. */
    public final void set(Object root, @Nullable Object value) {
        EmbeddedProperty parent = place.parent();
        if (parent == null) {
            accessor.set(root, value);
            return;
        }
        Object before = parent.get(root);
        Object after = parent.with(before, this, value);
        if (after != before) {
            parent.set(root, after);
        }
    }

    final Class<?> javaType() {
        return place.javaType();
    }

    @Override
    public final String toString() {
        return place.path();
    }
}
