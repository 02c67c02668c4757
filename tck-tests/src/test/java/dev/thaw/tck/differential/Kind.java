package dev.thaw.tck.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The types of the generated expressions. The entity kinds know their attributes. */
enum Kind {
    INTEGER,
    LONG,
    DECIMAL,
    DOUBLE,
    TEXT,
    DATE,
    MOMENT,
    BOOLEAN,
    /** A boolean with a converter. */
    FLAG,
    LEVEL,
    SHIFT,
    DEPARTMENT,
    EMPLOYEE,
    PROJECT,
    RESEARCH,
    PRODUCT,
    TASK,
    BUG;

    static final List<Kind> NUMBERS = List.of(INTEGER, LONG, DECIMAL, DOUBLE);
    static final List<Kind> ORDERED = List.of(INTEGER, INTEGER, LONG, DECIMAL, DOUBLE, TEXT, TEXT, DATE, MOMENT);

    static final List<Kind> ENTITIES =
            List.of(EMPLOYEE, EMPLOYEE, EMPLOYEE, DEPARTMENT, PROJECT, RESEARCH, PRODUCT, TASK, BUG);

    /** A path or a variable, with the kind of its value or of its elements. */
    record Typed(String text, Kind kind) {}

    boolean isEntity() {
        return compareTo(DEPARTMENT) >= 0;
    }

    String entityName() {
        return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }

    List<Kind> subtypes() {
        return switch (this) {
            case PROJECT -> List.of(RESEARCH, PRODUCT);
            case TASK -> List.of(BUG);
            default -> List.of();
        };
    }

    List<Typed> attributes() {
        String own = switch (this) {
            case DEPARTMENT -> "budget:DECIMAL parent:DEPARTMENT";
            case EMPLOYEE ->
                "nickname:TEXT age:INTEGER grade:INTEGER salary:DECIMAL rating:DOUBLE active:BOOLEAN"
                        + " remote:FLAG seniority:LEVEL shift:SHIFT hired:DATE lastSeen:MOMENT address.city:TEXT"
                        + " address.zip:INTEGER department:DEPARTMENT mentor:EMPLOYEE";
            case RESEARCH -> "topic:TEXT";
            case PRODUCT -> "price:INTEGER owner:EMPLOYEE";
            case TASK -> "hours:INTEGER project:PROJECT";
            case BUG -> "hours:INTEGER project:PROJECT severity:INTEGER";
            default -> "";
        };
        return isEntity() ? parse("id:LONG name:TEXT " + own) : List.of();
    }

    List<Typed> collections() {
        return switch (this) {
            case DEPARTMENT -> parse("employees:EMPLOYEE");
            case EMPLOYEE -> parse("projects:PROJECT skills:TEXT awards:TEXT scores:INTEGER");
            case PROJECT, RESEARCH, PRODUCT -> parse("tasks:TASK members:EMPLOYEE");
            default -> List.of();
        };
    }

    private static List<Typed> parse(String attributes) {
        return Arrays.stream(attributes.split(" "))
                .map(attribute -> attribute.split(":"))
                .map(parts -> new Typed(parts[0], valueOf(parts[1])))
                .toList();
    }
}
