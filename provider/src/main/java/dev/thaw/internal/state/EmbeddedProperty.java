package dev.thaw.internal.state;

import dev.thaw.internal.bytecode.Instantiator;
import dev.thaw.internal.mapping.EmbeddedValue;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An embeddable, record or id class, in the slots of its members. */
public final class EmbeddedProperty extends Property {
    private final Class<?> type;
    private final List<Property> members;
    private final int end;
    private final Instantiator instantiator;

    /** The members point back here, so {@code layout} makes them while this is being made. */
    EmbeddedProperty(Place place, EmbeddedValue value, LayoutBuilder layout) {
        super(place);
        this.type = value.type();
        this.instantiator = Instantiator.of(type);
        this.members = layout.addAll(value.attributes(), place.path(), this);
        this.end = layout.width();
    }

    Class<?> type() {
        return type;
    }

    public List<Property> members() {
        return members;
    }

    @Override
    public @Nullable Property at(String path) {
        return at(path, members);
    }

    @Override
    public @Nullable Object assemble(@Nullable Object[] row) {
        return isNull(row) ? null : create(member -> member.assemble(row));
    }

    /** A new instance with the given value for each member. */
    public Object create(Function<Property, @Nullable Object> values) {
        if (!type.isRecord()) {
            Object instance = instantiator.create();
            for (Property member : members) {
                member.accessor.set(instance, values.apply(member));
            }
            return instance;
        }
        RecordComponent[] components = type.getRecordComponents();
        Object[] arguments = new Object[components.length];
        for (int i = 0; i < arguments.length; i++) {
            Property member = at(components[i].getName());
            Object value = member == null ? null : values.apply(member);
            arguments[i] = value == null ? defaultOf(components[i].getType()) : value;
        }
        return instantiator.create(arguments);
    }

    /** Returns {@code instance} with one member set; a new one if it is null or a record. */
    Object with(@Nullable Object instance, Property changed, @Nullable Object value) {
        if (type.isRecord()) {
            return create(member -> member == changed ? value : read(member, instance));
        }
        Object target = instance == null ? instantiator.create() : instance;
        changed.accessor.set(target, value);
        return target;
    }

    @Override
    public void extract(@Nullable Object value, @Nullable Object[] row) {
        if (value != null && !type.isInstance(value)) {
            throw new IllegalArgumentException(this + " takes a " + type.getName() + ", not a "
                    + value.getClass().getName());
        }
        for (Property member : members) {
            if (value == null && member instanceof BasicProperty) {
                // No converter runs: what it made of null would bring the embeddable back.
                row[member.slot] = null;
            } else {
                member.extract(read(member, value), row);
            }
        }
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object[] row) {
        for (Property member : members) {
            boolean same = (value == null && member instanceof BasicProperty basic)
                    ? !basic.isTracked() || row[member.slot] == null
                    : member.matches(read(member, value), row);
            if (!same) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void update(@Nullable Object value, @Nullable Object[] row) {
        for (Property member : members) {
            if (value != null || !(member instanceof BasicProperty basic)) {
                member.update(read(member, value), row);
            } else if (basic.isTracked()) {
                row[member.slot] = null;
            }
        }
    }

    private boolean isNull(@Nullable Object[] row) {
        for (int i = slot; i < end; i++) {
            if (row[i] != null) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable Object read(Property member, @Nullable Object instance) {
        return instance == null ? null : member.accessor.get(instance);
    }

    static @Nullable Object defaultOf(Class<?> type) {
        return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
    }
}
