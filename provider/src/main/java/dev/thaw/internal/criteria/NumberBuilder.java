package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.Expression.Arithmetic;
import dev.thaw.internal.query.tree.Expression.Call;
import dev.thaw.internal.query.tree.Expression.Negate;
import jakarta.persistence.criteria.Expression;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/** The part of the builder for arithmetic and aggregates. */
abstract class NumberBuilder extends PredicateBuilder {
    /** The class of a result is the first of these that an operand has. */
    private static final List<Class<?>> PROMOTION =
            List.of(Double.class, Float.class, BigDecimal.class, BigInteger.class, Long.class);

    @Override
    public <N extends Number> Expression<Double> avg(Expression<N> x) {
        return Operation.call(Double.class, "avg", x);
    }

    /** Unlike JPQL's, this sum has the class of its argument. */
    @Override
    public <N extends Number> Expression<N> sum(Expression<N> x) {
        Expression<N> sum = keepingType("sum", x);
        Class<?> type = x.getJavaType();
        return type == Number.class || type == Object.class ? sum : Operation.as(sum, type);
    }

    @Override
    public Expression<Long> sumAsLong(Expression<Integer> x) {
        return Operation.as(keepingType("sum", x), Long.class);
    }

    @Override
    public Expression<Double> sumAsDouble(Expression<Float> x) {
        return Operation.as(keepingType("sum", x), Double.class);
    }

    @Override
    public <N extends Number> Expression<N> max(Expression<N> x) {
        return keepingType("max", x);
    }

    @Override
    public <N extends Number> Expression<N> min(Expression<N> x) {
        return keepingType("min", x);
    }

    @Override
    public <X extends Comparable<? super X>> Expression<X> greatest(Expression<X> x) {
        return keepingType("max", x);
    }

    @Override
    public <X extends Comparable<? super X>> Expression<X> least(Expression<X> x) {
        return keepingType("min", x);
    }

    @Override
    public Expression<Long> count(Expression<?> x) {
        return Operation.call(Long.class, "count", x);
    }

    @Override
    public Expression<Long> countDistinct(Expression<?> x) {
        return new Operation<>(Long.class, operands -> new Call("count", operands, true, NOWHERE), Term.of(x));
    }

    @Override
    public Expression<Integer> sign(Expression<? extends Number> x) {
        return Operation.call(Integer.class, "sign", x);
    }

    @Override
    public <N extends Number> Expression<N> neg(Expression<N> x) {
        return new Operation<>(x.getJavaType(), operands -> new Negate(operands.get(0), NOWHERE), Term.of(x));
    }

    @Override
    public <N extends Number> Expression<N> abs(Expression<N> x) {
        return keepingType("abs", x);
    }

    @Override
    public <N extends Number> Expression<N> ceiling(Expression<N> x) {
        return keepingType("ceiling", x);
    }

    @Override
    public <N extends Number> Expression<N> floor(Expression<N> x) {
        return keepingType("floor", x);
    }

    @Override
    public <N extends Number> Expression<N> sum(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic('+', x, y);
    }

    @Override
    public <N extends Number> Expression<N> sum(Expression<? extends N> x, N y) {
        return arithmetic('+', x, y);
    }

    @Override
    public <N extends Number> Expression<N> sum(N x, Expression<? extends N> y) {
        return arithmetic('+', x, y);
    }

    @Override
    public <N extends Number> Expression<N> prod(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic('*', x, y);
    }

    @Override
    public <N extends Number> Expression<N> prod(Expression<? extends N> x, N y) {
        return arithmetic('*', x, y);
    }

    @Override
    public <N extends Number> Expression<N> prod(N x, Expression<? extends N> y) {
        return arithmetic('*', x, y);
    }

    @Override
    public <N extends Number> Expression<N> diff(Expression<? extends N> x, Expression<? extends N> y) {
        return arithmetic('-', x, y);
    }

    @Override
    public <N extends Number> Expression<N> diff(Expression<? extends N> x, N y) {
        return arithmetic('-', x, y);
    }

    @Override
    public <N extends Number> Expression<N> diff(N x, Expression<? extends N> y) {
        return arithmetic('-', x, y);
    }

    @Override
    public Expression<Number> quot(Expression<? extends Number> x, Expression<? extends Number> y) {
        return arithmetic('/', x, y);
    }

    @Override
    public Expression<Number> quot(Expression<? extends Number> x, Number y) {
        return arithmetic('/', x, y);
    }

    @Override
    public Expression<Number> quot(Number x, Expression<? extends Number> y) {
        return arithmetic('/', x, y);
    }

    @Override
    public Expression<Integer> mod(Expression<Integer> x, Expression<Integer> y) {
        return Operation.call(Integer.class, "mod", x, y);
    }

    @Override
    public Expression<Integer> mod(Expression<Integer> x, Integer y) {
        return Operation.call(Integer.class, "mod", x, y);
    }

    @Override
    public Expression<Integer> mod(Integer x, Expression<Integer> y) {
        return Operation.call(Integer.class, "mod", x, y);
    }

    @Override
    public Expression<Double> sqrt(Expression<? extends Number> x) {
        return Operation.call(Double.class, "sqrt", x);
    }

    @Override
    public Expression<Double> exp(Expression<? extends Number> x) {
        return Operation.call(Double.class, "exp", x);
    }

    @Override
    public Expression<Double> ln(Expression<? extends Number> x) {
        return Operation.call(Double.class, "ln", x);
    }

    @Override
    public Expression<Double> power(Expression<? extends Number> x, Expression<? extends Number> y) {
        return Operation.call(Double.class, "power", x, y);
    }

    @Override
    public Expression<Double> power(Expression<? extends Number> x, Number y) {
        return Operation.call(Double.class, "power", x, y);
    }

    @Override
    public <T extends Number> Expression<T> round(Expression<T> x, Integer n) {
        return Operation.call(x.getJavaType(), "round", x, Constant.fixed(n));
    }

    @Override
    public Expression<Long> toLong(Expression<? extends Number> number) {
        return converted(number, Long.class);
    }

    @Override
    public Expression<Integer> toInteger(Expression<? extends Number> number) {
        return converted(number, Integer.class);
    }

    @Override
    public Expression<Float> toFloat(Expression<? extends Number> number) {
        return converted(number, Float.class);
    }

    @Override
    public Expression<Double> toDouble(Expression<? extends Number> number) {
        return converted(number, Double.class);
    }

    @Override
    public Expression<BigDecimal> toBigDecimal(Expression<? extends Number> number) {
        return Operation.as(number, BigDecimal.class);
    }

    @Override
    public Expression<BigInteger> toBigInteger(Expression<? extends Number> number) {
        return Operation.as(number, BigInteger.class);
    }

    /** The database converts, as on Hibernate, so that dividing the result of {@code toDouble} keeps the fraction. */
    private static <T> Expression<T> converted(Expression<? extends Number> number, Class<T> type) {
        return number.getJavaType() == type ? Casts.unchecked(number) : number.cast(type);
    }

    private static <T> Expression<T> keepingType(String function, Expression<T> x) {
        return Operation.call(Term.of(x).getJavaType(), function, x);
    }

    private static <N> Expression<N> arithmetic(char operator, Object x, Object y) {
        Term<?> left = Term.operand(x);
        Term<?> right = Term.operand(y);
        return new Operation<>(
                promoted(left.getJavaType(), right.getJavaType()),
                sides -> new Arithmetic(operator, sides.get(0), sides.get(1), NOWHERE),
                left,
                right);
    }

    private static Class<?> promoted(Class<?> left, Class<?> right) {
        for (Class<?> type : PROMOTION) {
            if (left == type || right == type) {
                return type;
            }
        }
        return left == Number.class || right == Number.class ? Number.class : Integer.class;
    }
}
