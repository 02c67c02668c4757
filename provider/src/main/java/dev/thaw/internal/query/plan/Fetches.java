package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.load.JoinedFetch;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.sql.CollectionSource;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.FromClause;
import dev.thaw.internal.sql.JoinKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fetch joins of a query, and how each is loaded.
 *
 * <p>A first translation joins them all and notes which aliases the query uses. {@link #choose} then decides, and if
 * any fetch is better left to a select of its own, the query is translated again.
 */
final class Fetches {
    enum Mode {
        /** Read from the query's own rows. */
        JOINED,
        /** Joined for the conditions that use it, and loaded afterwards. */
        FILTER,
        /** Left out of the from clause, and loaded afterwards. */
        ABSENT
    }

    /** One fetched association. */
    static final class Node {
        private final @Nullable Node parent;
        private final ColumnSource owner;
        private final List<Attribute> path;
        private final Mode mode;
        private final FromClause clause;
        private final JoinKind kind;
        private final int at;
        private final List<Node> children = new ArrayList<>();
        private @Nullable ColumnSource target;
        private boolean used;
        private boolean required;
        private boolean claimed;

        private Node(
                @Nullable Node parent,
                ColumnSource owner,
                List<Attribute> path,
                Mode mode,
                FromClause clause,
                JoinKind kind,
                int at) {
            this.parent = parent;
            this.owner = owner;
            this.path = path;
            this.mode = mode;
            this.clause = clause;
            this.kind = kind;
            this.at = at;
        }

        FromClause clause() {
            return clause;
        }

        JoinKind kind() {
            return kind;
        }

        void joinedAs(ColumnSource source) {
            target = source;
        }

        void markUsed() {
            for (Node node = this; node != null; node = node.parent) {
                node.used = true;
            }
        }

        private Value value() {
            return path.get(path.size() - 1).value();
        }

        private boolean isBelow(Node other) {
            return parent != null && (parent == other || parent.isBelow(other));
        }
    }

    private final Scope scope;
    private final List<Mode> modes;
    private final List<Node> nodes = new ArrayList<>();

    /** The modes are in the order of the fetches, or empty to join them all. */
    Fetches(Scope scope, List<Mode> modes) {
        this.scope = scope;
        this.modes = modes;
    }

    Node add(@Nullable Node parent, ColumnSource owner, List<Attribute> path, JoinKind kind, int at) {
        Mode mode = modes.isEmpty() ? Mode.JOINED : modes.get(nodes.size());
        boolean leavesClause = mode == Mode.ABSENT && (parent == null || parent.mode != Mode.ABSENT);
        FromClause clause = leavesClause ? scope.from.nested() : parent == null ? scope.from : parent.clause;
        Node node = new Node(parent, owner, path, mode, clause, leavesClause ? JoinKind.INNER : kind, at);
        if (parent != null) {
            parent.children.add(node);
        }
        if (kind == JoinKind.RIGHT || kind == JoinKind.FULL) {
            node.markUsed();
        }
        for (Node above = node; above != null && kind == JoinKind.INNER; above = above.parent) {
            above.required = true;
        }
        nodes.add(node);
        return node;
    }

    /**
     * Decides how to load each fetch. At most one chain of collections is joined beyond those that the query's
     * conditions need, so that no cartesian product arises, and none if only a part of the rows is read.
     */
    List<Mode> choose(boolean partial) {
        List<Node> joined = new ArrayList<>();
        for (Node node : nodes) {
            if (node.used && node.value() instanceof Plural) {
                joined.add(node);
            }
        }
        List<Mode> chosen = new ArrayList<>();
        for (Node node : nodes) {
            Mode above = node.parent == null ? Mode.JOINED : chosen.get(nodes.indexOf(node.parent));
            boolean readable = above == Mode.JOINED && !isRepeated(node) && !(node.owner instanceof CollectionSource);
            if (above == Mode.ABSENT || !(node.value() instanceof Plural)) {
                chosen.add(above == Mode.JOINED && !readable ? Mode.FILTER : above);
                continue;
            }
            if (node.used) {
                chosen.add(readable ? Mode.JOINED : Mode.FILTER);
            } else if (readable && !partial && joined.stream().allMatch(node::isBelow)) {
                joined.add(node);
                chosen.add(Mode.JOINED);
            } else {
                chosen.add(Mode.ABSENT);
            }
        }
        return chosen;
    }

    private boolean isRepeated(Node node) {
        for (Node earlier : nodes.subList(0, nodes.indexOf(node))) {
            if (earlier.owner == node.owner && earlier.value() == node.value()) {
                return true;
            }
        }
        return false;
    }

    boolean anyUsed() {
        return nodes.stream().anyMatch(node -> node.used && node.value() instanceof Plural);
    }

    boolean hasCollection() {
        for (Node node : nodes) {
            if (node.value() instanceof Plural) {
                return true;
            }
        }
        return false;
    }

    /** Whether a fetched collection is in the from clause, and so repeats its owner's row. */
    boolean repeatsRows() {
        for (Node node : nodes) {
            if (node.value() instanceof Plural && node.mode != Mode.ABSENT) {
                return true;
            }
        }
        return false;
    }

    /** The conditions that stand in for inner joins which were left out. */
    List<String> existenceTests() {
        List<String> tests = new ArrayList<>();
        for (Node node : nodes) {
            if (node.mode == Mode.ABSENT && node.required && (node.parent == null || node.parent.mode != Mode.ABSENT)) {
                tests.add("exists (select 1" + node.clause.render(List.of()) + ")");
            }
        }
        return tests;
    }

    /** The order of the elements of the collections that are read from the query's rows. */
    List<String> ordering() {
        List<String> terms = new ArrayList<>();
        for (Node node : nodes) {
            if (node.mode == Mode.JOINED && node.target instanceof CollectionSource collection) {
                terms.addAll(collection.ordering());
            }
        }
        return terms;
    }

    /** The fetches of a selected entity. An entity that is selected twice gets them once. */
    List<Node> claim(ColumnSource owner) {
        List<Node> claimed = new ArrayList<>();
        for (Node node : nodes) {
            if (node.parent == null && node.owner == owner && !node.claimed) {
                node.claimed = true;
                claimed.add(node);
            }
        }
        return claimed;
    }

    void requireAllClaimed() {
        for (Node node : nodes) {
            if (node.parent == null && !node.claimed) {
                throw new InvalidQueryException(
                        "'" + node.path.get(node.path.size() - 1).name()
                                + "' is fetched, but its owner is not selected. Select the owner, or drop 'fetch'.",
                        node.at);
            }
        }
    }

    static List<JoinedFetch> joined(List<Node> nodes) {
        List<JoinedFetch> fetches = new ArrayList<>();
        for (Node node : nodes) {
            if (node.mode == Mode.JOINED) {
                fetches.add(new JoinedFetch(
                        String.join(".", node.path.stream().map(Attribute::name).toList()),
                        requireNonNull(node.target),
                        joined(node.children)));
            }
        }
        return fetches;
    }

    /** What is left to load, with the paths that lead there. */
    static FetchPlan deferred(List<Node> nodes) {
        FetchPlan plan = FetchPlan.NONE;
        for (Node node : nodes) {
            FetchPlan branch = deferred(node.children);
            if (node.mode != Mode.JOINED || !branch.isEmpty()) {
                for (int i = node.path.size() - 1; i >= 0; i--) {
                    branch = new FetchPlan(Map.of(node.path.get(i).name(), branch), Map.of(), false);
                }
                plan = merge(plan, branch);
            }
        }
        return plan;
    }

    private static FetchPlan merge(FetchPlan a, FetchPlan b) {
        Map<String, FetchPlan> attributes = new LinkedHashMap<>(a.attributes());
        b.attributes().forEach((name, plan) -> attributes.merge(name, plan, Fetches::merge));
        return new FetchPlan(attributes, Map.of(), false);
    }
}
