package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.Condition.Between;
import dev.thaw.internal.query.tree.Condition.Exists;
import dev.thaw.internal.query.tree.Condition.IsEmpty;
import dev.thaw.internal.query.tree.Condition.MemberOf;
import dev.thaw.internal.query.tree.Condition.Operator;
import dev.thaw.internal.query.tree.Expression.Quantified;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of the builder that makes predicates. */
abstract class PredicateBuilder implements CriteriaBuilder {
    @Override
    public Predicate and(Expression<Boolean> x, Expression<Boolean> y) {
        return new Junction(Predicate.BooleanOperator.AND, Arrays.asList(x, y));
    }

    @Override
    public Predicate and(Predicate... restrictions) {
        return and(restrictions == null ? List.of() : Arrays.asList(restrictions));
    }

    @Override
    public Predicate and(List<Predicate> restrictions) {
        return new Junction(Predicate.BooleanOperator.AND, restrictions);
    }

    @Override
    public Predicate or(Expression<Boolean> x, Expression<Boolean> y) {
        return new Junction(Predicate.BooleanOperator.OR, Arrays.asList(x, y));
    }

    @Override
    public Predicate or(Predicate... restrictions) {
        return or(restrictions == null ? List.of() : Arrays.asList(restrictions));
    }

    @Override
    public Predicate or(List<Predicate> restrictions) {
        return new Junction(Predicate.BooleanOperator.OR, restrictions);
    }

    @Override
    public Predicate not(Expression<Boolean> restriction) {
        return CriteriaPredicate.of(restriction).not();
    }

    @Override
    public Predicate conjunction() {
        return and(List.of());
    }

    @Override
    public Predicate disjunction() {
        return or(List.of());
    }

    @Override
    public Predicate isTrue(Expression<Boolean> x) {
        return CriteriaPredicate.of(x);
    }

    @Override
    public Predicate isFalse(Expression<Boolean> x) {
        return not(x);
    }

    @Override
    public Predicate isNull(Expression<?> x) {
        return Term.of(x).isNull();
    }

    @Override
    public Predicate isNotNull(Expression<?> x) {
        return Term.of(x).isNotNull();
    }

    @Override
    public Predicate equal(Expression<?> x, Expression<?> y) {
        return SimplePredicate.compare(Operator.EQUAL, x, y);
    }

    @Override
    public Predicate equal(Expression<?> x, Object y) {
        return SimplePredicate.compare(Operator.EQUAL, x, y);
    }

    @Override
    public Predicate notEqual(Expression<?> x, Expression<?> y) {
        return SimplePredicate.compare(Operator.NOT_EQUAL, x, y);
    }

    @Override
    public Predicate notEqual(Expression<?> x, Object y) {
        return SimplePredicate.compare(Operator.NOT_EQUAL, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate greaterThan(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return SimplePredicate.compare(Operator.GREATER, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate greaterThan(Expression<? extends Y> x, Y y) {
        return SimplePredicate.compare(Operator.GREATER, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate greaterThanOrEqualTo(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return SimplePredicate.compare(Operator.GREATER_OR_EQUAL, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate greaterThanOrEqualTo(Expression<? extends Y> x, Y y) {
        return SimplePredicate.compare(Operator.GREATER_OR_EQUAL, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate lessThan(Expression<? extends Y> x, Expression<? extends Y> y) {
        return SimplePredicate.compare(Operator.LESS, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate lessThan(Expression<? extends Y> x, Y y) {
        return SimplePredicate.compare(Operator.LESS, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate lessThanOrEqualTo(
            Expression<? extends Y> x, Expression<? extends Y> y) {
        return SimplePredicate.compare(Operator.LESS_OR_EQUAL, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate lessThanOrEqualTo(Expression<? extends Y> x, Y y) {
        return SimplePredicate.compare(Operator.LESS_OR_EQUAL, x, y);
    }

    @Override
    public Predicate gt(Expression<? extends Number> x, Expression<? extends Number> y) {
        return SimplePredicate.compare(Operator.GREATER, x, y);
    }

    @Override
    public Predicate gt(Expression<? extends Number> x, Number y) {
        return SimplePredicate.compare(Operator.GREATER, x, y);
    }

    @Override
    public Predicate ge(Expression<? extends Number> x, Expression<? extends Number> y) {
        return SimplePredicate.compare(Operator.GREATER_OR_EQUAL, x, y);
    }

    @Override
    public Predicate ge(Expression<? extends Number> x, Number y) {
        return SimplePredicate.compare(Operator.GREATER_OR_EQUAL, x, y);
    }

    @Override
    public Predicate lt(Expression<? extends Number> x, Expression<? extends Number> y) {
        return SimplePredicate.compare(Operator.LESS, x, y);
    }

    @Override
    public Predicate lt(Expression<? extends Number> x, Number y) {
        return SimplePredicate.compare(Operator.LESS, x, y);
    }

    @Override
    public Predicate le(Expression<? extends Number> x, Expression<? extends Number> y) {
        return SimplePredicate.compare(Operator.LESS_OR_EQUAL, x, y);
    }

    @Override
    public Predicate le(Expression<? extends Number> x, Number y) {
        return SimplePredicate.compare(Operator.LESS_OR_EQUAL, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate between(
            Expression<? extends Y> v, Expression<? extends Y> x, Expression<? extends Y> y) {
        return inRange(v, x, y);
    }

    @Override
    public <Y extends Comparable<? super Y>> Predicate between(Expression<? extends Y> v, Y x, Y y) {
        return inRange(v, x, y);
    }

    @Override
    public <T> In<T> in(Expression<? extends T> expression) {
        return new InPredicate<>(Term.of(expression));
    }

    @Override
    public Predicate exists(Subquery<?> subquery) {
        return new SimplePredicate(operands -> new Exists(operands.get(0), NOWHERE), Term.of(subquery));
    }

    @Override
    public <Y> Expression<Y> all(Subquery<Y> subquery) {
        return quantified(true, subquery);
    }

    @Override
    public <Y> Expression<Y> some(Subquery<Y> subquery) {
        return quantified(false, subquery);
    }

    @Override
    public <Y> Expression<Y> any(Subquery<Y> subquery) {
        return quantified(false, subquery);
    }

    @Override
    public <C extends Collection<?>> Predicate isEmpty(Expression<C> collection) {
        return new SimplePredicate(operands -> new IsEmpty(operands.get(0), NOWHERE), Term.of(collection));
    }

    @Override
    public <C extends Collection<?>> Predicate isNotEmpty(Expression<C> collection) {
        return isEmpty(collection).not();
    }

    @Override
    public <E, C extends Collection<E>> Predicate isMember(Expression<E> element, Expression<C> collection) {
        return memberOf(element, collection);
    }

    @Override
    public <E, C extends Collection<E>> Predicate isMember(E element, Expression<C> collection) {
        return memberOf(element, collection);
    }

    @Override
    public <E, C extends Collection<E>> Predicate isNotMember(Expression<E> element, Expression<C> collection) {
        return memberOf(element, collection).not();
    }

    @Override
    public <E, C extends Collection<E>> Predicate isNotMember(E element, Expression<C> collection) {
        return memberOf(element, collection).not();
    }

    private static Predicate inRange(Expression<?> value, Object low, Object high) {
        return new SimplePredicate(
                operands -> new Between(operands.get(0), operands.get(1), operands.get(2), NOWHERE),
                Term.of(value),
                Conversions.operand(low, value),
                Conversions.operand(high, value));
    }

    private static <Y> Expression<Y> quantified(boolean all, Subquery<Y> subquery) {
        return new Operation<>(
                subquery.getJavaType(), operands -> new Quantified(all, operands.get(0), NOWHERE), Term.of(subquery));
    }

    private static Predicate memberOf(@Nullable Object element, Expression<?> collection) {
        return new SimplePredicate(
                operands -> new MemberOf(operands.get(0), operands.get(1), NOWHERE),
                Term.operand(element),
                Term.of(collection));
    }
}
