package dev.thaw.internal.state;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Lets {@code find(Item.class, 1)} work where the id is a {@code Long}, as it does in Hibernate. */
final class WholeNumbers {
    private WholeNumbers() {}

    /** Returns null unless {@code value} is a whole number that {@code type} holds exactly. */
    static @Nullable Object convert(Object value, Class<?> type) {
        if (!(value instanceof Integer || value instanceof Long || value instanceof Short || value instanceof Byte)) {
            return null;
        }
        long number = ((Number) value).longValue();
        if (type == Long.class) {
            return number;
        }
        if (type == Integer.class && number == (int) number) {
            return (int) number;
        }
        if (type == Short.class && number == (short) number) {
            return (short) number;
        }
        if (type == BigInteger.class) {
            return BigInteger.valueOf(number);
        }
        return type == BigDecimal.class ? BigDecimal.valueOf(number) : null;
    }
}
