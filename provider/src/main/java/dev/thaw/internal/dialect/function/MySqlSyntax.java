package dev.thaw.internal.dialect.function;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The spellings that MySQL 8 and MariaDB share. None depends on whether the server treats backslashes as escapes. */
final class MySqlSyntax extends QuerySyntax {
    @Override
    public String function(String name, List<String> arguments) {
        return switch (name) {
            case "concat" -> call(name, arguments);
            case "localtime" -> "current_time(6)";
            case "localtimestamp" -> "current_timestamp(6)";
            // Instants are stored in UTC, in columns that have no zone.
            case "current_instant" -> "utc_timestamp(6)";
            case "truncate" -> call(name, arguments.size() == 1 ? List.of(arguments.get(0), "0") : arguments);
            case "every" -> call("min", arguments);
            case "any" -> call("max", arguments);
            case "chr" -> "char(" + arguments.get(0) + " using utf8mb4)";
            default -> super.function(name, arguments);
        };
    }

    @Override
    public String extract(String field, String operand) {
        List<String> argument = List.of(operand);
        return switch (field) {
            case "week" -> call("weekofyear", argument);
            case "second" -> "(" + call(field, argument) + "+" + call("microsecond", argument) + "*0.000001)";
            case "epoch" -> "timestampdiff(second,'1970-01-01'," + operand + ")";
            default -> call(field, argument);
        };
    }

    @Override
    public String truncateTime(String unit, String operand) {
        // A Monday, so that weeks start right as well.
        String origin = "timestamp '0001-01-01 00:00:00'";
        return addTime(unit, timeBetween(unit, origin, operand), origin, false);
    }

    @Override
    public String formatTime(String operand, List<String> pieces) {
        return call(
                "date_format",
                List.of(operand, pattern(pieces, List.of("%Y", "%y", "%m", "%d", "%H", "%h", "%i", "%s"))));
    }

    @Override
    public String joinStrings(boolean distinct, String operand, String separator, String order) {
        return "group_concat(" + (distinct ? "distinct " : "") + operand + order + " separator " + separator + ")";
    }

    @Override
    public @Nullable String cast(String operand, Class<?> type, List<Integer> size) {
        return type == Boolean.class
                ? "(lower(" + operand + ") in ('1','true','t','y'))"
                : super.cast(operand, type, size);
    }

    /** Text and numbers keep the type they are bound with, and a cast would give text the connection's collation. */
    @Override
    public String typedParameter(String placeholder, Class<?> stored, List<Integer> size) {
        String name = typeName(stored, size);
        return name != null && (name.startsWith("date") || name.startsWith("time"))
                ? "cast(" + placeholder + " as " + name + ")"
                : placeholder;
    }

    @Override
    @Nullable
    String typeName(Class<?> type, List<Integer> size) {
        if (type == byte[].class) {
            return "binary";
        }
        String standard = super.typeName(type, size);
        if (standard == null) {
            return null;
        }
        int bracket = standard.indexOf('(');
        return switch (bracket < 0 ? standard : standard.substring(0, bracket)) {
            case "varchar" -> standard.substring("var".length());
            case "numeric" -> "decimal" + sized(size, type == BigDecimal.class ? "(38,2)" : "(65,0)");
            case "integer", "bigint", "smallint" -> "signed";
            case "real" -> "float";
            case "double precision" -> "double";
            case "timestamp" -> "datetime(6)";
            case "time" -> "time(6)";
            case "date" -> standard;
            default -> null;
        };
    }

    @Override
    public String countDistinct(List<String> values) {
        return "count(distinct " + String.join(",", values) + ")";
    }

    @Override
    public String divideWhole() {
        return " div ";
    }

    @Override
    public String averageOperand(String operand) {
        return operand + "+0e0";
    }

    /** An empty escape means a backslash here, so another character takes the role and is itself escaped. */
    @Override
    public String like(String operand, String pattern, @Nullable String escape, boolean ignoreCase) {
        String wanted = ignoreCase ? "lower(" + pattern + ")" : pattern;
        return (ignoreCase ? "lower(" + operand + ")" : operand) + " like "
                + (escape == null ? "replace(" + wanted + ",'!','!!') escape '!'" : wanted + " escape " + escape);
    }

    @Override
    public String distinctFrom(String left, String right) {
        return "not (" + left + "<=>" + right + ")";
    }

    @Override
    public String sort(String key, String expression, boolean descending, @Nullable Boolean nullsFirst) {
        String term = super.sort(key, expression, descending, null);
        // Null is the least value.
        return nullsFirst == null || nullsFirst != descending
                ? term
                : "(" + expression + " is null)" + (nullsFirst ? " desc," : ",") + term;
    }

    @Override
    public String limitedRows(String subquery, String alias) {
        return "(select * from " + subquery + " " + alias + ")";
    }

    @Override
    public String deleteFrom(String table, String alias) {
        return "delete " + alias + " from " + table + " " + alias;
    }

    @Override
    public String fromNothing() {
        return " from dual";
    }

    @Override
    public boolean writesFromSnapshot() {
        return false;
    }

    /** The drivers fill in parameters themselves when the server cannot take that many. */
    @Override
    public int largestArray() {
        return 0;
    }
}
