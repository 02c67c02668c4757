package dev.thaw.internal.bytecode;

import dev.thaw.internal.mapping.Attribute;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Reads and writes one attribute of an object. */
public sealed interface Accessor {
    /** Stands for a value that is not inside another: an id object, a collection element or a map key. */
    Accessor SELF = new Self();

    @Nullable
    Object get(Object owner);

    void set(Object owner, @Nullable Object value);

    static Accessor of(Attribute attribute) {
        if (attribute.member() instanceof Field field) {
            return new OfField(Reflection.open(field));
        }
        Method setter = attribute.setter();
        return new OfProperty(
                Reflection.open((Method) attribute.member()), setter == null ? null : Reflection.open(setter));
    }

    /** Field access. */
    record OfField(Field field) implements Accessor {
        @Override
        public @Nullable Object get(Object owner) {
            try {
                return field.get(owner);
            } catch (IllegalAccessException e) {
                throw new PersistenceException("Cannot read " + field, e);
            }
        }

        @Override
        public void set(Object owner, @Nullable Object value) {
            try {
                field.set(owner, value);
            } catch (IllegalAccessException | IllegalArgumentException e) {
                throw new PersistenceException("Cannot write " + field + ": " + e.getMessage(), e);
            }
        }
    }

    /** Property access. */
    record OfProperty(Method getter, @Nullable Method setter) implements Accessor {
        @Override
        public @Nullable Object get(Object owner) {
            return call(getter, owner);
        }

        @Override
        public void set(Object owner, @Nullable Object value) {
            if (setter == null) {
                throw new PersistenceException("Cannot write the property of " + getter + ": it has no setter");
            }
            call(setter, owner, value);
        }

        private static @Nullable Object call(Method method, Object owner, @Nullable Object... arguments) {
            try {
                return method.invoke(owner, arguments);
            } catch (ReflectiveOperationException e) {
                throw Reflection.failure(method, e);
            }
        }
    }

    /** See {@link #SELF}. */
    record Self() implements Accessor {
        @Override
        public Object get(Object owner) {
            return owner;
        }

        @Override
        public void set(Object owner, @Nullable Object value) {
            throw new IllegalStateException("A value cannot replace itself");
        }
    }
}
