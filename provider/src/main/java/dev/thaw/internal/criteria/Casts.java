package dev.thaw.internal.criteria;

import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** The API types its objects by what the caller says, so the type arguments cannot be checked. */
final class Casts {
    private Casts() {}

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static <T> T unchecked(Object value) {
        return (T) value;
    }

    static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    /** Refuses null, and the objects of another provider. */
    static <T> T own(@Nullable Object object, Class<T> kind, String what) {
        if (!kind.isInstance(object)) {
            throw new IllegalArgumentException("Expected " + what + " from Thaw's CriteriaBuilder, but got "
                    + (object == null ? null : object.getClass().getName()));
        }
        return kind.cast(object);
    }
}
