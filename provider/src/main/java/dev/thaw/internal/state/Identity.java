package dev.thaw.internal.state;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.Identifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The id of a hierarchy in its three forms: attributes of the entity, id object, and key. */
public final class Identity {
    private final EntityMapping entity;
    private final List<Property> properties;
    private final Layout layout;
    private final int[] slots;
    private final @Nullable BasicProperty simple;
    private final ValueLayout idObject;
    private final UnaryOperator<Object> reader = this::idOf;
    private final List<BasicProperty> generated = new ArrayList<>();
    private final List<ReferenceProperty> references = new ArrayList<>();

    Identity(EntityMapping entity, List<Property> properties, Layout layout, RuntimeModel model) {
        this.entity = entity;
        this.properties = properties;
        this.layout = layout;
        this.simple = entity.id().kind() == Identifier.Kind.SIMPLE && properties.get(0) instanceof BasicProperty basic
                ? basic
                : null;
        this.idObject = new ValueLayout(entity.id().value(), "the id of " + entity.name(), model);
        List<Integer> found = new ArrayList<>();
        for (Property property : properties) {
            collect(property, found);
        }
        this.slots = new int[found.size()];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = found.get(i);
        }
    }

    private void collect(Property property, List<Integer> found) {
        if (property instanceof EmbeddedProperty embedded) {
            for (Property member : embedded.members()) {
                collect(member, found);
            }
        } else if (property instanceof ReferenceProperty reference) {
            references.add(reference);
            for (int slot : reference.keySlots()) {
                found.add(slot);
            }
        } else if (property instanceof BasicProperty basic) {
            found.add(basic.slot);
            if (basic.generation() != null && !(basic.generation() instanceof Generation.Now)) {
                generated.add(basic);
            }
        }
    }

    public List<Property> properties() {
        return properties;
    }

    /** The slots of the id's columns in an entity's row. */
    public int[] slots() {
        return slots;
    }

    public boolean includes(int slot) {
        for (int own : slots) {
            if (own == slot) {
                return true;
            }
        }
        return false;
    }

    public List<BasicProperty> generated() {
        return generated;
    }

    /** The associations that are part of the id. */
    public List<ReferenceProperty> references() {
        return references;
    }

    /** The part of the id that a {@code MapsId} names; all of it for an empty name. */
    public Property part(String name) {
        Property first = properties.get(0);
        if (name.isEmpty() || (properties.size() == 1 && first instanceof BasicProperty)) {
            return first;
        }
        Property member = first.at(name);
        return member != null ? member : requireNonNull(Property.at(name, properties), name);
    }

    /** The part of the id that the database picks on insert, if any. */
    public @Nullable BasicProperty pickedByDatabase() {
        for (int i = 0; i < generated.size(); i++) {
            if (generated.get(i).generation() instanceof Generation.Identity) {
                return generated.get(i);
            }
        }
        return null;
    }

    /** Null if the id, or a part of it, is null. It does not load a proxy. */
    public @Nullable Object keyOf(Object instance) {
        if (simple != null) {
            Object id = simple.accessor.get(Proxies.plain(instance));
            return id == null ? null : Keys.of(simple.type().toStored(id));
        }
        return Keys.of(rowOf(instance), slots);
    }

    /** The key for an id object that the application passed. Null if a part of it is null. */
    public @Nullable Object keyOfId(@Nullable Object id, boolean strict) {
        if (id == null) {
            throw new IllegalArgumentException("The id of " + entity.name() + " must not be null");
        }
        Class<?> expected = entity.id().javaType();
        Object value = expected.isInstance(id) ? id : strict ? null : WholeNumbers.convert(id, expected);
        if (value == null) {
            throw new IllegalArgumentException("The id of " + entity.name() + " is a " + expected.getName() + ", but "
                    + id + " is a " + id.getClass().getName());
        }
        return simple != null ? Keys.of(simple.type().toStored(value)) : idObject.keyOf(value);
    }

    /** The id object of an entity, or null if it has none yet. */
    public @Nullable Object idOf(Object instance) {
        if (simple != null || entity.id().kind() == Identifier.Kind.EMBEDDED) {
            return properties.get(0).accessor.get(Proxies.plain(instance));
        }
        return idObject.fromColumnValues(columnValues(instance));
    }

    /** The stored values of the id's columns, of which any may be null. */
    private @Nullable Object[] columnValues(Object instance) {
        Object[] row = rowOf(instance);
        for (ReferenceProperty reference : references) {
            Object parent = row[reference.objectSlot()];
            if (parent != null && reference.holdsTargetId()) {
                System.arraycopy(
                        reference.target().identity().columnValues(parent),
                        0,
                        row,
                        reference.slot,
                        reference.keySlots().length);
            }
        }
        return Keys.pick(row, slots);
    }

    private @Nullable Object[] rowOf(Object instance) {
        Object[] row = layout.newRow();
        for (Property property : properties) {
            property.extract(property.accessor.get(Proxies.plain(instance)), row);
        }
        return row;
    }

    public UnaryOperator<Object> reader() {
        return reader;
    }

    /** An id object that the caller may keep: it shares nothing with the entity. */
    public @Nullable Object copyIdOf(Object instance) {
        return idObject.isSelfContained() ? idObject.fromColumnValues(columnValues(instance)) : idOf(instance);
    }
}
