package dev.thaw.tck.differential;

import dev.thaw.tck.differential.Kind.Typed;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes conditions. */
final class Conditions {
    private final Choices choose;
    private final Expressions expressions;
    private final QueryGenerator queries;

    Conditions(Choices choose, Expressions expressions, QueryGenerator queries) {
        this.choose = choose;
        this.expressions = expressions;
        this.queries = queries;
    }

    String condition(int depth) {
        int next = depth - 1;
        return switch (depth <= 0 ? -1 : choose.below(10)) {
            case 0 -> condition(next) + " and " + condition(next);
            case 1, 2 -> condition(next) + " or " + condition(next);
            case 3 -> "(" + condition(next) + " or " + condition(next) + ") and " + condition(next);
            case 4 -> "not (" + condition(next) + ")";
            case 5, 6 -> withSubquery(next);
            default -> simple(Math.max(next, 0));
        };
    }

    String comparator(Kind kind) {
        return Kind.ORDERED.contains(kind)
                ? choose.of(" = ", " <> ", " < ", " <= ", " > ", " >= ")
                : choose.of(" = ", " <> ");
    }

    private String simple(int depth) {
        Typed path = choose.of(choose.paths());
        Kind kind = path.kind();
        if (choose.oneIn(7) && !choose.collections().isEmpty()) {
            return onCollection(choose.of(choose.collections()));
        }
        if (kind.isEntity()) {
            return onEntity(path);
        }
        String value = choose.oneIn(2) ? path.text() : expressions.value(kind, depth + 1);
        return switch (choose.below(7)) {
            case 0 -> path.text() + " is" + not() + " null";
            case 1 -> path.text() + not() + " in " + list(kind);
            case 2 ->
                Kind.ORDERED.contains(kind)
                        ? value + not() + " between " + expressions.constant(kind) + " and "
                                + expressions.operand(kind, depth)
                        : compare(value, kind, depth);
            case 3 ->
                expressions.value(Kind.TEXT, depth) + not() + " like "
                        + choose.of("'a%'", "'%a%'", "'_e%'", "'%!%' escape '!'", "'a\\_%' escape '\\'", "'%''%'");
            default -> compare(value, kind, depth);
        };
    }

    private String compare(String value, Kind kind, int depth) {
        if (Kind.NUMBERS.contains(kind) && choose.oneIn(4)) {
            return value + comparator(kind) + expressions.value(choose.of(Kind.NUMBERS), depth);
        }
        return value + comparator(kind) + expressions.operand(kind, depth);
    }

    private String list(Kind kind) {
        int size = 1 + choose.below(4);
        if (choose.binds && choose.oneIn(3)) {
            return choose.bind(Stream.generate(() -> expressions.sample(kind))
                    .limit(size - 1L)
                    .toList());
        }
        return Stream.generate(() -> expressions.constant(kind))
                .limit(size)
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private String onCollection(Typed collection) {
        List<Typed> elements = choose.paths(collection.kind());
        if (choose.oneIn(2) || collection.text().endsWith(".scores")) {
            return collection.text() + " is" + not() + " empty";
        }
        String element =
                choose.oneIn(2) && !elements.isEmpty() ? choose.of(elements).text() : instance(collection.kind());
        if (element == null) {
            return collection.text() + " is empty";
        }
        String not = not();
        String test = element + not + " member of " + collection.text();
        if (element.startsWith(":")) {
            return test;
        }
        // For a null element Hibernate drops the row or answers false, where the specification says unknown.
        String id = collection.kind().isEntity() ? ".id" : "";
        String each = choose.privateVariable();
        return choose.either(
                test,
                element + id + not + " in (select " + each + id + " from " + collection.text() + " " + each + ")");
    }

    private String onEntity(Typed path) {
        List<Kind> subtypes = path.kind().subtypes();
        boolean variable = !path.text().contains(".");
        if (variable && !subtypes.isEmpty() && !choose.oneIn(3)) {
            return onType(path, choose.of(subtypes));
        }
        if (!variable && choose.oneIn(3)) {
            return path.text() + " is" + not() + " null";
        }
        List<Typed> others = choose.paths(path.kind());
        String other = choose.binds && choose.oneIn(2)
                ? instance(path.kind())
                : others.isEmpty() ? path.text() : choose.of(others).text();
        return path.text() + comparator(path.kind()) + other;
    }

    /** Hibernate drops the tables of the subtypes that a test names, even under OR and NOT, so it is asked by id. */
    private String onType(Typed variable, Kind subtype) {
        String type = "type(" + variable.text() + ")";
        boolean negated = choose.oneIn(3);
        String not = negated ? "not " : "";
        if (choose.oneIn(2)) {
            return choose.either(
                    type + (negated ? " <> " : " = ") + subtype.entityName(), not + isA(variable, subtype));
        }
        List<Kind> others = variable.kind().subtypes().stream()
                .filter(other -> other != subtype)
                .toList();
        String equivalent =
                others.isEmpty() ? isA(variable, variable.kind()) : "(not " + isA(variable, others.get(0)) + ")";
        return choose.either(
                type + " " + not + "in (" + variable.kind().entityName() + ", " + subtype.entityName() + ")",
                not + equivalent);
    }

    private String isA(Typed variable, Kind kind) {
        String each = choose.privateVariable();
        return "(" + variable.text() + ".id in (select " + each + ".id from " + kind.entityName() + " " + each + "))";
    }

    /** Null where only a parameter would do and none may be used. */
    private String instance(Kind kind) {
        if (!kind.isEntity()) {
            return expressions.constant(kind);
        }
        return choose.binds ? choose.bind(expressions.sample(kind)) : null;
    }

    private String withSubquery(int depth) {
        int form = choose.below(4);
        Typed subquery = queries.subquery(depth, form == 0);
        Kind kind = subquery.kind();
        List<Typed> paths = choose.paths(kind);
        if (form == 1 || (paths.isEmpty() && form != 0)) {
            return (choose.oneIn(2) ? "not " : "") + "exists " + subquery.text();
        }
        return switch (form) {
            case 0 -> subquery.text() + comparator(kind) + expressions.operand(kind, 0);
            case 2 -> choose.comparable(choose.of(paths)) + not() + " in " + subquery.text();
            default ->
                choose.comparable(choose.of(paths))
                        + comparator(kind)
                        + choose.of("all ", "any ", "some ")
                        + subquery.text();
        };
    }

    private String not() {
        return choose.oneIn(3) ? " not" : "";
    }
}
