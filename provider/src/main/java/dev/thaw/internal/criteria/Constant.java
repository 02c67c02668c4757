package dev.thaw.internal.criteria;

import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.types.Numbers;
import jakarta.persistence.criteria.Selection;
import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A value from the application. As a rule it is bound, so that queries of the same shape share a plan. */
final class Constant<T> extends Aliased<T> implements Term<T> {
    /** A number of any length, or with an exponent, could take very long to convert. */
    private static final int LONGEST_NUMBER = 100;

    final @Nullable Object value;
    /** Whether the value is written into the plan. */
    final boolean fixed;

    private Constant(@Nullable Object value, Class<?> javaType, boolean fixed) {
        super(javaType);
        this.value = value;
        this.fixed = fixed;
    }

    static <T> Constant<T> value(@Nullable Object value) {
        Class<?> type = value == null
                ? Object.class
                : value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
        return new Constant<>(value, type, value == null || value instanceof Class);
    }

    /**
     * An expression as it is, or a value that is to meet {@code other}. Filters from a web request arrive as text, and
     * Hibernate converts them. A value that does not convert is left for the query to refuse.
     */
    static Term<?> meeting(Selection<?> other, @Nullable Object operand) {
        return Term.operand(converted(operand, other.getJavaType()));
    }

    static @Nullable Object converted(@Nullable Object value, Class<?> type) {
        if (type == String.class) {
            return value instanceof Integer || value instanceof Long ? value.toString() : value;
        }
        if (!(value instanceof String text)) {
            return value;
        }
        if (type == Boolean.class && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) {
            return Boolean.valueOf(text);
        }
        try {
            if (type == UUID.class) {
                return UUID.fromString(text);
            }
            return Number.class.isAssignableFrom(type)
                            && text.length() <= LONGEST_NUMBER
                            && text.indexOf('e') < 0
                            && text.indexOf('E') < 0
                    ? Numbers.convert(new BigDecimal(text), type)
                    : text;
        } catch (IllegalArgumentException | ArithmeticException unconvertible) {
            return text;
        }
    }

    /** For the places where some database takes nothing but a constant. */
    static <T> Constant<T> fixed(Object value) {
        return new Constant<>(value, value.getClass(), true);
    }

    /** An expression or a value as an operand, fixed if it is a value that has a literal. */
    static Term<?> fixedIfConstant(@Nullable Object operand) {
        Term<?> term = Term.operand(operand);
        return term instanceof Constant<?> constant && constant.value != null && constant.hasLiteral()
                ? fixed(constant.value)
                : term;
    }

    /** Whether the query language has a literal for the value. */
    boolean hasLiteral() {
        return value instanceof String
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof Enum;
    }

    @Override
    public Expression toTree(Translation translation) {
        return translation.constant(this);
    }
}
