package dev.thaw.internal.dialect.function;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** H2 follows the standard in most things. */
final class H2Syntax extends QuerySyntax {
    private static final int LARGEST_ARRAY = 65_536;

    @Override
    public String function(String name, List<String> arguments) {
        return switch (name) {
            case "localtime" -> "localtime(6)";
            case "truncate" -> call("trunc", arguments);
            default -> super.function(name, arguments);
        };
    }

    @Override
    public String extract(String field, String operand) {
        return switch (field) {
            case "week" -> super.extract("iso_week", operand);
            case "dayofweek" -> "(mod(" + super.extract("iso_day_of_week", operand) + ",7)+1)";
            case "dayofyear" -> super.extract("day_of_year", operand);
            case "second" ->
                "(" + super.extract(field, operand) + "+" + super.extract("nanosecond", operand) + "*0.000000001)";
            default -> super.extract(field, operand);
        };
    }

    @Override
    public String addTime(String unit, String amount, String operand, boolean isDate) {
        return call("dateadd", List.of(unit, amount, operand));
    }

    @Override
    public String truncateTime(String unit, String operand) {
        return super.truncateTime(unit.equals("week") ? "iso_week" : unit, operand);
    }

    @Override
    public String timeBetween(String unit, String from, String to) {
        return call("datediff", List.of(unit, from, to));
    }

    @Override
    @Nullable
    String typeName(Class<?> type, List<Integer> size) {
        return type == byte[].class ? "varbinary" : super.typeName(type, size);
    }

    @Override
    public @Nullable String arrayElementType(Class<?> stored) {
        if (stored == BigDecimal.class) {
            return "decfloat";
        }
        String name = typeName(stored, List.of());
        return name == null ? null : name.replace("(6)", "(9)");
    }

    @Override
    public boolean hasBagOperations() {
        return false;
    }

    @Override
    public int largestArray() {
        return LARGEST_ARRAY;
    }
}
