package dev.thaw.tck.differential;

import dev.thaw.tck.differential.Kind.Typed;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes one valid JPQL query for each seed, and the same one every time. */
final class QueryGenerator {
    private static final Pattern NAVIGATION =
            Pattern.compile("\\b(v\\d+)((?:\\.(?:department|mentor|parent|owner|project))+)\\.(\\w+)");

    final Conditions conditions;
    private final Choices choose;
    private final Expressions expressions;
    private boolean ordered;

    private QueryGenerator(long seed) {
        choose = new Choices(seed);
        expressions = new Expressions(choose, this);
        conditions = new Conditions(choose, expressions, this);
    }

    static GeneratedQuery generate(long seed) {
        QueryGenerator generator = new QueryGenerator(seed);
        Choices choose = generator.choose;
        String template = generator.statement();
        String jpql = choose.spell(template, false);
        List<Integer> page =
                generator.ordered && choose.oneIn(3) ? List.of(choose.below(3), 1 + choose.below(6)) : List.of();
        Map<String, Object> arguments = new LinkedHashMap<>(choose.arguments());
        // Some expressions are written and then not chosen.
        arguments
                .keySet()
                .removeIf(name ->
                        !Pattern.compile(":" + name + "\\b").matcher(jpql).find());
        return new GeneratedQuery(jpql, choose.spell(template, true), arguments, generator.ordered, page);
    }

    private String statement() {
        return switch (choose.below(14)) {
            case 0 -> aggregates();
            case 1, 2 -> grouped();
            case 3 -> setOperation();
            case 4 -> fetching();
            case 5 -> treating();
            case 6 -> update();
            default -> plain();
        };
    }

    private String plain() {
        String from = from();
        List<String> items = new ArrayList<>();
        for (int i = choose.below(3); i >= 0; i--) {
            items.add(item());
        }
        if (choose.oneIn(5)) {
            return withExplicitJoins("select distinct " + String.join(", ", items) + from, where(2), "");
        }
        // The id shows which row an item comes from.
        items.add(choose.scope.get(0).text() + ".id");
        return withExplicitJoins(
                "select " + String.join(", ", items) + from, where(2), choose.oneIn(3) ? totalOrder() : "");
    }

    /**
     * A path has the meaning of an inner join. Hibernate makes an outer one where the association is also selected or
     * compared, so its query says that each association on a path is present.
     */
    private String withExplicitJoins(String head, String where, String tail) {
        Set<String> present = new TreeSet<>();
        Matcher path = NAVIGATION.matcher(choose.spell(head + where + tail, false));
        while (path.find()) {
            String joined = path.group(3).equals("id")
                    ? path.group(2).substring(0, path.group(2).lastIndexOf('.'))
                    : path.group(2);
            String variable = path.group(1);
            // Both providers let a path use a join that the query declares, even an outer one.
            boolean declared = Pattern.compile("join " + variable + "\\.(\\w+) ")
                    .matcher(head)
                    .results()
                    .anyMatch(join -> (joined + ".").startsWith("." + join.group(1) + "."));
            if (!joined.isEmpty()
                    && !declared
                    && choose.scope.stream().anyMatch(own -> own.text().equals(variable))) {
                present.add(variable + joined + " is not null");
            }
        }
        if (present.isEmpty()) {
            return head + where + tail;
        }
        String rest = where.isEmpty() ? "" : " and (" + where.substring(" where ".length()) + ")";
        return head + choose.either(where, " where " + String.join(" and ", present) + rest) + tail;
    }

    /** No item is a path to an entity: Hibernate drops the rows where it is null, which the specification keeps. */
    private String item() {
        Typed path = choose.of(
                choose.paths().stream().filter(each -> !each.kind().isEntity()).toList());
        return switch (choose.below(8)) {
            case 0, 1, 2 -> path.text();
            case 3 -> choose.of(choose.scope).text();
            default -> expressions.value(path.kind(), 2);
        };
    }

    /** Ends with every variable, so that rows which tie are equal. */
    private String totalOrder() {
        ordered = true;
        choose.binds = false;
        List<String> keys = new ArrayList<>();
        keys.add(choose.of(choose.paths().stream()
                        .filter(path -> Kind.ORDERED.contains(path.kind()))
                        .toList())
                .text());
        choose.scope.forEach(
                variable -> keys.add(variable.text() + (variable.kind().isEntity() ? ".id" : "")));
        return keys.stream().map(key -> key + direction()).collect(Collectors.joining(", ", " order by ", ""));
    }

    private String direction() {
        return choose.of("", " asc", " desc") + choose.of(" nulls first", " nulls last");
    }

    private String aggregates() {
        String from = from();
        return "select " + expressions.aggregate().text() + ", "
                + expressions.aggregate().text() + from + where(2);
    }

    private String grouped() {
        String from = from();
        String where = where(1);
        Typed key = choose.of(choose.paths().stream()
                .filter(path -> !path.kind().isEntity() || !path.text().contains("."))
                .toList());
        String head = "select " + key.text() + ", " + expressions.aggregate().text() + " as total" + from;
        String tail = " group by " + key.text();
        if (choose.oneIn(2)) {
            Typed aggregate = expressions.aggregate();
            tail += " having " + aggregate.text() + conditions.comparator(aggregate.kind())
                    + expressions.constant(aggregate.kind());
        }
        ordered = Kind.ORDERED.contains(key.kind()) && choose.oneIn(2);
        return withExplicitJoins(
                head, where, ordered ? tail + " order by total" + direction() + ", " + key.text() + direction() : tail);
    }

    private String setOperation() {
        Kind kind = choose.of(List.of(Kind.INTEGER, Kind.LONG, Kind.TEXT));
        String query = operand(kind) + choose.of(" union ", " union all ", " intersect ", " except ") + operand(kind);
        return choose.oneIn(3) ? query + choose.of(" union ", " except ") + operand(kind) : query;
    }

    private String operand(Kind kind) {
        choose.scope.clear();
        String from = from();
        return "select " + expressions.value(kind, 1) + from + where(1);
    }

    /** The answer shows the contents of what is fetched. */
    private String fetching() {
        Kind kind = choose.of(Kind.ENTITIES);
        String root = choose.declare(kind);
        List<Typed> associations = new ArrayList<>(kind.collections());
        kind.attributes().stream()
                .filter(attribute -> attribute.kind().isEntity())
                .forEach(associations::add);
        String fetch = choose.of(" join fetch ", " left join fetch ") + root + "."
                + choose.of(associations).text();
        String query = "select distinct " + root + " from " + kind.entityName() + " " + root + fetch + where(2);
        ordered = choose.oneIn(2);
        return ordered ? query + " order by " + root + ".id" + choose.of("", " desc") : query;
    }

    private String treating() {
        List<String> join = List.of(choose.of("EMPLOYEE projects PROJECT", "TASK project PROJECT", "PROJECT tasks TASK")
                .split(" "));
        Kind kind = Kind.valueOf(join.get(0));
        Kind subtype = choose.of(Kind.valueOf(join.get(2)).subtypes());
        String root = choose.declare(kind);
        String path = root + "." + join.get(1);
        String variable = choose.declare(subtype);
        String treat = "treat(" + path + " as " + subtype.entityName() + ") " + variable;
        // Hibernate lets rows of other subtypes through a treated join, so it is asked for the equivalent entity join.
        String entityJoin = subtype.entityName() + " " + variable + " on " + variable
                + (kind == Kind.TASK ? " = " : " member of ") + path;

        String from = " from " + kind.entityName() + " " + root + entityJoinKeyword(subtype)
                + choose.either(treat, entityJoin);
        return "select " + root + ".id, " + variable + ".id, " + item() + from + where(1);
    }

    private String update() {
        Kind kind = choose.of(Kind.ENTITIES);
        String root = choose.declare(kind);
        Typed target = choose.of(kind.attributes().stream()
                .filter(attribute ->
                        !attribute.kind().isEntity() && !attribute.text().equals("id"))
                .toList());
        choose.navigates = false;
        // The two columns of primitive attributes take no null.
        boolean nullable = !Set.of("age", "active").contains(target.text());
        String value =
                nullable && choose.oneIn(2) ? expressions.value(target.kind(), 1) : expressions.constant(target.kind());
        return "update " + kind.entityName() + " " + root + " set " + root + "." + target.text() + " = " + value
                + where(1);
    }

    /** A subquery in brackets. An aggregate one gives a single row. */
    Typed subquery(int depth, boolean aggregate) {
        int enclosing = choose.outer;
        List<Typed> collections = choose.collections();
        choose.outer = choose.scope.size();
        String from = !collections.isEmpty() && choose.oneIn(3) ? " from " + joined(choose.of(collections)) : from();
        List<Typed> own = choose.scope.subList(choose.outer, choose.scope.size());
        Typed variable = choose.of(own);
        List<Typed> attributes = variable.kind().attributes();
        Typed item =
                attributes.isEmpty() || choose.oneIn(4) ? variable : Choices.below(variable, choose.of(attributes));
        if (!item.equals(variable) && item.kind().isEntity()) {
            // Whether selecting a reference drops the rows where it is null is left open for subqueries.
            item = variable;
        }
        if (aggregate) {
            item = expressions.aggregate();
        }
        String text = "(select " + choose.comparable(item) + from + where(depth) + ")";
        choose.scope.subList(choose.outer, choose.scope.size()).clear();
        choose.outer = enclosing;
        return new Typed(text, item.kind());
    }

    private String from() {
        Kind kind = choose.of(Kind.ENTITIES);
        StringBuilder from = new StringBuilder(" from " + kind.entityName() + " " + choose.declare(kind));
        for (int joins = choose.below(choose.outer > 0 ? 2 : 3); joins > 0; joins--) {
            from.append(join());
        }
        if (choose.outer == 0 && choose.oneIn(12)) {
            Kind other = choose.of(Kind.ENTITIES);
            from.append(", ").append(other.entityName()).append(' ').append(choose.declare(other));
        }
        return from.toString();
    }

    private String join() {
        String keyword = choose.of(" join ", " left join ");
        Typed owner = choose.of(choose.entityVariables().stream()
                .filter(variable -> choose.scope.indexOf(variable) >= choose.outer)
                .toList());
        if (choose.oneIn(8)) {
            Kind kind = choose.of(Kind.ENTITIES);
            return entityJoinKeyword(kind) + kind.entityName() + " " + choose.declare(kind) + on();
        }
        List<Typed> associations = new ArrayList<>(owner.kind().collections());
        owner.kind().attributes().stream()
                .filter(attribute -> attribute.kind().isEntity())
                .forEach(associations::add);
        return keyword + joined(Choices.below(owner, choose.of(associations))) + (choose.oneIn(4) ? on() : "");
    }

    /** Hibernate's outer join to a subclass with its own table brings in rows of the superclass alone. */
    private String entityJoinKeyword(Kind kind) {
        return Kind.PROJECT.subtypes().contains(kind) ? " join " : choose.of(" join ", " left join ");
    }

    private String joined(Typed association) {
        String variable = choose.declare(association.kind());
        if (association.text().endsWith(".awards")) {
            choose.scope.add(new Typed("index(" + variable + ")", Kind.INTEGER));
        } else if (association.text().endsWith(".scores")) {
            choose.scope.add(new Typed("key(" + variable + ")", Kind.TEXT));
        }
        // Hibernate reads the way back as the owner's id, even where an outer join found no element.
        if (association.text().endsWith(".tasks") || association.text().endsWith(".employees")) {
            choose.avoided.add(variable + (association.kind() == Kind.TASK ? ".project" : ".department"));
        }
        return association.text() + " " + variable;
    }

    private String on() {
        boolean navigates = choose.navigates;
        choose.navigates = false;
        String condition = conditions.condition(choose.below(2));
        choose.navigates = navigates;
        return " on " + condition;
    }

    private String where(int depth) {
        return choose.oneIn(6) ? "" : " where " + conditions.condition(depth);
    }
}
