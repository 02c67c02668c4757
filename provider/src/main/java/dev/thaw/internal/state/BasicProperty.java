package dev.thaw.internal.state;

import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.types.BasicType;
import jakarta.persistence.PersistenceException;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value in one slot. A converted one has a second, for the value from which the first was last written. */
public final class BasicProperty extends Property {
    private final BasicValue value;
    private final BasicType type;
    private final boolean primitive;
    private final boolean tracked;
    private final boolean remembersWritten;

    /** A converter that hashes with a salt gives another result each time, and cannot give the value back. */
    private record Written(Object value, @Nullable Object stored) implements Serializable {}

    BasicProperty(Place place, BasicValue value, boolean tracked) {
        super(place);
        this.value = value;
        this.type = value.type();
        this.primitive = place.javaType().isPrimitive();
        this.tracked = tracked;
        this.remembersWritten = type.isConverted() && !type.isMutable();
    }

    boolean remembersWritten() {
        return remembersWritten;
    }

    public BasicType type() {
        return type;
    }

    public Column column() {
        return value.column();
    }

    public boolean isOptional() {
        return value.optional();
    }

    public boolean isPrimitive() {
        return primitive;
    }

    /** Whether a change to it is one that a flush must notice. */
    boolean isTracked() {
        return tracked;
    }

    public @Nullable Generation generation() {
        return value.generation();
    }

    @Override
    public @Nullable Object assemble(@Nullable Object[] row) {
        Object assembled = type.fromStored(row[slot]);
        if (assembled == null && primitive) {
            throw new PersistenceException(
                    "Cannot load " + this + ": column " + column() + " is null, but the attribute is a primitive "
                            + javaType() + ". Use the wrapper type, or fill the column");
        }
        return assembled;
    }

    @Override
    public void extract(@Nullable Object value, @Nullable Object[] row) {
        row[slot] = type.toStored(value);
        if (remembersWritten) {
            row[slot + 1] = value == null ? null : new Written(value, row[slot]);
        }
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object[] row) {
        return (!tracked && !noticesEdits())
                || (remembersWritten
                        && row[slot + 1] instanceof Written written
                        && written.stored == row[slot]
                        && written.value.equals(value))
                || type.matches(value, row[slot]);
    }

    private boolean noticesEdits() {
        return parent() == null && generation() instanceof Generation.Now now && now.noticesEdits();
    }

    /**
     * Passes an unchanged value through its converter again, as Hibernate's update does. A converter that would not
     * stop changing it, such as a hash, or that would drop it, is left out.
     */
    public void convertAgain(Object entity, @Nullable Object[] row) {
        Object current = get(entity);
        Object stored = type.toStored(current);
        if (stored == null || Objects.deepEquals(stored, row[slot])) {
            return;
        }
        Object reread = type.fromStored(stored);
        if (type.isMutable() || Objects.equals(reread, current) || Objects.deepEquals(type.toStored(reread), stored)) {
            row[slot] = stored;
            if (remembersWritten) {
                row[slot + 1] = current == null ? null : new Written(current, stored);
            }
        }
    }

    /** Null, or zero for a primitive. */
    public @Nullable Object emptyValue() {
        return EmbeddedProperty.defaultOf(javaType());
    }

    /** A value equal to the given one that shares no changeable state with it. */
    public @Nullable Object copy(@Nullable Object value) {
        return value != null && type.isMutable() ? type.fromStored(type.toStored(value)) : value;
    }
}
