package dev.thaw.tck.differential;

import dev.thaw.tck.criteria.Company.Bug;
import dev.thaw.tck.criteria.Company.Department;
import dev.thaw.tck.criteria.Company.Employee;
import dev.thaw.tck.criteria.Company.Level;
import dev.thaw.tck.criteria.Company.Product;
import dev.thaw.tck.criteria.Company.Project;
import dev.thaw.tck.criteria.Company.Research;
import dev.thaw.tck.criteria.Company.Shift;
import dev.thaw.tck.criteria.Company.Task;
import dev.thaw.tck.criteria.CompanyData;
import dev.thaw.tck.differential.Kind.Typed;
import java.math.BigDecimal;
import java.util.List;

/** Writes values. They stay small, and never divide by zero, so that no query fails for its data. */
final class Expressions {
    private final Choices choose;
    private final QueryGenerator queries;

    Expressions(Choices choose, QueryGenerator queries) {
        this.choose = choose;
        this.queries = queries;
    }

    /** An expression that depends on the row wherever the variables allow it. */
    String value(Kind kind, int depth) {
        if (depth <= 0 || !Kind.ORDERED.contains(kind) || choose.oneIn(3)) {
            List<Typed> paths = choose.paths(kind);
            return paths.isEmpty() ? literal(kind) : choose.of(paths).text();
        }
        int next = depth - 1;
        return switch (choose.below(12)) {
            case 0 -> "coalesce(" + value(kind, next) + ", " + valueOrLiteral(kind, next) + ")";
            case 1 -> "nullif(" + value(kind, next) + ", " + valueOrLiteral(kind, next) + ")";
            case 2 ->
                "case when " + queries.conditions.condition(next) + " then " + value(kind, next) + " else "
                        + valueOrLiteral(kind, next) + " end";
            case 3 ->
                "case " + value(Kind.INTEGER, 0) + " when " + literal(Kind.INTEGER) + " then " + value(kind, next)
                        + " else " + literal(kind) + " end";
            default -> function(kind, next);
        };
    }

    /** The other side of a comparison: a value, a literal or a parameter. */
    String operand(Kind kind, int depth) {
        return choose.oneIn(3) && !choose.paths(kind).isEmpty() && !kind.isEntity()
                ? value(kind, depth)
                : constant(kind);
    }

    String constant(Kind kind) {
        return choose.binds && choose.oneIn(2) ? choose.bind(sample(kind)) : literal(kind);
    }

    String literal(Kind kind) {
        Object value = sample(kind);
        return switch (kind) {
            case LONG -> value + "L";
            case DECIMAL -> value + "BD";
            case DOUBLE -> value + "D";
            case TEXT -> "'" + value.toString().replace("'", "''") + "'";
            case DATE -> "{d '" + value + "'}";
            case MOMENT -> "{ts '" + value.toString().replace('T', ' ') + ":00'}";
            case LEVEL, SHIFT -> value.getClass().getName() + "." + value;
            default -> value.toString();
        };
    }

    Object sample(Kind kind) {
        return switch (kind) {
            case INTEGER -> choose.below(9);
            case LONG -> (long) choose.below(12);
            case DECIMAL -> BigDecimal.valueOf(choose.below(40) * 25L, 2);
            case DOUBLE -> choose.below(20) / 4.0;
            case TEXT -> choose.of(CompanyData.WORDS);
            case DATE -> CompanyData.date(choose.random);
            case MOMENT -> CompanyData.date(choose.random).atTime(12, 30);
            case BOOLEAN, FLAG -> choose.oneIn(2);
            case LEVEL -> choose.of(List.of(Level.values()));
            case SHIFT -> choose.of(List.of(Shift.values()));
            case DEPARTMENT -> new GeneratedQuery.Reference(Department.class, 1L + choose.below(5));
            case EMPLOYEE -> new GeneratedQuery.Reference(Employee.class, 1L + choose.below(14));
            case PROJECT -> new GeneratedQuery.Reference(Project.class, 1L + choose.below(7));
            case RESEARCH -> new GeneratedQuery.Reference(Research.class, 1L + 3L * choose.below(3));
            case PRODUCT -> new GeneratedQuery.Reference(Product.class, 2L + 3L * choose.below(2));
            case TASK -> new GeneratedQuery.Reference(Task.class, 1L + choose.below(10));
            case BUG -> new GeneratedQuery.Reference(Bug.class, 3L + 3L * choose.below(3));
        };
    }

    /** An aggregate of the variables of the innermost query. */
    Typed aggregate() {
        List<Typed> enclosing = choose.scope.subList(0, choose.outer);
        List<Typed> hidden = List.copyOf(enclosing);
        enclosing.clear();
        choose.outer = 0;
        Typed aggregate = aggregateOf(choose.of(choose.paths()));
        choose.scope.addAll(0, hidden);
        choose.outer = hidden.size();
        return aggregate;
    }

    private Typed aggregateOf(Typed path) {
        Kind kind = path.kind();
        String distinct = choose.oneIn(4) ? "distinct " : "";
        if (!Kind.ORDERED.contains(kind) || choose.oneIn(4)) {
            return new Typed("count(" + distinct + path.text() + ")", Kind.LONG);
        }
        if (!Kind.NUMBERS.contains(kind) || choose.oneIn(3)) {
            return new Typed(choose.of("min(", "max(") + path.text() + ")", kind);
        }
        // Left to itself, MySQL gives an average of exact numbers only four more digits.
        String averaged = choose.either(path.text(), "cast(" + path.text() + " as Double)");
        return choose.oneIn(3)
                ? new Typed("avg(" + distinct + averaged + ")", Kind.DOUBLE)
                : new Typed("sum(" + distinct + path.text() + ")", kind == Kind.INTEGER ? Kind.LONG : kind);
    }

    private String valueOrLiteral(Kind kind, int depth) {
        return choose.oneIn(2) ? value(kind, depth) : literal(kind);
    }

    private String function(Kind kind, int depth) {
        if (Kind.NUMBERS.contains(kind) && choose.oneIn(2)) {
            return arithmetic(kind, depth);
        }
        return switch (kind) {
            case INTEGER -> integer(depth);
            case LONG -> "cast(cast(" + value(Kind.INTEGER, depth) + " as String) as Long)";
            case DECIMAL ->
                choose.oneIn(2)
                        ? "round(" + value(kind, depth) + ", 1)"
                        : choose.of("floor(", "ceiling(") + value(kind, depth) + ")";
            case DOUBLE ->
                choose.oneIn(2)
                        ? "sqrt(abs(" + value(choose.of(Kind.NUMBERS), depth) + "))"
                        : "power(" + value(Kind.INTEGER, 0) + ", 2)";
            case TEXT -> text(depth);
            case DATE -> "extract(date from " + value(Kind.MOMENT, depth) + ")";
            default -> value(kind, 0);
        };
    }

    private String arithmetic(Kind kind, int depth) {
        Kind narrower = choose.oneIn(2) ? kind : Kind.INTEGER;
        String left = value(kind, depth);
        return switch (choose.below(6)) {
            case 0 -> "abs(" + left + ")";
            case 1 -> "-(" + left + ")";
            case 2 -> "(" + left + ") * " + literal(narrower);
            case 3 -> valueOrLiteral(narrower, depth) + " - (" + left + ")";
            default -> left + choose.of(" + ", " - ") + valueOrLiteral(narrower, depth);
        };
    }

    private String integer(int depth) {
        List<Typed> collections = choose.collections();
        return switch (choose.below(collections.isEmpty() ? 6 : 8)) {
            case 0 -> "length(" + value(Kind.TEXT, depth) + ")";
            case 1 -> "locate('" + choose.of("a", "n", "an") + "', " + value(Kind.TEXT, depth) + choose.of(")", ", 2)");
            case 2 -> "mod(" + value(Kind.INTEGER, depth) + ", " + (2 + choose.below(3)) + ")";
            case 3 -> "sign(" + value(choose.of(Kind.NUMBERS), depth) + ")";
            case 4 ->
                "extract(" + choose.of("year", "quarter", "month", "day") + " from " + value(Kind.DATE, depth) + ")";
            case 5 -> "extract(" + choose.of("month", "hour", "minute") + " from " + value(Kind.MOMENT, depth) + ")";
            default -> "size(" + choose.of(collections).text() + ")";
        };
    }

    private String text(int depth) {
        String text = value(Kind.TEXT, depth);
        return switch (choose.below(8)) {
            case 0 -> choose.of("upper(", "lower(") + text + ")";
            case 1 -> "concat(" + text + ", " + valueOrLiteral(Kind.TEXT, depth) + ")";
            case 2 -> "(" + text + " || " + valueOrLiteral(Kind.TEXT, depth) + ")";
            case 3 -> "substring(" + text + ", " + (1 + choose.below(3)) + choose.of(")", ", 2)");
            case 4 -> "trim(" + choose.of("", "leading 'a' from ", "trailing 'a' from ", "both 'z' from ") + text + ")";
            case 5 -> choose.of("left(", "right(") + text + ", " + choose.below(4) + ")";
            case 6 -> "replace(" + text + ", 'a', '" + choose.of("", "oo") + "')";
            default -> "cast(" + value(Kind.INTEGER, 0) + " as String)";
        };
    }
}
