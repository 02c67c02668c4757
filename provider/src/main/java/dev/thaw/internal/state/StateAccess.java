package dev.thaw.internal.state;

import dev.thaw.internal.bytecode.Instantiator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moves the whole state of an entity between an instance and a row. */
public final class StateAccess {
    private final Class<?> type;
    private final Property[] properties;
    private @Nullable Instantiator instantiator;

    StateAccess(Class<?> type, List<Property> properties) {
        this.type = type;
        this.properties = properties.toArray(new Property[0]);
    }

    public Object newInstance() {
        Instantiator known = instantiator;
        if (known == null) {
            known = Instantiator.of(type);
            instantiator = known;
        }
        return known.create();
    }

    public void fill(Object entity, @Nullable Object[] row) {
        for (Property property : properties) {
            property.accessor.set(entity, property.assemble(row));
        }
    }

    public void extract(Object entity, @Nullable Object[] row) {
        for (Property property : properties) {
            property.extract(property.accessor.get(entity), row);
        }
    }

    /** Whether an update would have nothing to write. */
    public boolean matches(Object entity, @Nullable Object[] row) {
        for (Property property : properties) {
            if (!property.matches(property.accessor.get(entity), row)) {
                return false;
            }
        }
        return true;
    }

    /** A copy of a snapshot with the entity's changes in it. An unchanged slot holds the very same object. */
    public @Nullable Object[] changed(Object entity, @Nullable Object[] snapshot) {
        Object[] row = snapshot.clone();
        for (Property property : properties) {
            property.update(property.accessor.get(entity), row);
        }
        return row;
    }
}
