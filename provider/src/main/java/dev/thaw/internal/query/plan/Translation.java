package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.dialect.function.QuerySyntax;
import dev.thaw.internal.query.plan.Term.Scalar;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.sql.FromClause;
import dev.thaw.internal.types.BasicType;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of one translation, and the parts that share it. */
final class Translation {
    /** Some spellings repeat an operand, so nesting them could otherwise double the text at each level. */
    private static final int LONGEST_EXPRESSION = 4_000_000;

    /** A few constructs are translated twice, so nesting them could otherwise double the work at each level. */
    private static final int MOST_STEPS = 1_000_000;

    final PlanContext context;
    final QuerySyntax syntax;
    final Variant variant;
    final Slots slots;
    final Paths paths = new Paths(this);
    final Joins joins = new Joins(this);
    final Constants constants = new Constants(this);
    final Expressions expressions = new Expressions(this);
    final Functions functions = new Functions(this);
    final TimeFunctions timeFunctions = new TimeFunctions(this);
    final Aggregates aggregates = new Aggregates(this);
    final Conditions conditions = new Conditions(this);
    final Subqueries subqueries = new Subqueries(this);
    final Clauses clauses = new Clauses(this);
    Scope scope;
    private int depth;
    private int steps;

    Translation(PlanContext context, Variant variant, List<ParameterKey> parameters) {
        this.context = context;
        this.variant = variant;
        syntax = context.syntax();
        slots = new Slots(parameters);
        scope = new Scope(new FromClause(context.mappings(), context.dialect()).forLocking(variant.locksRows()), null);
    }

    /** A new translation of the same query. */
    Translation again() {
        return new Translation(
                context,
                variant,
                slots.parameters().stream().map(ParameterUse::key).toList());
    }

    /** Starts another statement, which shares only its parameters with those before it. */
    FromClause restart() {
        scope = new Scope(new FromClause(context.mappings(), context.dialect()), null);
        return scope.from;
    }

    Scope enterSubquery() {
        scope = new Scope(scope.from.nested(), scope);
        return scope;
    }

    void leaveSubquery() {
        scope = requireNonNull(scope.outer);
    }

    /** The parser counts one level where this may count a few, so only a Criteria tree gets this far. */
    void descend(int at) {
        if (++depth > 4 * InvalidQueryException.NESTING_LIMIT) {
            throw InvalidQueryException.tooDeep(at);
        }
        if (++steps > MOST_STEPS) {
            throw new InvalidQueryException("The query is too large. Pass long lists of values as a parameter.", at);
        }
    }

    void ascend() {
        depth--;
    }

    /** Translates a part whose {@code TREAT}s give null where they fail, and leave the predicate around it alone. */
    <T extends @Nullable Object> T isolated(Supplier<T> part) {
        List<String> outer = scope.typeTests;
        scope.typeTests = null;
        T result = part.get();
        scope.typeTests = outer;
        return result;
    }

    static String bounded(String sql, int at) {
        if (sql.length() > LONGEST_EXPRESSION) {
            throw new InvalidQueryException(
                    "This expression makes more than " + LONGEST_EXPRESSION + " characters of SQL.", at);
        }
        return sql;
    }

    BasicType type(Class<?> javaType) {
        return context.types().of(javaType);
    }

    Scalar scalar(String sql, Class<?> javaType) {
        return new Scalar(sql, type(javaType));
    }

    /** A term that only says which type a literal or parameter should take. */
    Scalar like(Class<?> javaType) {
        return scalar("", javaType);
    }
}
