package org.hibernate.type;

import jakarta.persistence.AttributeConverter;
import org.jspecify.annotations.Nullable;

/** Stores a boolean as 'T' or 'F'. */
public class TrueFalseConverter implements AttributeConverter<Boolean, Character> {
    @Override
    public @Nullable Character convertToDatabaseColumn(@Nullable Boolean value) {
        return value == null ? null : value ? 'T' : 'F';
    }

    @Override
    public @Nullable Boolean convertToEntityAttribute(@Nullable Character stored) {
        return stored == null ? null : Character.toUpperCase(stored) == 'T';
    }
}
