package dev.thaw.internal.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The tables that are joined as one: those of an entity, or of a collection and its elements.
 *
 * <p>They are written in brackets only where that matters, because databases plan a flat chain of joins better.
 */
public final class TableGroup {
    /** One table under one alias. */
    static final class Use {
        final String alias;
        final List<String> filters = new ArrayList<>();
        private final Supplier<String> table;
        private final boolean inner;
        private final String link;

        private Use(Supplier<String> table, String alias, boolean inner, String link) {
            this.table = table;
            this.alias = alias;
            this.inner = inner;
            this.link = link;
        }

        private String render(boolean filtered) {
            String sql = table.get() + " " + alias;
            return filtered && !filters.isEmpty()
                    ? "(select * from " + sql + " where " + String.join(" and ", filters) + ") " + alias
                    : sql;
        }
    }

    JoinKind kind;
    private final List<Use> uses = new ArrayList<>();
    private final List<String> conditions = new ArrayList<>();

    TableGroup(JoinKind kind) {
        this.kind = kind;
    }

    /** Adds to the join's condition. The SQL must bind at least as tightly as {@code and}. */
    public void restrict(String condition) {
        conditions.add(condition);
    }

    /** Drops the rows for which an outer join finds nothing. */
    public void makeInner() {
        kind = JoinKind.INNER;
    }

    public boolean isInner() {
        return kind == JoinKind.INNER;
    }

    boolean hasDerivedTable() {
        for (Use use : uses) {
            if (use.table.get().startsWith("(")) {
                return true;
            }
        }
        return false;
    }

    public int size() {
        return uses.size();
    }

    /** The link ties the table to those before it, and is not used for the first. */
    Use add(Supplier<String> table, String alias, boolean inner, String link) {
        Use use = new Use(table, alias, inner, link);
        uses.add(use);
        return use;
    }

    /** The aliases of the tables that have a row whenever the group has one. */
    public List<String> innerAliases() {
        List<String> aliases = new ArrayList<>();
        for (Use use : uses) {
            if (use.inner) {
                aliases.add(use.alias);
            }
        }
        return aliases;
    }

    /** With {@code filteredTables}, each table applies its own filters. */
    List<String> conditions(boolean filteredTables) {
        List<String> all = new ArrayList<>(conditions);
        if (!filteredTables) {
            for (Use use : uses) {
                if (use.inner) {
                    all.addAll(use.filters);
                }
            }
        }
        return all;
    }

    void renderFirst(StringBuilder sql, boolean filteredTables) {
        sql.append(uses.get(0).render(filteredTables));
        renderRest(sql, filteredTables, false);
    }

    void renderJoined(StringBuilder sql, boolean filteredTables) {
        String on = String.join(" and ", conditions(filteredTables));
        if (on.isEmpty() && kind == JoinKind.INNER) {
            renderFirst(sql.append(" cross join "), filteredTables);
            return;
        }
        sql.append(kind.keyword);
        String onClause = " on " + (on.isEmpty() ? "1=1" : on);
        if (needsBrackets(on, filteredTables)) {
            renderFirst(sql.append('('), filteredTables);
            sql.append(')').append(onClause);
        } else {
            sql.append(uses.get(0).render(filteredTables)).append(onClause);
            renderRest(sql, filteredTables, kind != JoinKind.INNER);
        }
    }

    private boolean needsBrackets(String on, boolean filteredTables) {
        for (Use use : uses.subList(1, uses.size())) {
            if (filteredTables || on.contains(use.alias + ".")) {
                return true;
            }
        }
        return false;
    }

    private void renderRest(StringBuilder sql, boolean filteredTables, boolean outer) {
        for (Use use : uses.subList(1, uses.size())) {
            sql.append(use.inner && !outer ? JoinKind.INNER.keyword : JoinKind.LEFT.keyword);
            sql.append(use.render(filteredTables)).append(" on ").append(use.link);
            for (String filter : use.inner ? List.<String>of() : use.filters) {
                sql.append(" and ").append(filter);
            }
        }
    }
}
