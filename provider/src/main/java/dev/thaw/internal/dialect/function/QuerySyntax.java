package dev.thaw.internal.dialect.function;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.types.BasicType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The SQL standard's spelling, which each database overrides where it differs. Operands arrive as SQL that needs no
 * further brackets, and values leave in the same form.
 */
public abstract sealed class QuerySyntax permits H2Syntax, PostgreSqlSyntax, MySqlSyntax {
    /** The fields that {@link #formatTime} takes. */
    public static final List<String> TIME_PATTERNS = List.of("yyyy", "yy", "MM", "dd", "HH", "hh", "mm", "ss");

    QuerySyntax() {}

    public static QuerySyntax of(Dialect dialect) {
        return switch (dialect.product()) {
            case H2 -> new H2Syntax();
            case POSTGRESQL -> new PostgreSqlSyntax();
            case MYSQL, MARIADB -> new MySqlSyntax();
        };
    }

    /** A function of the query language, under the name that the specification or Hibernate gives it. */
    public String function(String name, List<String> arguments) {
        return switch (name) {
            case "concat" -> "(" + String.join("||", arguments) + ")";
            case "length" -> call("char_length", arguments);
            case "current_date", "localtime", "localtimestamp" -> name;
            case "current_instant" -> "current_timestamp";
            case "every" -> call("bool_and", arguments);
            case "any" -> call("bool_or", arguments);
            default -> call(name, arguments);
        };
    }

    public static String call(String name, List<String> arguments) {
        return name + "(" + String.join(",", arguments) + ")";
    }

    /** The field is year, quarter, month, week, day, hour, minute, second, dayofweek, dayofyear, epoch, date or time. */
    public String extract(String field, String operand) {
        return switch (field) {
            case "date", "time" -> "cast(" + operand + " as " + field + ")";
            default -> "extract(" + field + " from " + operand + ")";
        };
    }

    /** The unit is year, quarter, month, week, day, hour, minute or second. */
    public String addTime(String unit, String amount, String operand, boolean isDate) {
        return call("timestampadd", List.of(unit, amount, operand));
    }

    public String timeBetween(String unit, String from, String to) {
        return call("timestampdiff", List.of(unit, from, to));
    }

    public String truncateTime(String unit, String operand) {
        return "date_trunc('" + unit + "'," + operand + ")";
    }

    /** Each piece is one of the {@link #TIME_PATTERNS}, or punctuation that needs no escaping. */
    public String formatTime(String operand, List<String> pieces) {
        return "to_char(" + operand + ","
                + pattern(pieces, List.of("YYYY", "YY", "MM", "DD", "HH24", "HH12", "MI", "SS")) + ")";
    }

    static String pattern(List<String> pieces, List<String> spellings) {
        StringBuilder pattern = new StringBuilder("'");
        for (String piece : pieces) {
            pattern.append(TIME_PATTERNS.contains(piece) ? spellings.get(TIME_PATTERNS.indexOf(piece)) : piece);
        }
        return pattern.append('\'').toString();
    }

    /** The order is a whole order by clause with a space before it, or empty. */
    public String joinStrings(boolean distinct, String operand, String separator, String order) {
        return "listagg(" + (distinct ? "distinct " : "") + operand + "," + separator + ")"
                + (order.isEmpty() ? "" : " within group (" + order.strip() + ")");
    }

    /** Null if the database has no such type. The size is empty, a length, or a precision and a scale. */
    public @Nullable String cast(String operand, Class<?> type, List<Integer> size) {
        String name = typeName(type, size);
        return name == null ? null : "cast(" + operand + " as " + name + ")";
    }

    /** A null that a union takes to be of the given type. */
    public String typedNull(BasicType type, Dialect dialect) {
        return "null";
    }

    /** A placeholder that has its type where nothing around it says so. */
    public String typedParameter(String placeholder, Class<?> stored, List<Integer> size) {
        String cast = cast(placeholder, stored, size);
        return cast == null ? placeholder : cast;
    }

    @Nullable
    String typeName(Class<?> type, List<Integer> size) {
        if (type == String.class || type == Character.class) {
            return "varchar" + sized(size, type == Character.class ? "(1)" : "");
        }
        if (type == BigDecimal.class || type == BigInteger.class) {
            return "numeric" + sized(size, type == BigDecimal.class ? "(38,2)" : "(1000,0)");
        }
        if (type == Instant.class || type == OffsetDateTime.class || type == ZonedDateTime.class) {
            return "timestamp(6) with time zone";
        }
        if (type == LocalDateTime.class || type == Timestamp.class) {
            return "timestamp(6)";
        }
        if (type == LocalDate.class || type == java.sql.Date.class) {
            return "date";
        }
        if (type == LocalTime.class || type == Time.class) {
            return "time(6)";
        }
        return switch (type.getName()) {
            case "java.lang.Integer" -> "integer";
            case "java.lang.Long" -> "bigint";
            case "java.lang.Short", "java.lang.Byte" -> "smallint";
            case "java.lang.Float" -> "real";
            case "java.lang.Double" -> "double precision";
            case "java.lang.Boolean" -> "boolean";
            case "java.util.UUID" -> "uuid";
            case "java.time.OffsetTime" -> "time(6) with time zone";
            default -> null;
        };
    }

    static String sized(List<Integer> size, String otherwise) {
        return size.isEmpty() ? otherwise : "(" + size.get(0) + (size.size() > 1 ? "," + size.get(1) : "") + ")";
    }

    /** Counts the distinct rows of several values. Those whose first value is null do not count. */
    public String countDistinct(List<String> values) {
        return "count(distinct (" + String.join(",", values) + ")) filter (where " + values.get(0) + " is not null)";
    }

    public String divideWhole() {
        return "/";
    }

    /** An average with the digits of a double, whatever the operand's type. */
    public String averageOperand(String operand) {
        return operand;
    }

    /** With no escape character, none applies: a backslash is plain text. */
    public String like(String operand, String pattern, @Nullable String escape, boolean ignoreCase) {
        return operand + (ignoreCase ? " ilike " : " like ") + pattern + " escape " + (escape == null ? "''" : escape);
    }

    public String distinctFrom(String left, String right) {
        return left + " is distinct from " + right;
    }

    /** One term of an order by clause. The key is the expression, or a label for it. */
    public String sort(String key, String expression, boolean descending, @Nullable Boolean nullsFirst) {
        return key
                + (descending ? " desc" : "")
                + (nullsFirst == null ? "" : nullsFirst ? " nulls first" : " nulls last");
    }

    /** A subquery with a limit, in brackets, in the form that {@code IN}, {@code ANY} and {@code ALL} accept. */
    public String limitedRows(String subquery, String alias) {
        return subquery;
    }

    /** A delete statement up to its where clause. */
    public String deleteFrom(String table, String alias) {
        return "delete from " + table + " " + alias;
    }

    /** The from clause of a select that reads no table, with a space before it. */
    public String fromNothing() {
        return "";
    }

    public boolean hasFullJoin() {
        return false;
    }

    /** Whether {@code INTERSECT ALL} and {@code EXCEPT ALL} exist. */
    public boolean hasBagOperations() {
        return true;
    }

    /** Whether an update or delete sees only the rows as they were, in its subqueries and in later assignments. */
    public boolean writesFromSnapshot() {
        return true;
    }

    /** The most elements that an array parameter takes, or zero if a list of any length can be bound one by one. */
    public abstract int largestArray();

    /** The name that {@code createArrayOf} takes, or null if there are no arrays of that class. */
    public @Nullable String arrayElementType(Class<?> stored) {
        String name =
                stored == BigDecimal.class || stored == BigInteger.class ? "numeric" : typeName(stored, List.of());
        return name == null ? null : name.replace("(6)", "").replace("(1)", "");
    }

    /** What follows a value or a row to say that it is in the array parameters, of which each column has one. */
    public String inArrays(List<String> elementTypes) {
        if (elementTypes.size() == 1) {
            return "=any(?)";
        }
        StringJoiner arrays = new StringJoiner(",", " in (select * from unnest(", "))");
        for (String type : elementTypes) {
            arrays.add("cast(? as " + type + " array)");
        }
        return arrays.toString();
    }
}
