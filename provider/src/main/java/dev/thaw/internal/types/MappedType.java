package dev.thaw.internal.types;

import jakarta.persistence.PersistenceException;
import java.util.Calendar;
import java.util.Date;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** A built-in type that is a pair of functions over another. Null stays null. */
final class MappedType<A, B> extends DerivedType {
    /** One direction of the mapping. */
    interface Step<F, T> {
        T apply(F value) throws Exception;
    }

    private final Class<A> attributeClass;
    private final Class<B> baseClass;
    private final Step<A, B> down;
    private final Step<B, ? extends A> up;

    MappedType(Class<A> attributeClass, Class<B> baseClass, BasicType base, Step<A, B> down, Step<B, ? extends A> up) {
        super(attributeClass, base);
        this.attributeClass = attributeClass;
        this.baseClass = baseClass;
        this.down = down;
        this.up = up;
    }

    @Override
    public boolean isMutable() {
        return attributeClass.isArray()
                || Date.class.isAssignableFrom(attributeClass)
                || attributeClass == Calendar.class
                || attributeClass == TimeZone.class
                || attributeClass.isInterface();
    }

    @Override
    @Nullable
    Object down(@Nullable Object value) {
        try {
            return value == null ? null : down.apply(attributeClass.cast(value));
        } catch (Exception e) {
            throw new PersistenceException("Cannot store this " + this + ": " + e.getMessage(), e);
        }
    }

    @Override
    @Nullable
    Object up(@Nullable Object value) {
        try {
            return value == null ? null : up.apply(baseClass.cast(value));
        } catch (Exception e) {
            throw new PersistenceException("Cannot read a " + this + " from the database: " + e, e);
        }
    }

    /** Another text, such as a padded one, can stand for the same value. */
    @Override
    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        return super.matches(value, stored)
                || (value != null && stored != null && base.matches(down(value), toStored(fromStored(stored))));
    }
}
