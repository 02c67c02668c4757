package dev.thaw.internal.state;

import dev.thaw.internal.mapping.ToOne;
import jakarta.persistence.CascadeType;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A to-one association: the slots of its foreign key, if it owns one, and then a slot for the referenced object. */
public final class ReferenceProperty extends Property {
    private final ToOne mapping;
    private final RuntimeModel model;
    private final int[] keySlots;
    private final int objectSlot;
    private final Edits edits;
    private final AtomicBoolean warned = new AtomicBoolean();
    private @Nullable EntityModel target;

    /** What a flush makes of another target. */
    enum Edits {
        IGNORED,
        /** The key is not updatable, but as on Hibernate the entity counts as changed. */
        NOTICED,
        WRITTEN
    }

    ReferenceProperty(Place place, ToOne mapping, RuntimeModel model, Edits edits) {
        super(place);
        this.mapping = mapping;
        this.model = model;
        this.keySlots = new int[mapping.columns().size()];
        for (int i = 0; i < keySlots.length; i++) {
            keySlots[i] = slot + i;
        }
        this.objectSlot = slot + keySlots.length;
        this.edits = edits;
    }

    public ToOne mapping() {
        return mapping;
    }

    public EntityModel target() {
        EntityModel known = target;
        if (known == null) {
            known = model.entity(mapping.target());
            target = known;
        }
        return known;
    }

    public int[] keySlots() {
        return keySlots;
    }

    public int objectSlot() {
        return objectSlot;
    }

    /** Whether the foreign key is here and holds the target's id. */
    public boolean holdsTargetId() {
        return mapping.owning() && mapping.key().referencesId();
    }

    /** Whether both are the two sides of one association. */
    public boolean isOppositeOf(ReferenceProperty other) {
        return isMappedBy(other) || other.isMappedBy(this);
    }

    /** The target's reference that a {@code mappedBy} names, or null if it names none. */
    public @Nullable ReferenceProperty backReference(@Nullable String mappedBy) {
        return mappedBy != null && target().propertyAt(mappedBy) instanceof ReferenceProperty back ? back : null;
    }

    private boolean isMappedBy(ReferenceProperty owning) {
        return backReference(mapping.mappedBy()) == owning;
    }

    /** True once, so that a warning about it is not repeated. */
    public boolean isFirstWarning() {
        return !warned.getAndSet(true);
    }

    /** Whether it is lazy and a proxy may stand for its target, as far as the mapping tells. */
    public boolean mayStayUnloaded() {
        return mapping.lazy() && holdsTargetId() && !mapping.ignoresMissing();
    }

    public boolean cascades(CascadeType operation) {
        return mapping.cascades().contains(operation);
    }

    /** The foreign key in a row, or null. */
    public @Nullable Object key(@Nullable Object[] row) {
        return Keys.of(row, keySlots);
    }

    /** The foreign key that points at an entity, or null if the entity has none yet. */
    public @Nullable Object keyTo(Object entity) {
        EntityModel actual = model.modelOf(entity);
        if (actual == null || actual.root() != target().root()) {
            throw new IllegalArgumentException(
                    this + " takes a " + mapping.target().getName() + ", not a "
                            + entity.getClass().getName());
        }
        return mapping.key().referencesId()
                ? actual.identity().keyOf(entity)
                : actual.keyIn(entity, mapping.key().referenced());
    }

    /** Writes the foreign keys of a row again from its objects, which may have got their ids since. */
    public static void refreshKeys(Layout layout, @Nullable Object[] row) {
        for (ReferenceProperty reference : layout.references()) {
            reference.extract(row[reference.objectSlot], row);
        }
    }

    @Override
    public @Nullable Object assemble(@Nullable Object[] row) {
        return row[objectSlot];
    }

    @Override
    public void extract(@Nullable Object value, @Nullable Object[] row) {
        row[objectSlot] = value;
        if (keySlots.length > 0) {
            Keys.write(value == null ? null : keyTo(value), row, keySlots);
        }
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object[] row) {
        Object before = row[objectSlot];
        if (edits == Edits.IGNORED || value == before) {
            return true;
        }
        Object key = value == null ? null : keyTo(value);
        return key != null && key.equals(edits == Edits.NOTICED && before != null ? keyTo(before) : key(row));
    }

    @Override
    public void update(@Nullable Object value, @Nullable Object[] row) {
        if (edits == Edits.NOTICED) {
            row[objectSlot] = value;
        } else {
            super.update(value, row);
        }
    }
}
