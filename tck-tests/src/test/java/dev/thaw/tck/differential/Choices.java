package dev.thaw.tck.differential;

import dev.thaw.tck.differential.Kind.Typed;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** What the parts of the generator share while they write one query: the dice, the variables and the arguments. */
final class Choices {
    final Random random;
    /** The variables in scope, and the keys and indexes that come with them. */
    final List<Typed> scope = new ArrayList<>();
    /** Paths that are not to be used, nor any that start with them. */
    final List<String> avoided = new ArrayList<>();
    /** How many entries of the scope belong to enclosing queries. */
    int outer;
    /** Whether paths may cross associations, which makes implicit joins. */
    boolean navigates = true;
    /** Off where an expression is repeated, as a database matches such expressions by their text. */
    boolean binds = true;

    private final Map<String, Object> arguments = new LinkedHashMap<>();
    private final List<List<String>> spellings = new ArrayList<>();
    private int variables;

    Choices(long seed) {
        // Neighbouring seeds give alike first numbers unless they are spread.
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean oneIn(int cases) {
        return below(cases) == 0;
    }

    <T> T of(List<T> options) {
        return options.get(below(options.size()));
    }

    String of(String... options) {
        return of(List.of(options));
    }

    String declare(Kind kind) {
        String name = "v" + variables++;
        scope.add(new Typed(name, kind));
        return name;
    }

    List<Typed> entityVariables() {
        return scope.stream().filter(variable -> variable.kind().isEntity()).toList();
    }

    String bind(Object value) {
        String name = "p" + arguments.size();
        arguments.put(name, value);
        return ":" + name;
    }

    /** Stands for a construct that Hibernate gets wrong, and for one that by the specification means the same. */
    String either(String construct, String equivalent) {
        spellings.add(List.of(construct, equivalent));
        return "#" + (spellings.size() - 1) + "#";
    }

    /** Hibernate joins a reference that is compared with a subquery, which drops rows even under OR. Ids are safe. */
    String comparable(Typed value) {
        return value.kind().isEntity() ? either(value.text(), value.text() + ".id") : value.text();
    }

    String spell(String template, boolean equivalents) {
        String jpql = template;
        for (int i = spellings.size() - 1; i >= 0; i--) {
            jpql = jpql.replace("#" + i + "#", spellings.get(i).get(equivalents ? 1 : 0));
        }
        return jpql;
    }

    /** A variable that is not put in scope. */
    String privateVariable() {
        return "x" + variables++;
    }

    Map<String, Object> arguments() {
        return arguments;
    }

    /** Every single-valued path that may be used here. */
    List<Typed> paths() {
        List<Typed> paths = new ArrayList<>(scope);
        for (int i = 0; i < scope.size(); i++) {
            // The specification does not say in which query the implicit join of an outer variable belongs.
            boolean joins = navigates && i >= outer && oneIn(3);
            addPaths(scope.get(i), joins ? 1 + below(2) : 0, paths);
        }
        paths.removeIf(path -> avoided.stream().anyMatch(path.text()::startsWith));
        return paths;
    }

    List<Typed> paths(Kind kind) {
        return paths().stream().filter(path -> path.kind() == kind).toList();
    }

    List<Typed> collections() {
        return scope.stream()
                .flatMap(owner -> owner.kind().collections().stream().map(collection -> below(owner, collection)))
                .toList();
    }

    static Typed below(Typed owner, Typed attribute) {
        return new Typed(owner.text() + "." + attribute.text(), attribute.kind());
    }

    private static void addPaths(Typed owner, int joins, List<Typed> paths) {
        for (Typed attribute : owner.kind().attributes()) {
            Typed path = below(owner, attribute);
            paths.add(path);
            if (joins > 0) {
                addPaths(path, joins - 1, paths);
            }
        }
    }
}
