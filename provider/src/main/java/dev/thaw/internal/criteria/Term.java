package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.Condition.IsNull;
import dev.thaw.internal.query.tree.Condition.Operator;
import dev.thaw.internal.query.tree.Expression.Cast;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Selection;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression that can be translated. It is an interface because a subquery is a query as well. */
interface Term<T> extends Expression<T> {
    /** Only {@link Translation#tree} calls this. */
    dev.thaw.internal.query.tree.Expression toTree(Translation translation);

    static Term<?> of(@Nullable Selection<?> expression) {
        return Casts.own(expression, Term.class, "an expression");
    }

    /** An expression as it is, and anything else as a value. */
    static Term<?> operand(@Nullable Object valueOrExpression) {
        return valueOrExpression instanceof Expression<?> expression
                ? of(expression)
                : Constant.value(valueOrExpression);
    }

    @Override
    default Predicate isNull() {
        return new SimplePredicate(operands -> new IsNull(operands.get(0), NOWHERE), this);
    }

    @Override
    default Predicate isNotNull() {
        return isNull().not();
    }

    @Override
    default Predicate equalTo(Expression<?> value) {
        return SimplePredicate.compare(Operator.EQUAL, this, value);
    }

    @Override
    default Predicate equalTo(Object value) {
        return SimplePredicate.compare(Operator.EQUAL, this, value);
    }

    @Override
    default Predicate notEqualTo(Expression<?> value) {
        return SimplePredicate.compare(Operator.NOT_EQUAL, this, value);
    }

    @Override
    default Predicate notEqualTo(Object value) {
        return SimplePredicate.compare(Operator.NOT_EQUAL, this, value);
    }

    @Override
    default Predicate in(Object... values) {
        return in(Arrays.asList(values));
    }

    @Override
    default Predicate in(Expression<?>... values) {
        return in(Arrays.asList(values));
    }

    @Override
    default Predicate in(Expression<Collection<?>> values) {
        return new InPredicate<>(this).add(values);
    }

    @Override
    default Predicate in(Collection<?> values) {
        InPredicate<T> in = new InPredicate<>(this);
        for (Object value : values) {
            in.add(value);
        }
        return in;
    }

    @Override
    default <X> Expression<X> as(Class<X> type) {
        return Operation.as(this, type);
    }

    @Override
    default <X> Expression<X> cast(Class<X> type) {
        Class<?> target = Casts.boxed(type);
        return new Operation<>(target, operands -> new Cast(operands.get(0), target, List.of(), NOWHERE), this);
    }

    @Override
    default boolean isCompoundSelection() {
        return false;
    }

    @Override
    default List<Selection<?>> getCompoundSelectionItems() {
        throw new IllegalStateException("This selection is not a compound selection");
    }
}
