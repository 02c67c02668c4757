package dev.thaw.internal.types;

import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/** A value as a JSON document. */
final class JsonType extends EncodedType {
    private final Type genericType;
    private final Jackson jackson;

    JsonType(Class<?> javaType, Type genericType, BasicType text, Jackson jackson) {
        super(javaType, text);
        this.genericType = genericType;
        this.jackson = jackson;
    }

    @Override
    @Nullable
    Object down(@Nullable Object value) {
        return value == null ? null : jackson.write(value, genericType);
    }

    @Override
    @Nullable
    Object up(@Nullable Object value) {
        return value == null ? null : jackson.read((String) value, genericType);
    }
}
