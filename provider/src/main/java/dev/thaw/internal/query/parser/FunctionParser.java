package dev.thaw.internal.query.parser;

import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Call;
import dev.thaw.internal.query.tree.Expression.Case;
import dev.thaw.internal.query.tree.Expression.Cast;
import dev.thaw.internal.query.tree.Expression.DatabaseCall;
import dev.thaw.internal.query.tree.Expression.Extract;
import dev.thaw.internal.query.tree.Expression.Literal;
import dev.thaw.internal.query.tree.Expression.Star;
import dev.thaw.internal.query.tree.Expression.Treat;
import dev.thaw.internal.query.tree.Expression.Trim;
import dev.thaw.internal.query.tree.Expression.When;
import dev.thaw.internal.query.tree.Expression.Window;
import dev.thaw.internal.query.tree.Expression.Windowed;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.Sort;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Parses function calls, and the expressions that start with a keyword. */
final class FunctionParser {
    private final Tokens tokens;
    private final QueryParser queries;
    private final ExpressionParser expressions;

    FunctionParser(Tokens tokens, QueryParser queries, ExpressionParser expressions) {
        this.tokens = tokens;
        this.queries = queries;
        this.expressions = expressions;
    }

    /** Null if the next token starts no such expression. */
    @Nullable
    Expression keywordExpression() {
        Token first = tokens.peek();
        Token second = tokens.peek(1);
        int at = first.at();
        return switch (first.key()) {
            case "null" -> new Literal(null, tokens.take().at());
            case "true", "false" -> new Literal(tokens.take().is("true"), at);
            case "case" -> caseExpression();
            case "{" -> jdbcEscape();
            case "date", "time", "timestamp", "datetime" ->
                second.value() instanceof String ? temporal(tokens.take().key(), at) : null;
            case "current_date",
                    "current_time",
                    "current_timestamp",
                    "current_instant",
                    "local_date",
                    "local_time",
                    "local_datetime",
                    "offset_datetime" -> {
                tokens.take();
                tokens.accept("(", ")");
                yield new Call(first.key(), List.of(), false, at);
            }
            case "local", "current", "offset" -> {
                if (!List.of("date", "time", "datetime", "timestamp").contains(second.key())) {
                    yield null;
                }
                yield new Call(tokens.take().key() + "_" + tokens.take().key(), List.of(), false, at);
            }
            default -> null;
        };
    }

    private Expression caseExpression() {
        int at = tokens.take().at();
        Expression operand = tokens.at("when") ? null : expressions.expression();
        List<When> branches = new ArrayList<>();
        tokens.expect("when");
        do {
            Expression test = expressions.expression();
            tokens.expect("then");
            branches.add(new When(test, expressions.expression()));
        } while (tokens.accept("when"));
        Expression otherwise = tokens.accept("else") ? expressions.expression() : null;
        tokens.expect("end");
        return new Case(operand, branches, otherwise, at);
    }

    private Expression jdbcEscape() {
        int at = tokens.take().at();
        if (!tokens.at("d") && !tokens.at("t") && !tokens.at("ts")) {
            throw tokens.unexpected("'d', 't' or 'ts'");
        }
        Expression literal = temporal(tokens.take().key(), at);
        tokens.expect("}");
        return literal;
    }

    private Expression temporal(String kind, int at) {
        String text = tokens.string("a date or time in quotes").strip();
        try {
            return new Literal(
                    switch (kind) {
                        case "d" -> java.sql.Date.valueOf(LocalDate.parse(text));
                        case "t" -> Time.valueOf(LocalTime.parse(text));
                        case "ts" -> timestamp(LocalDateTime.parse(text.replace(' ', 'T')));
                        case "date" -> LocalDate.parse(text);
                        case "time" -> LocalTime.parse(text);
                        default -> LocalDateTime.parse(text.replace(' ', 'T'));
                    },
                    at);
        } catch (DateTimeException e) {
            throw new InvalidQueryException(
                    "This is not a valid date or time. Write yyyy-mm-dd, hh:mm:ss, or both.", at);
        }
    }

    /** A {@code Timestamp} cannot hold a time that the JVM's zone skips. */
    private static Object timestamp(LocalDateTime time) {
        Timestamp timestamp = Timestamp.valueOf(time);
        return timestamp.toLocalDateTime().equals(time) ? timestamp : time;
    }

    /** The next token is the bracket after the function's name. */
    Expression call(Token name) {
        int at = name.at();
        if (queries.startsQuery(1) && !name.is("trim")) {
            return new Call(name.key(), List.of(expressions.subquery()), false, at);
        }
        tokens.expect("(");
        int level = tokens.enter();
        Expression call = switch (name.key()) {
            case "object" -> expressions.path();
            case "treat" -> treat();
            case "cast" -> cast(at);
            case "extract" -> extract();
            case "trim" -> trim(at);
            case "position" -> position(at);
            case "function" -> databaseCall(at);
            default -> plainCall(name);
        };
        tokens.expect(")");
        call = windowed(call, at);
        tokens.leave(level);
        return call;
    }

    private Expression treat() {
        Expression path = expressions.path();
        tokens.expect("as");
        int at = tokens.position();
        return new Treat(path, tokens.dottedName("an entity name"), at);
    }

    private Expression cast(int at) {
        Expression operand = expressions.expression();
        tokens.accept("as");
        Class<?> type = typeName();
        List<Integer> size = new ArrayList<>();
        if (tokens.accept("(")) {
            size.add(tokens.integer());
            if (tokens.accept(",")) {
                size.add(tokens.integer());
            }
            tokens.expect(")");
        }
        return new Cast(operand, type, size, at);
    }

    private Class<?> typeName() {
        int at = tokens.position();
        return TypeNames.resolve(tokens.dottedName("a type"), at);
    }

    private Expression extract() {
        Token first = tokens.word("a field such as 'year'");
        String field = first.key();
        if (tokens.accept("of")) {
            field += "of" + tokens.word("'week', 'month' or 'year'").key();
        }
        tokens.expect("from");
        return new Extract(field, expressions.expression(), first.at());
    }

    private Expression trim(int at) {
        Trim.Side side = Trim.Side.BOTH;
        boolean sided = (tokens.at("leading") || tokens.at("trailing") || tokens.at("both"))
                && !tokens.peek(1).is(".")
                && !tokens.peek(1).is(")");
        if (sided) {
            side = Trim.Side.valueOf(tokens.take().key().toUpperCase(Locale.ROOT));
        }
        if (tokens.accept("from")) {
            return new Trim(side, null, expressions.value(), at);
        }
        Expression first = expressions.value();
        return tokens.accept("from") ? new Trim(side, first, expressions.value(), at) : new Trim(side, null, first, at);
    }

    private Expression position(int at) {
        Expression sought = expressions.value();
        tokens.expect("in");
        return new Call("locate", List.of(sought, expressions.value()), false, at);
    }

    private Expression databaseCall(int at) {
        String name = tokens.peek().isWord()
                ? tokens.dottedName("a function name")
                : tokens.string("a function name in quotes");
        Class<?> type = tokens.accept("as") ? typeName() : null;
        return new DatabaseCall(name, tokens.accept(",") ? expressions.list() : List.of(), type, at);
    }

    private Expression plainCall(Token name) {
        boolean distinct = tokens.accept("distinct");
        List<Expression> arguments = new ArrayList<>();
        if (tokens.at("*")) {
            arguments.add(new Star(tokens.take().at()));
        } else if (!tokens.at(")")) {
            arguments.addAll(expressions.list());
        }
        if (name.is("format") && tokens.accept("as")) {
            arguments.add(expressions.value());
        }
        if (name.is("substring") && tokens.accept("from")) {
            arguments.add(expressions.value());
            if (tokens.accept("for")) {
                arguments.add(expressions.value());
            }
        }
        return new Call(name.text().toLowerCase(Locale.ROOT), arguments, distinct, name.at());
    }

    private Expression windowed(Expression function, int at) {
        List<Sort> withinGroup = List.of();
        if (tokens.accept("within", "group")) {
            tokens.expect("(");
            withinGroup = queries.orderBy();
            tokens.expect(")");
        }
        Expression filter = null;
        if (tokens.accept("filter", "(")) {
            tokens.expect("where");
            filter = expressions.expression();
            tokens.expect(")");
        }
        Window over = null;
        if (tokens.accept("over", "(")) {
            List<Expression> partition = tokens.accept("partition", "by") ? expressions.list() : List.of();
            over = new Window(partition, queries.orderBy(), frame());
            tokens.expect(")");
        }
        return withinGroup.isEmpty() && filter == null && over == null
                ? function
                : new Windowed(function, withinGroup, filter, over, at);
    }

    private String frame() {
        if (!tokens.at("rows") && !tokens.at("range")) {
            return "";
        }
        String unit = tokens.take().key();
        if (!tokens.accept("between")) {
            return unit + " " + frameBound();
        }
        String start = frameBound();
        tokens.expect("and");
        return unit + " between " + start + " and " + frameBound();
    }

    private String frameBound() {
        if (tokens.accept("current", "row")) {
            return "current row";
        }
        String distance = tokens.accept("unbounded") ? "unbounded" : String.valueOf(tokens.integer());
        if (!tokens.at("preceding") && !tokens.at("following")) {
            throw tokens.unexpected("'preceding' or 'following'");
        }
        return distance + " " + tokens.take().key();
    }
}
