package dev.thaw.internal.query.plan;

import dev.thaw.internal.dialect.function.QuerySyntax;
import dev.thaw.internal.query.plan.Term.Scalar;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Call;
import dev.thaw.internal.query.tree.Expression.Literal;
import dev.thaw.internal.query.tree.Expression.Word;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.support.Suggestions;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Translates the functions of dates and times. */
final class TimeFunctions {
    private static final List<String> FIELDS = List.of(
            "year",
            "quarter",
            "month",
            "week",
            "day",
            "hour",
            "minute",
            "second",
            "dayofweek",
            "dayofyear",
            "epoch",
            "date",
            "time");
    private static final List<String> UNITS = FIELDS.subList(0, 8);

    private final Translation t;

    TimeFunctions(Translation t) {
        this.t = t;
    }

    /** Null if the call is of no such function. */
    @Nullable
    Scalar call(Call call, @Nullable Term wanted) {
        String name = call.name();
        boolean zoned = wanted instanceof Scalar scalar && Coercions.isZoned(scalar.javaType());
        return switch (name) {
            case "current_date", "curdate" -> now(call, "current_date", java.sql.Date.class);
            case "local_date" -> now(call, "current_date", LocalDate.class);
            case "current_time" -> now(call, "localtime", Time.class);
            case "local_time" -> now(call, "localtime", LocalTime.class);
            case "current_timestamp", "current_datetime", "now", "sysdate" ->
                zoned ? now(call, "current_instant", Instant.class) : now(call, "localtimestamp", Timestamp.class);
            case "local_datetime", "local_timestamp" -> now(call, "localtimestamp", LocalDateTime.class);
            case "current_instant" -> now(call, name, Instant.class);
            case "offset_datetime" -> now(call, "current_instant", OffsetDateTime.class);
            case "year",
                    "quarter",
                    "month",
                    "week",
                    "day",
                    "hour",
                    "minute",
                    "second",
                    "dayofweek",
                    "dayofyear",
                    "dayofmonth" -> extract(name, Functions.only(call), Float.class, call.at());
            case "date", "time" ->
                new Scalar(
                        extract(name, Functions.only(call), Float.class, call.at())
                                .sql(),
                        t.type(name.equals("date") ? java.sql.Date.class : Time.class),
                        true);
            case "timestampadd", "dateadd" -> call.arguments().size() == 3 ? add(call) : null;
            case "timestampdiff", "datediff" -> call.arguments().size() == 3 ? difference(call) : null;
            case "trunc", "truncate" -> truncate(call);
            case "format" ->
                call.arguments().size() == 2
                                && call.arguments().get(1) instanceof Literal pattern
                                && pattern.value() instanceof String text
                        ? format(call.arguments().get(0), text, pattern.at())
                        : null;
            default -> null;
        };
    }

    private Scalar now(Call call, String name, Class<?> type) {
        // An argument is a precision, and the most that the database has will do.
        Functions.arguments(call, 0, 1);
        return new Scalar(t.syntax.function(name, List.of()), t.type(type), true);
    }

    Scalar extract(String name, Expression operand, Class<?> secondsType, int at) {
        String field = name.equals("dayofmonth") ? "day" : name.equals("weekofyear") ? "week" : name.replace("_", "");
        if (!FIELDS.contains(field)) {
            throw new InvalidQueryException(
                    "There is no field '" + name + "' to extract." + Suggestions.didYouMean(name, FIELDS), at);
        }
        String sql = t.syntax.extract(field, moment(operand).sql());
        return switch (field) {
            case "date" -> new Scalar(sql, t.type(LocalDate.class), true);
            case "time" -> new Scalar(sql, t.type(LocalTime.class), true);
            case "second" -> new Scalar(sql, t.type(secondsType), true);
            default -> t.scalar(sql, field.equals("epoch") ? Long.class : Integer.class);
        };
    }

    private Scalar moment(Expression operand) {
        Scalar moment = t.expressions.scalar(operand, null, Family.TIME);
        return moment.isNull()
                ? new Scalar(
                        t.expressions
                                .cast(moment, LocalDateTime.class, List.of(), operand.at())
                                .sql(),
                        null)
                : moment;
    }

    private static String unit(Expression unit) {
        String name = unit instanceof Word word
                ? word.text()
                : unit instanceof Literal literal ? String.valueOf(literal.value()) : "";
        String known = name.toLowerCase(Locale.ROOT);
        if (!UNITS.contains(known)) {
            throw new InvalidQueryException("Expected a unit: " + String.join(", ", UNITS) + ".", unit.at());
        }
        return known;
    }

    private Scalar add(Call call) {
        String unit = unit(call.arguments().get(0));
        String amount = t.expressions
                .scalar(call.arguments().get(1), null, Family.NUMBER)
                .sql();
        Scalar operand = moment(call.arguments().get(2));
        boolean isDate = operand.type() != null && operand.type().storedType() == LocalDate.class;
        if (isDate && UNITS.indexOf(unit) > UNITS.indexOf("day")) {
            operand = t.expressions.cast(operand, LocalDateTime.class, List.of(), call.at());
            isDate = false;
        }
        return new Scalar(t.syntax.addTime(unit, amount, operand.sql(), isDate), operand.type(), operand.weak());
    }

    private Scalar difference(Call call) {
        List<Expression> arguments = call.arguments();
        String sql = t.syntax.timeBetween(
                unit(arguments.get(0)),
                moment(arguments.get(1)).sql(),
                moment(arguments.get(2)).sql());
        return new Scalar(sql, t.type(Long.class), true);
    }

    /** The number function of this name has had its turn, so the second argument is a unit. */
    private Scalar truncate(Call call) {
        Scalar operand = moment(call.arguments().get(0));
        String sql = t.syntax.truncateTime(unit(call.arguments().get(1)), operand.sql());
        boolean isDate = operand.type() != null && operand.type().storedType() == LocalDate.class;
        return new Scalar(isDate ? t.syntax.extract("date", sql) : sql, operand.type(), operand.weak());
    }

    /** The pattern is that of {@code DateTimeFormatter}, with the numeric fields alone. */
    private Scalar format(Expression operand, String pattern, int at) {
        List<String> pieces = new ArrayList<>();
        for (int start = 0, end = 1; start < pattern.length(); start = end++) {
            while (end < pattern.length() && pattern.charAt(end) == pattern.charAt(start)) {
                end++;
            }
            String piece = pattern.substring(start, end);
            if (!QuerySyntax.TIME_PATTERNS.contains(piece) && " -/:.,_".indexOf(piece.charAt(0)) < 0) {
                throw new InvalidQueryException(
                        "A format is made of " + String.join(", ", QuerySyntax.TIME_PATTERNS)
                                + " and punctuation, not '" + piece + "'.",
                        at);
            }
            pieces.add(piece);
        }
        return t.scalar(t.syntax.formatTime(moment(operand).sql(), pieces), String.class);
    }
}
