package dev.thaw.internal.query.plan;

import dev.thaw.internal.dialect.function.QuerySyntax;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.plan.Term.Scalar;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Call;
import dev.thaw.internal.query.tree.Expression.Literal;
import dev.thaw.internal.query.tree.Expression.Star;
import dev.thaw.internal.query.tree.Expression.Window;
import dev.thaw.internal.query.tree.Expression.Windowed;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.Sort;
import dev.thaw.internal.types.BasicType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Translates aggregate and window functions. */
final class Aggregates {
    private static final List<String> NAMES =
            List.of("count", "sum", "avg", "min", "max", "every", "any", "listagg", "string_agg", "group_concat");

    private final Translation t;

    Aggregates(Translation t) {
        this.t = t;
    }

    /** Null if the call is of no aggregate. */
    @Nullable
    Term call(Call call) {
        if (call.arguments().size() == 1
                && call.arguments().get(0) instanceof Call inner
                && (call.name().equals("min") || call.name().equals("max"))
                && (inner.name().equals("elements") || inner.name().equals("indices"))) {
            return t.subqueries.extreme(
                    call.name(), Functions.only(inner), inner.name().equals("indices"));
        }
        if (!NAMES.contains(call.name())) {
            return null;
        }
        Term aggregate = within(() -> aggregate(call, null, List.of()));
        if (aggregate != null) {
            noteAggregate(call.at());
        }
        return aggregate;
    }

    private void noteAggregate(int at) {
        if (!t.scope.aggregatesAllowed && t.scope.outermost) {
            throw new InvalidQueryException("An aggregate function belongs in SELECT, HAVING or ORDER BY.", at);
        }
        t.scope.aggregated = true;
    }

    /** The operands of an aggregate are about single rows, whatever the clause around it is about. */
    private <T extends @Nullable Term> T within(Supplier<T> aggregate) {
        Set<String> groupKeys = t.scope.groupKeys;
        t.scope.groupKeys = Set.of();
        T result = t.isolated(aggregate);
        t.scope.groupKeys = groupKeys;
        return result;
    }

    Term windowed(Windowed windowed) {
        return within(() -> withClauses(windowed));
    }

    private Term withClauses(Windowed windowed) {
        String filter = windowed.filter() == null ? null : t.conditions.translate(windowed.filter());
        Term function = null;
        if (windowed.function() instanceof Call call) {
            function = aggregate(call, filter, windowed.withinGroup());
            if (function == null && filter == null && windowed.withinGroup().isEmpty()) {
                function = ranking(call);
            }
        }
        StringBuilder sql = new StringBuilder();
        if (function == null) {
            function = t.expressions.scalar(windowed.function(), null);
            sql.append(
                    windowed.withinGroup().isEmpty()
                            ? ""
                            : " within group ("
                                    + t.clauses
                                            .plainOrder(windowed.withinGroup())
                                            .strip() + ")");
            sql.append(filter == null ? "" : " filter (where " + filter + ")");
        }
        Window over = windowed.over();
        if (over != null) {
            List<String> partition = new ArrayList<>();
            over.partition()
                    .forEach(key ->
                            partition.addAll(t.expressions.translate(key, null).columns()));
            String window = (partition.isEmpty() ? "" : "partition by " + String.join(",", partition))
                    + t.clauses.plainOrder(over.order()) + " " + over.frame();
            sql.append(" over (").append(window.strip()).append(')');
        }
        noteAggregate(windowed.at());
        return t.paths.like(function, List.of(function.columns().get(0) + sql).iterator());
    }

    private @Nullable Term ranking(Call call) {
        String name = call.name();
        return switch (name) {
            case "row_number", "rank", "dense_rank", "percent_rank", "cume_dist" -> {
                Functions.arguments(call, 0, 0);
                yield t.scalar(
                        name + "()",
                        name.equals("percent_rank") || name.equals("cume_dist") ? Double.class : Long.class);
            }
            case "lag", "lead", "first_value", "last_value", "nth_value" -> {
                List<Expression> arguments = Functions.arguments(call, 1, 3);
                Scalar value = t.expressions.scalar(arguments.get(0), null);
                List<String> sql = new ArrayList<>(List.of(value.sql()));
                for (Expression argument : arguments.subList(1, arguments.size())) {
                    sql.add(t.expressions
                            .scalar(argument, sql.size() == 1 ? t.like(Integer.class) : value)
                            .sql());
                }
                yield new Scalar(QuerySyntax.call(name, sql), value.type());
            }
            default -> null;
        };
    }

    private @Nullable Term aggregate(Call call, @Nullable String filter, List<Sort> order) {
        String name = call.name();
        String distinct = call.distinct() ? "distinct " : "";
        return switch (name) {
            case "count" -> t.scalar(count(call, filter), Long.class);
            case "sum" -> {
                Scalar operand = number(call);
                BasicType type = operand.type();
                yield new Scalar(
                        "sum(" + distinct + filtered(operand.sql(), filter) + ")",
                        type == null ? null : t.type(sumClass(Family.numberClass(type))),
                        operand.weak());
            }
            case "avg" ->
                t.scalar(
                        "avg(" + distinct
                                + t.syntax.averageOperand(filtered(number(call).sql(), filter)) + ")",
                        Double.class);
            case "min", "max" -> extreme(name, t.expressions.translate(Functions.only(call), null), filter, call.at());
            case "every", "any" ->
                t.scalar(
                        t.syntax.function(
                                name,
                                List.of(filtered("(" + t.conditions.translate(Functions.only(call)) + ")", filter))),
                        Boolean.class);
            case "listagg", "string_agg", "group_concat" -> joinStrings(call, filter, order);
            default -> null;
        };
    }

    private Scalar number(Call call) {
        return t.expressions.scalar(Functions.only(call), null, Family.NUMBER);
    }

    private static Class<?> sumClass(Class<?> operand) {
        if (operand == BigDecimal.class || operand == BigInteger.class) {
            return operand;
        }
        return Family.isWhole(operand) ? Long.class : Double.class;
    }

    /** Aggregates skip nulls, which gives {@code FILTER} to the databases that lack it. */
    private static String filtered(String sql, @Nullable String filter) {
        return filter == null ? sql : "case when " + filter + " then " + sql + " end";
    }

    Term extreme(String name, Term operand, @Nullable String filter, int at) {
        if (operand.columns().size() != 1) {
            throw new InvalidQueryException(name + " cannot take " + operand.description() + ".", at);
        }
        boolean isFlag = operand instanceof Scalar scalar
                && scalar.type() != null
                && scalar.type().storedType() == Boolean.class;
        String function = isFlag ? (name.equals("min") ? "every" : "any") : name;
        return t.paths.like(
                operand,
                List.of(t.syntax.function(
                                function, List.of(filtered(operand.columns().get(0), filter))))
                        .iterator());
    }

    private String count(Call call, @Nullable String filter) {
        List<Expression> arguments = Functions.arguments(call, 1, call.distinct() ? Integer.MAX_VALUE : 1);
        if (arguments.get(0) instanceof Star && !call.distinct()) {
            return "count(" + (filter == null ? "*" : filtered("1", filter)) + ")";
        }
        List<String> columns = new ArrayList<>();
        for (Expression argument : arguments) {
            Term term = t.expressions.translate(argument, null);
            if (term instanceof Entity entity && !call.distinct()) {
                columns.add(entity.rows().presence());
            } else {
                columns.addAll(term.columns());
            }
        }
        if (columns.isEmpty()) {
            throw new InvalidQueryException("There is nothing here to count.", call.at());
        }
        if (!call.distinct() && columns.size() > 1) {
            columns =
                    new ArrayList<>(List.of(filtered("1", String.join(" is not null or ", columns) + " is not null")));
        }
        columns.replaceAll(column -> filtered(column, filter));
        return columns.size() > 1
                ? t.syntax.countDistinct(columns)
                : "count(" + (call.distinct() ? "distinct " : "") + columns.get(0) + ")";
    }

    private @Nullable Scalar joinStrings(Call call, @Nullable String filter, List<Sort> order) {
        List<Expression> arguments = Functions.arguments(call, 1, Integer.MAX_VALUE);
        // MySQL's own function takes further values, not a separator.
        if (call.name().equals("group_concat") && arguments.size() > 1) {
            return null;
        }
        Object separator = arguments.size() == 1
                ? ","
                : Functions.arguments(call, 2, 2).get(1) instanceof Literal literal ? literal.value() : null;
        if (separator == null && order.isEmpty() && filter == null) {
            return null;
        }
        if (!(separator instanceof String text) || Slots.isIn(text)) {
            throw new InvalidQueryException(
                    "The separator of " + call.name() + " must be a string literal.", call.at());
        }
        Scalar value = t.expressions.scalar(arguments.get(0), null);
        String operand = value.javaType() == String.class
                ? value.sql()
                : t.expressions.cast(value, String.class, List.of(), call.at()).sql();
        return t.scalar(
                t.syntax.joinStrings(
                        call.distinct(),
                        filtered(operand, filter),
                        t.context.dialect().stringLiteral(text),
                        t.clauses.plainOrder(order)),
                String.class);
    }
}
