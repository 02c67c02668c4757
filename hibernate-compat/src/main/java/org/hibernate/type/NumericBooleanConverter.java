package org.hibernate.type;

import jakarta.persistence.AttributeConverter;
import org.jspecify.annotations.Nullable;

/** Stores a boolean as 1 or 0. */
public class NumericBooleanConverter implements AttributeConverter<Boolean, Integer> {
    @Override
    public @Nullable Integer convertToDatabaseColumn(@Nullable Boolean value) {
        return value == null ? null : value ? 1 : 0;
    }

    @Override
    public @Nullable Boolean convertToEntityAttribute(@Nullable Integer stored) {
        return stored == null ? null : stored == 1;
    }
}
