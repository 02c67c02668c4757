package dev.thaw.internal.dialect.function;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.types.BasicType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's spellings. */
final class PostgreSqlSyntax extends QuerySyntax {
    @Override
    public String function(String name, List<String> arguments) {
        return switch (name) {
            case "locate" -> locate(arguments);
            // Only the numeric versions take a number of places or a base.
            case "round", "truncate" -> call(name.equals("round") ? name : "trunc", numeric(arguments, 1));
            case "log" -> call(name, numeric(arguments, arguments.size()));
            case "rand" -> "random()";
            default -> super.function(name, arguments);
        };
    }

    private static List<String> numeric(List<String> arguments, int count) {
        List<String> cast = new ArrayList<>(arguments);
        for (int i = 0; i < count; i++) {
            cast.set(i, "cast(" + arguments.get(i) + " as numeric)");
        }
        return cast;
    }

    private static String locate(List<String> arguments) {
        if (arguments.size() == 2) {
            return "strpos(" + arguments.get(1) + "," + arguments.get(0) + ")";
        }
        String start = arguments.get(2);
        String found = "strpos(substring(" + arguments.get(1) + "," + start + ")," + arguments.get(0) + ")";
        return "case " + found + " when 0 then 0 else " + found + "+" + start + "-1 end";
    }

    @Override
    public String extract(String field, String operand) {
        return switch (field) {
            case "date", "time", "second" -> super.extract(field, operand);
            case "epoch" -> "cast(floor(" + super.extract(field, operand) + ") as bigint)";
            case "dayofweek" -> "(" + extract("dow", operand) + "+1)";
            case "dayofyear" -> extract("doy", operand);
            default -> "cast(" + super.extract(field, operand) + " as integer)";
        };
    }

    @Override
    public String addTime(String unit, String amount, String operand, boolean isDate) {
        String sum = "(" + operand + "+" + amount + "*interval '" + (unit.equals("quarter") ? "3 month" : "1 " + unit)
                + "')";
        return isDate ? "cast(" + sum + " as date)" : sum;
    }

    @Override
    public String timeBetween(String unit, String from, String to) {
        String start = "cast(" + from + " as timestamp)";
        String end = "cast(" + to + " as timestamp)";
        String age = "age(" + end + "," + start + ")";
        String months = "(extract(year from " + age + ")*12+extract(month from " + age + "))";
        String seconds = "extract(epoch from " + end + "-" + start + ")";
        String count = switch (unit) {
            case "year" -> months + "/12";
            case "quarter" -> months + "/3";
            case "month" -> months;
            case "week" -> seconds + "/604800";
            case "day" -> seconds + "/86400";
            case "hour" -> seconds + "/3600";
            case "minute" -> seconds + "/60";
            default -> seconds;
        };
        return "cast(trunc(" + count + ") as bigint)";
    }

    @Override
    public String joinStrings(boolean distinct, String operand, String separator, String order) {
        return "string_agg(" + (distinct ? "distinct " : "") + operand + "," + separator + order + ")";
    }

    @Override
    public String typedParameter(String placeholder, Class<?> stored, List<Integer> size) {
        return stored == BigDecimal.class
                ? "cast(" + placeholder + " as numeric)"
                : super.typedParameter(placeholder, stored, size);
    }

    @Override
    @Nullable
    String typeName(Class<?> type, List<Integer> size) {
        return type == byte[].class ? "bytea" : super.typeName(type, size);
    }

    @Override
    public String typedNull(BasicType type, Dialect dialect) {
        return "cast(null as " + dialect.ddl().typeName(type) + ")";
    }

    @Override
    public boolean hasFullJoin() {
        return true;
    }

    @Override
    public int largestArray() {
        return Integer.MAX_VALUE;
    }
}
