package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.Condition.Like;
import dev.thaw.internal.query.tree.Expression.Trim;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of the builder for strings. */
abstract class TextBuilder extends NumberBuilder {
    @Override
    public Predicate like(Expression<String> x, Expression<String> pattern) {
        return matches(x, pattern);
    }

    @Override
    public Predicate like(Expression<String> x, String pattern) {
        return matches(x, pattern);
    }

    @Override
    public Predicate like(Expression<String> x, Expression<String> pattern, Expression<Character> escapeChar) {
        return matches(x, pattern, escapeChar);
    }

    @Override
    public Predicate like(Expression<String> x, Expression<String> pattern, char escapeChar) {
        return matches(x, pattern, escapeChar);
    }

    @Override
    public Predicate like(Expression<String> x, String pattern, Expression<Character> escapeChar) {
        return matches(x, pattern, escapeChar);
    }

    @Override
    public Predicate like(Expression<String> x, String pattern, char escapeChar) {
        return matches(x, pattern, escapeChar);
    }

    @Override
    public Predicate notLike(Expression<String> x, Expression<String> pattern) {
        return matches(x, pattern).not();
    }

    @Override
    public Predicate notLike(Expression<String> x, String pattern) {
        return matches(x, pattern).not();
    }

    @Override
    public Predicate notLike(Expression<String> x, Expression<String> pattern, Expression<Character> escapeChar) {
        return matches(x, pattern, escapeChar).not();
    }

    @Override
    public Predicate notLike(Expression<String> x, Expression<String> pattern, char escapeChar) {
        return matches(x, pattern, escapeChar).not();
    }

    @Override
    public Predicate notLike(Expression<String> x, String pattern, Expression<Character> escapeChar) {
        return matches(x, pattern, escapeChar).not();
    }

    @Override
    public Predicate notLike(Expression<String> x, String pattern, char escapeChar) {
        return matches(x, pattern, escapeChar).not();
    }

    @Override
    public Expression<String> concat(List<Expression<String>> expressions) {
        return switch (expressions.size()) {
            case 0 -> literal("");
            case 1 -> expressions.get(0);
            default -> text("concat", expressions.toArray());
        };
    }

    @Override
    public Expression<String> concat(Expression<String> x, Expression<String> y) {
        return text("concat", x, y);
    }

    @Override
    public Expression<String> concat(Expression<String> x, String y) {
        return text("concat", x, y);
    }

    @Override
    public Expression<String> concat(String x, Expression<String> y) {
        return text("concat", x, y);
    }

    @Override
    public Expression<String> substring(Expression<String> x, Expression<Integer> from) {
        return text("substring", x, from);
    }

    @Override
    public Expression<String> substring(Expression<String> x, int from) {
        return text("substring", x, from);
    }

    @Override
    public Expression<String> substring(Expression<String> x, Expression<Integer> from, Expression<Integer> len) {
        return text("substring", x, from, len);
    }

    @Override
    public Expression<String> substring(Expression<String> x, int from, int len) {
        return text("substring", x, from, len);
    }

    @Override
    public Expression<String> trim(Expression<String> x) {
        return trim(Trimspec.BOTH, x);
    }

    @Override
    public Expression<String> trim(Expression<Character> t, Expression<String> x) {
        return trim(Trimspec.BOTH, t, x);
    }

    @Override
    public Expression<String> trim(char t, Expression<String> x) {
        return trim(Trimspec.BOTH, t, x);
    }

    @Override
    public Expression<String> trim(Trimspec ts, char t, Expression<String> x) {
        return trim(ts, Constant.<Character>fixed(t), x);
    }

    @Override
    public Expression<String> trim(Trimspec ts, Expression<String> x) {
        return new Operation<>(
                String.class, operands -> new Trim(side(ts), null, operands.get(0), NOWHERE), Term.of(x));
    }

    @Override
    public Expression<String> trim(Trimspec ts, Expression<Character> t, Expression<String> x) {
        return new Operation<>(
                String.class,
                operands -> new Trim(side(ts), operands.get(0), operands.get(1), NOWHERE),
                Constant.fixedIfConstant(t),
                Term.of(x));
    }

    @Override
    public Expression<String> lower(Expression<String> x) {
        return text("lower", x);
    }

    @Override
    public Expression<String> upper(Expression<String> x) {
        return text("upper", x);
    }

    @Override
    public Expression<Integer> length(Expression<String> x) {
        return Operation.call(Integer.class, "length", x);
    }

    @Override
    public Expression<String> left(Expression<String> x, int len) {
        return text("left", x, len);
    }

    @Override
    public Expression<String> left(Expression<String> x, Expression<Integer> len) {
        return text("left", x, len);
    }

    @Override
    public Expression<String> right(Expression<String> x, int len) {
        return text("right", x, len);
    }

    @Override
    public Expression<String> right(Expression<String> x, Expression<Integer> len) {
        return text("right", x, len);
    }

    @Override
    public Expression<String> replace(
            Expression<String> x, Expression<String> substring, Expression<String> replacement) {
        return text("replace", x, substring, replacement);
    }

    @Override
    public Expression<String> replace(Expression<String> x, String substring, Expression<String> replacement) {
        return text("replace", x, substring, replacement);
    }

    @Override
    public Expression<String> replace(Expression<String> x, Expression<String> substring, String replacement) {
        return text("replace", x, substring, replacement);
    }

    @Override
    public Expression<String> replace(Expression<String> x, String substring, String replacement) {
        return text("replace", x, substring, replacement);
    }

    @Override
    public Expression<Integer> locate(Expression<String> x, Expression<String> pattern) {
        return Operation.call(Integer.class, "locate", pattern, x);
    }

    @Override
    public Expression<Integer> locate(Expression<String> x, String pattern) {
        return Operation.call(Integer.class, "locate", pattern, x);
    }

    @Override
    public Expression<Integer> locate(Expression<String> x, Expression<String> pattern, Expression<Integer> from) {
        return Operation.call(Integer.class, "locate", pattern, x, from);
    }

    @Override
    public Expression<Integer> locate(Expression<String> x, String pattern, int from) {
        return Operation.call(Integer.class, "locate", pattern, x, from);
    }

    @Override
    public Expression<String> toString(Expression<Character> character) {
        return Operation.as(character, String.class);
    }

    private static Expression<String> text(String function, @Nullable Object... arguments) {
        return Operation.call(String.class, function, arguments);
    }

    private static Predicate matches(Expression<String> x, Object pattern) {
        return new SimplePredicate(
                operands -> new Like(operands.get(0), operands.get(1), null, false, NOWHERE),
                Term.of(x),
                Term.operand(pattern));
    }

    private static Predicate matches(Expression<String> x, Object pattern, Object escape) {
        return new SimplePredicate(
                operands -> new Like(operands.get(0), operands.get(1), operands.get(2), false, NOWHERE),
                Term.of(x),
                Term.operand(pattern),
                Constant.fixedIfConstant(escape));
    }

    private static Trim.Side side(Trimspec specification) {
        return switch (specification) {
            case LEADING -> Trim.Side.LEADING;
            case TRAILING -> Trim.Side.TRAILING;
            case BOTH -> Trim.Side.BOTH;
        };
    }
}
