package dev.thaw.internal.types;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.PersistenceException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A value that passes through an {@link AttributeConverter}. */
final class ConvertedType extends EncodedType {
    private final AttributeConverter<@Nullable Object, @Nullable Object> converter;

    @SuppressWarnings("unchecked") // the resolver has matched both sides to the converter's type arguments
    ConvertedType(Class<?> javaType, BasicType base, AttributeConverter<?, ?> converter) {
        super(javaType, base);
        this.converter = (AttributeConverter<@Nullable Object, @Nullable Object>) converter;
    }

    @Override
    @Nullable
    Object down(@Nullable Object value) {
        try {
            return converter.convertToDatabaseColumn(value);
        } catch (RuntimeException e) {
            throw failure("convertToDatabaseColumn", e);
        }
    }

    @Override
    @Nullable
    Object up(@Nullable Object value) {
        try {
            return converter.convertToEntityAttribute(value);
        } catch (RuntimeException e) {
            throw failure("convertToEntityAttribute", e);
        }
    }

    private PersistenceException failure(String method, RuntimeException cause) {
        return cause instanceof PersistenceException own
                ? own
                : new PersistenceException(converter.getClass().getName() + "." + method + " failed: " + cause, cause);
    }

    @Override
    public boolean isConverted() {
        return true;
    }

    @Override
    public List<Object> allowedValues() {
        Object[] constants = javaType() == Boolean.class
                ? new Object[] {false, true}
                : javaType().getEnumConstants();
        if (constants == null) {
            return List.of();
        }
        try {
            Set<Object> values = storedForms(constants);
            Object ofNull = storedFormOfNull();
            if (ofNull != null) {
                values.add(ofNull);
            }
            // A converter that encrypts has no fixed list of results.
            return values.containsAll(storedForms(constants)) ? List.copyOf(values) : List.of();
        } catch (PersistenceException e) {
            return List.of();
        }
    }

    private Set<Object> storedForms(Object[] constants) {
        Set<Object> values = new LinkedHashSet<>();
        for (Object constant : constants) {
            Object stored = toStored(constant);
            if (stored != null) {
                values.add(stored);
            }
        }
        return values;
    }

    private @Nullable Object storedFormOfNull() {
        try {
            return toStored(null);
        } catch (PersistenceException e) {
            return null;
        }
    }
}
