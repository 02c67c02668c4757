package dev.thaw.internal.criteria;

import dev.thaw.internal.query.tree.Expression;
import org.jspecify.annotations.Nullable;

/** A value from the application. As a rule it is bound, so that queries of the same shape share a plan. */
final class Constant<T> extends Aliased<T> implements Term<T> {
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
