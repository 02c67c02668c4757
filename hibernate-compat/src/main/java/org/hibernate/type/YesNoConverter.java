package org.hibernate.type;

import jakarta.persistence.AttributeConverter;
import org.jspecify.annotations.Nullable;

/** Stores a boolean as 'Y' or 'N'. */
public class YesNoConverter implements AttributeConverter<Boolean, Character> {
    @Override
    public @Nullable Character convertToDatabaseColumn(@Nullable Boolean value) {
        return value == null ? null : value ? 'Y' : 'N';
    }

    @Override
    public @Nullable Boolean convertToEntityAttribute(@Nullable Character stored) {
        return stored == null ? null : Character.toUpperCase(stored) == 'Y';
    }
}
