package dev.thaw.internal.criteria;

import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.Numbers;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.criteria.Selection;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Gives a value the class of the expression that it meets, as Hibernate does: filters from a web request arrive as
 * text. A value that does not convert stays as it is, for the query to refuse.
 */
final class Conversions {
    /** A longer number, or one with an exponent, could take very long to convert. */
    private static final int LONGEST_NUMBER = 100;

    private Conversions() {}

    /** An expression as it is, or a converted value. */
    static Term<?> operand(@Nullable Object valueOrExpression, Selection<?> other) {
        return Term.operand(value(valueOrExpression, other));
    }

    static @Nullable Object value(@Nullable Object value, Selection<?> other) {
        Class<?> type = other.getJavaType();
        if (value == null || type.isInstance(value)) {
            return value;
        }
        try {
            if (type.isEnum() && other instanceof AttributePath<?> path) {
                return constantOf(path, value);
            }
            if (value instanceof String text) {
                return parsed(text, type);
            }
        } catch (IllegalArgumentException | ArithmeticException | PersistenceException unconvertible) {
            return value;
        }
        if (type == LocalDateTime.class && value instanceof LocalDate date) {
            return date.atStartOfDay();
        }
        return type == String.class && (value instanceof Integer || value instanceof Long) ? value.toString() : value;
    }

    /** The value is what the column holds, or else a name. */
    private static Object constantOf(AttributePath<?> path, Object value) {
        BasicType stored = ((BasicValue) path.mapping()).type();
        if (stored.storedType().isInstance(value)) {
            return Objects.requireNonNullElse(stored.fromStored(value), value);
        }
        for (Object constant : path.getJavaType().getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(value)) {
                return constant;
            }
        }
        return value;
    }

    private static Object parsed(String text, Class<?> type) {
        if (type == Boolean.class && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) {
            return Boolean.valueOf(text);
        }
        if (type == UUID.class) {
            return UUID.fromString(text);
        }
        boolean plain = text.length() <= LONGEST_NUMBER && text.indexOf('e') < 0 && text.indexOf('E') < 0;
        return Number.class.isAssignableFrom(type) && plain ? Numbers.convert(new BigDecimal(text), type) : text;
    }
}
