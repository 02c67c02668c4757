package dev.thaw.internal.state;

import dev.thaw.internal.bytecode.Instantiator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves the whole state of an entity between an instance and a row. It starts with reflection, which costs nothing at
 * start-up, and generates code for a class that is used often.
 */
public final class StateAccess {
    private static final int USES_BEFORE_COMPILING = 200;

    private final Class<?> type;
    private final Property[] properties;
    // Threads may race on these without harm: both kinds of code do the same.
    private StateCode code = new Reflective();
    private int uses;

    StateAccess(Class<?> type, List<Property> properties) {
        this.type = type;
        this.properties = properties.toArray(new Property[0]);
    }

    public Object newInstance() {
        return code.newInstance();
    }

    public void fill(Object entity, @Nullable Object[] row) {
        code.fill(entity, row);
    }

    public void extract(Object entity, @Nullable Object[] row) {
        code.extract(entity, row);
    }

    /** Whether an update would have nothing to write. */
    public boolean matches(Object entity, @Nullable Object[] row) {
        return code.matches(entity, row);
    }

    /** A copy of a snapshot with the entity's changes in it. An unchanged slot holds the very same object. */
    public @Nullable Object[] changed(Object entity, @Nullable Object[] snapshot) {
        Object[] row = snapshot.clone();
        for (Property property : properties) {
            property.update(property.accessor.get(entity), row);
        }
        return row;
    }

    private final class Reflective implements StateCode {
        private @Nullable Instantiator instantiator;

        private Instantiator instantiator() {
            Instantiator known = instantiator;
            if (known == null) {
                known = Instantiator.of(type);
                instantiator = known;
            }
            return known;
        }

        private void count() {
            if (++uses == USES_BEFORE_COMPILING) {
                code = StateCompiler.compile(instantiator(), properties);
            }
        }

        @Override
        public Object newInstance() {
            return instantiator().create();
        }

        @Override
        public void fill(Object entity, @Nullable Object[] row) {
            count();
            for (Property property : properties) {
                property.accessor.set(entity, property.assemble(row));
            }
        }

        @Override
        public void extract(Object entity, @Nullable Object[] row) {
            count();
            for (Property property : properties) {
                property.extract(property.accessor.get(entity), row);
            }
        }

        @Override
        public boolean matches(Object entity, @Nullable Object[] row) {
            count();
            for (Property property : properties) {
                if (!property.matches(property.accessor.get(entity), row)) {
                    return false;
                }
            }
            return true;
        }
    }
}
