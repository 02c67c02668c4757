package dev.thaw.internal.query.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression that is true, false or unknown. Every negated form is a {@link Not} around the plain one. */
public sealed interface Condition extends Expression {
    /** With no terms it is true. A chain is one node, however long, so that nothing recurses along it. */
    record And(List<Expression> terms) implements Condition {}

    /** With no terms it is false. */
    record Or(List<Expression> terms) implements Condition {}

    record Not(Expression operand) implements Condition {}

    record Comparison(Operator operator, Expression left, Expression right, int at) implements Condition {}

    enum Operator {
        EQUAL,
        NOT_EQUAL,
        LESS,
        LESS_OR_EQUAL,
        GREATER,
        GREATER_OR_EQUAL,
        DISTINCT_FROM
    }

    record Between(Expression operand, Expression low, Expression high, int at) implements Condition {}

    record Like(
            Expression operand,
            Expression pattern,
            @Nullable Expression escape,
            boolean ignoreCase,
            int at) implements Condition {}

    /** The items are any number of values and collection-valued parameters, or one subquery. */
    record In(Expression operand, List<Expression> items, int at) implements Condition {}

    record IsNull(Expression operand, int at) implements Condition {}

    /** {@code IS TRUE} or {@code IS FALSE}, which is never unknown. */
    record Is(Expression operand, boolean truth, int at) implements Condition {}

    /** The collection is a path, or a collection-valued parameter. */
    record IsEmpty(Expression collection, int at) implements Condition {}

    /** The collection is a path, {@code keys(path)}, or a collection-valued parameter. */
    record MemberOf(Expression element, Expression collection, int at) implements Condition {}

    record Exists(Expression rows, int at) implements Condition {}
}
