package dev.thaw.internal.query.plan;

import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.plan.Term.Scalar;
import dev.thaw.internal.query.tree.Condition;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Literal;
import dev.thaw.internal.query.tree.Expression.Treat;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.SelectItem;
import dev.thaw.internal.query.tree.Sort;
import dev.thaw.internal.query.tree.Statement.Select;
import dev.thaw.internal.query.tree.Statement.Tail;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.SelectList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Translates the clauses after {@code FROM}, for the outermost select and for subqueries alike. */
final class Clauses {
    /** What a select gives, as far as the later clauses need to know. */
    static final class Output {
        final List<Term> terms = new ArrayList<>();

        /** The SQL of the select list, which may grow. */
        final List<String> columns;

        /** The columns that load each selected entity. */
        final Map<EntityRows, List<String>> loaded = new LinkedHashMap<>();

        /** Whether a clause refers to a column by its label. */
        boolean labelled;

        Output(List<String> columns) {
            this.columns = columns;
        }

        /**
         * A database cannot tell that two placeholders will get the same value, and takes a bare number for a
         * position. So such an expression is referred to by its label.
         */
        String reference(String sql) {
            int index = Slots.isIn(sql) || isConstant(sql) ? columns.indexOf(sql) : -1;
            labelled |= index >= 0;
            return index < 0 ? sql : SelectList.label(index + 1);
        }

        String render(boolean distinct) {
            StringJoiner sql = new StringJoiner(",", distinct ? "select distinct " : "select ", "");
            for (int i = 0; i < columns.size(); i++) {
                sql.add(labelled ? columns.get(i) + " " + SelectList.label(i + 1) : columns.get(i));
            }
            return sql.toString();
        }
    }

    record SortKey(String sql, boolean descending, Sort.Nulls nulls) {}

    private final Translation t;

    Clauses(Translation t) {
        this.t = t;
    }

    static boolean isConstant(String sql) {
        char first = sql.charAt(0);
        return (first >= '0' && first <= '9')
                || first == '\''
                || Slots.isBare(sql)
                || sql.equals("null")
                || sql.equals("true")
                || sql.equals("false");
    }

    /** The items of a select, which are its roots if it names none. */
    List<Term> defaultItems() {
        List<Term> roots = new ArrayList<>();
        for (Scope.Variable root : t.scope.roots()) {
            roots.add(root.term());
        }
        return roots;
    }

    /** Adds an item. A row that fails the item's {@code TREAT} is dropped, unless it passes that of another item. */
    List<Term> select(List<SelectItem.Single> items, List<Term> wanted) {
        Scope scope = t.scope;
        scope.aggregatesAllowed = true;
        List<Term> terms = new ArrayList<>();
        Set<String> alternatives = new LinkedHashSet<>();
        for (SelectItem.Single item : items) {
            Expression expression = item.expression();
            List<String> tests = new ArrayList<>();
            scope.typeTests = Paths.start(expression) instanceof Treat ? tests : null;
            Term term =
                    t.expressions.translate(expression, terms.size() < wanted.size() ? wanted.get(terms.size()) : null);
            scope.typeTests = null;
            if (!tests.isEmpty()) {
                alternatives.add(String.join(" and ", tests));
                term = term instanceof Scalar && items.size() > 1 ? t.expressions.translate(expression, null) : term;
            }
            terms.add(
                    term instanceof Scalar scalar
                            ? new Scalar(t.constants.typed(scalar, List.of()), scalar.type(), scalar.weak())
                            : term);
        }
        if (!alternatives.isEmpty()) {
            scope.conditions.add("(" + String.join(" or ", alternatives) + ")");
        }
        scope.aggregatesAllowed = false;
        return terms;
    }

    /** Makes the items known by their aliases. The where clause cannot use those, so this comes after it. */
    void name(List<SelectItem.Single> items, List<Term> terms) {
        for (int i = 0; i < items.size(); i++) {
            String alias = items.get(i).alias();
            if (alias != null) {
                t.scope.results.putIfAbsent(alias, terms.get(i));
            }
        }
    }

    /** The expressions among the items, at any depth. */
    static List<SelectItem.Single> leaves(List<SelectItem> items) {
        List<SelectItem.Single> leaves = new ArrayList<>();
        for (SelectItem item : items) {
            if (item instanceof SelectItem.Single single) {
                leaves.add(single);
            } else {
                leaves.addAll(leaves(
                        item instanceof SelectItem.Group group
                                ? group.items()
                                : ((SelectItem.Construct) item).arguments()));
            }
        }
        return leaves;
    }

    void where(@Nullable Expression condition) {
        if (condition != null
                && !(condition instanceof Condition.And all && all.terms().isEmpty())) {
            t.scope.conditions.add(t.conditions.translate(condition));
        }
    }

    /** The from and where clauses, with a space before them. Nothing can be joined after this. */
    String from() {
        return (t.scope.from.isEmpty() ? t.syntax.fromNothing() : "") + t.scope.from.render(t.scope.conditions);
    }

    /** An expression, a result's alias or a result's position. */
    private Term key(Expression key, Output output) {
        if (key instanceof Literal literal
                && literal.value() instanceof Integer position
                && (key.at() != Expression.NOWHERE || (position >= 1 && position <= output.terms.size()))) {
            if (position < 1 || position > output.terms.size()) {
                throw new InvalidQueryException("There is no select item number " + position + ".", key.at());
            }
            return output.terms.get(position - 1);
        }
        String name = Paths.dottedName(key);
        Term result = t.scope.results.get(name);
        for (Map.Entry<String, Term> named : t.scope.results.entrySet()) {
            if (result == null && named.getKey().equalsIgnoreCase(name) && t.paths.isForeignName(key)) {
                result = named.getValue();
            }
        }
        return result != null ? result : t.expressions.translate(key, null);
    }

    /** The group by and having clauses, with a space before them. */
    String grouping(Select select, Output output, List<SortKey> order) {
        t.scope.aggregatesAllowed = false;
        Set<String> keys = new LinkedHashSet<>();
        List<Entity> entities = new ArrayList<>();
        for (Expression expression : select.groupBy()) {
            Term term = key(expression, output);
            keys.addAll(term.columns());
            if (term instanceof Entity entity) {
                entities.add(entity);
            }
        }
        t.scope.aggregatesAllowed = true;
        t.scope.groupKeys = keys;
        String having = select.having() == null ? "" : " having " + t.conditions.translate(select.having());
        t.scope.groupKeys = Set.of();
        t.scope.aggregated |= !keys.isEmpty() || !having.isEmpty();
        if (keys.isEmpty()) {
            return having;
        }
        List<String> used = new ArrayList<>(output.columns);
        order.forEach(key -> used.add(key.sql));
        // What an entity's id decides may be grouped by as well, and not every database knows that it need not be.
        for (Entity entity : entities) {
            EntitySource source = entity.rows().joined();
            if (source != null) {
                keys.addAll(source.id());
                used.stream().filter(source::owns).forEach(keys::add);
            }
        }
        output.loaded.forEach((rows, columns) -> {
            EntitySource source = rows.source();
            if (keys.containsAll(source.id())
                    || keys.containsAll(rows.columns(source.entity().id().columns()))) {
                keys.addAll(columns);
            }
        });
        StringJoiner sql = new StringJoiner(",", " group by ", "");
        for (String key : keys) {
            String reference = output.reference(key);
            sql.add(isConstant(reference) ? "(" + reference + " is null)" : reference);
        }
        return sql + having;
    }

    List<SortKey> order(List<Sort> order, Output output) {
        t.scope.aggregatesAllowed = true;
        List<SortKey> keys = new ArrayList<>();
        for (Sort sort : order) {
            for (String sql : key(sort.key(), output).columns()) {
                if (!isConstant(sql)) {
                    keys.add(new SortKey(sql, sort.descending(), sort.nulls()));
                }
            }
        }
        return keys;
    }

    /** Labels are used if there is an output. */
    List<String> render(List<SortKey> keys, @Nullable Output output) {
        List<String> terms = new ArrayList<>();
        for (SortKey key : keys) {
            Boolean nullsFirst = key.nulls == Sort.Nulls.DEFAULT ? null : key.nulls == Sort.Nulls.FIRST;
            terms.add(t.syntax.sort(
                    output == null ? key.sql : output.reference(key.sql), key.sql, key.descending, nullsFirst));
        }
        return terms;
    }

    static String orderBy(List<String> terms) {
        return terms.isEmpty() ? "" : " order by " + String.join(",", terms);
    }

    /** The order by clause of a window or an aggregate. */
    String plainOrder(List<Sort> order) {
        List<SortKey> keys = new ArrayList<>();
        for (Sort sort : order) {
            t.expressions
                    .translate(sort.key(), null)
                    .columns()
                    .forEach(sql -> keys.add(new SortKey(sql, sort.descending(), sort.nulls())));
        }
        return orderBy(render(keys, null));
    }

    @Nullable
    String rowCount(@Nullable Expression count) {
        return count == null
                ? null
                : t.expressions.scalar(count, t.like(Integer.class)).sql();
    }

    String page(Tail tail) {
        return t.context.dialect().pageClause(rowCount(tail.offset()), rowCount(tail.limit()));
    }
}
