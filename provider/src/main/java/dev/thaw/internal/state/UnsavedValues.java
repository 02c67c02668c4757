package dev.thaw.internal.state;

import jakarta.persistence.PersistenceException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The id and the version that a class's constructor leaves in an instance, by which a new entity is known. */
public final class UnsavedValues {
    private final List<BasicProperty> generatedIds;
    private final @Nullable Object[] ids;
    private final @Nullable Object version;

    UnsavedValues(EntityModel model) {
        this.generatedIds = model.identity().generated();
        BasicProperty versioned = model.version();
        Object blank = generatedIds.isEmpty() && versioned == null ? null : blankInstance(model);
        this.ids = new Object[generatedIds.size()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = blank == null
                    ? generatedIds.get(i).emptyValue()
                    : generatedIds.get(i).get(blank);
        }
        this.version = versioned == null ? null : blank == null ? versioned.emptyValue() : versioned.get(blank);
    }

    private static @Nullable Object blankInstance(EntityModel model) {
        try {
            return model.isAbstract() ? null : model.access().newInstance();
        } catch (PersistenceException refusedByItsConstructor) {
            return null;
        }
    }

    /** Whether a generated part of the id is null, or as the constructor leaves it. */
    public boolean awaitsId(Object entity) {
        for (int i = 0; i < ids.length; i++) {
            Object id = generatedIds.get(i).get(entity);
            if (id == null || id.equals(ids[i])) {
                return true;
            }
        }
        return false;
    }

    /** Whether a generated part of the id is zero, which applications use for "none" and databases for a row. */
    public boolean hasZeroId(Object entity) {
        for (BasicProperty generated : generatedIds) {
            if (generated.get(entity) instanceof Number number && number.longValue() == 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether a version is one that no row has. */
    public boolean provesNew(@Nullable Object value) {
        return value == null || (isNegative(value) && value.equals(version));
    }

    /** Whether a version shows that the entity had a row. The one that it starts with does not. */
    public boolean provesStored(@Nullable Object value) {
        if (value == null || value.equals(version)) {
            return false;
        }
        return version == null || isNegative(version) || (value instanceof Number number && number.longValue() > 0);
    }

    public static boolean isNegative(Object version) {
        return version instanceof Number number && number.longValue() < 0;
    }
}
