package dev.thaw.internal.query.plan;

import dev.thaw.internal.query.plan.Term.Composite;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.plan.Term.Many;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Call;
import dev.thaw.internal.query.tree.Expression.Get;
import dev.thaw.internal.query.tree.Expression.Subquery;
import dev.thaw.internal.query.tree.Expression.Word;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.SelectItem;
import dev.thaw.internal.query.tree.Statement.Retrieval;
import dev.thaw.internal.query.tree.Statement.Select;
import dev.thaw.internal.query.tree.Statement.SetOperation;
import dev.thaw.internal.query.tree.Statement.SetOperator;
import dev.thaw.internal.query.tree.Statement.Tail;
import dev.thaw.internal.sql.CollectionSource;
import dev.thaw.internal.sql.FromClause;
import dev.thaw.internal.sql.JoinKind;
import dev.thaw.internal.sql.SelectList;
import dev.thaw.internal.sql.Sql;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Translates subqueries, set operations, and the selects that stand in for a collection. They give entities by id. */
final class Subqueries {
    /**
     * A translated query.
     *
     * @param terms tell the kind and type of each item; their SQL means nothing outside
     * @param items the items as written, or none if the query names none
     */
    record Rows(String sql, List<Term> terms, List<SelectItem.Single> items, boolean limited) {
        String bracketed() {
            return "(" + sql + ")";
        }

        Term term() {
            return terms.size() == 1 ? terms.get(0) : new Composite(Composite.Form.ROW, terms, List.of());
        }
    }

    private final Translation t;

    Subqueries(Translation t) {
        this.t = t;
    }

    /** If {@code labelled}, the columns are named by {@link SelectList#label}. */
    Rows rows(Retrieval query, List<Term> wanted, boolean labelled) {
        t.descend(Expression.NOWHERE);
        Rows rows;
        if (query instanceof SetOperation set && set.tail().isEmpty()) {
            rows = combine(set, wanted);
        } else {
            t.enterSubquery();
            rows = query instanceof Select select
                    ? select(select, wanted, labelled)
                    : ordered((SetOperation) query, wanted);
            t.leaveSubquery();
        }
        t.ascend();
        return rows;
    }

    private Rows select(Select select, List<Term> wanted, boolean labelled) {
        t.joins.declare(select.from(), null);
        List<SelectItem.Single> items = Clauses.leaves(select.items());
        List<Term> terms = items.isEmpty() ? t.clauses.defaultItems() : t.clauses.select(items, wanted);
        Clauses.Output output = output(terms, labelled);
        t.clauses.where(select.where());
        t.clauses.name(items, terms);
        List<Clauses.SortKey> order = t.clauses.order(select.tail().order(), output);
        return finish(
                select.distinct(), output, t.clauses.grouping(select, output, order), order, select.tail(), items);
    }

    private static Clauses.Output output(List<Term> terms, boolean labelled) {
        Clauses.Output output = new Clauses.Output(Term.columnsOf(terms));
        if (output.columns.isEmpty()) {
            throw new InvalidQueryException("A subquery selects nothing.", Expression.NOWHERE);
        }
        output.terms.addAll(terms);
        output.labelled = labelled;
        return output;
    }

    private Rows finish(
            boolean distinct,
            Clauses.Output output,
            String grouping,
            List<Clauses.SortKey> order,
            Tail tail,
            List<SelectItem.Single> items) {
        String end = Clauses.orderBy(t.clauses.render(order, output)) + t.clauses.page(tail);
        return new Rows(
                output.render(distinct) + t.clauses.from() + grouping + end, output.terms, items, tail.isPaged());
    }

    private Rows ordered(SetOperation set, List<Term> wanted) {
        Rows combined = combine(set, wanted);
        Clauses.Output output = output(selectFrom(combined, set), true);
        return finish(false, output, "", t.clauses.order(set.tail().order(), output), set.tail(), combined.items);
    }

    /** Puts the rows of a set operation in the from clause, and makes their items known to its order by clause. */
    List<Term> selectFrom(Rows rows, SetOperation set) {
        String alias = t.scope.from.newAlias("union");
        t.scope.from.join(rows.bracketed(), alias, JoinKind.INNER);
        t.scope.multipliers++;
        List<Term> terms = table(rows, alias).parts();
        name(set, terms);
        return terms;
    }

    private void name(Retrieval query, List<Term> terms) {
        if (query instanceof SetOperation set) {
            set.operands().forEach(operand -> name(operand, terms));
            return;
        }
        List<SelectItem.Single> items = Clauses.leaves(((Select) query).items());
        t.clauses.name(items, terms);
        for (int i = 0; i < items.size(); i++) {
            String path = Paths.dottedName(items.get(i).expression());
            if (path != null) {
                t.scope.results.putIfAbsent(path, terms.get(i));
                t.scope.results.putIfAbsent(path.substring(path.lastIndexOf('.') + 1), terms.get(i));
                if (terms.get(i) instanceof Entity && t.scope.find(path, false) == null) {
                    t.scope.declare(new Scope.Variable(path, terms.get(i), null, null, false), Expression.NOWHERE);
                }
            }
        }
    }

    /** Without its order and limit. */
    Rows combine(SetOperation set, List<Term> wanted) {
        Rows first = rows(set.operands().get(0), wanted, true);
        List<Term> terms = new ArrayList<>(first.terms);
        StringBuilder sql = new StringBuilder(operand(set.operands().get(0), first, set));
        String operator = " " + set.operator().name().toLowerCase(Locale.ROOT) + " ";
        for (Retrieval operand : set.operands().subList(1, set.operands().size())) {
            Rows next = rows(operand, wanted.isEmpty() ? first.terms : wanted, true);
            if (next.terms.size() != terms.size()) {
                throw new InvalidQueryException(
                        "The selects of a set operation have " + terms.size() + " and " + next.terms.size() + " items.",
                        set.at());
            }
            for (int i = 0; i < terms.size(); i++) {

                terms.set(i, t.expressions.common(terms.get(i), next.terms.get(i), set.at()));
            }
            if (set.all() && set.operator() != SetOperator.UNION && !t.syntax.hasBagOperations()) {
                sql = new StringBuilder(numbered(
                        sql.toString(),
                        operator,
                        next.sql,
                        Term.columnsOf(terms).size()));
            } else {
                sql.append(operator).append(set.all() ? "all " : "").append(operand(operand, next, null));
            }
        }
        return new Rows(Translation.bounded(sql.toString(), set.at()), terms, first.items, false);
    }

    /** Brackets around a set operation are avoided, since H2 cannot read them at the start of a subquery. */
    private String operand(Retrieval query, Rows rows, @Nullable SetOperation startOf) {
        if (!(query instanceof SetOperation inner) || !query.tail().isEmpty()) {
            return query.tail().isEmpty() ? rows.sql : rows.bracketed();
        }
        boolean bindsFirst = startOf != null
                && (inner.operator() == SetOperator.INTERSECT || startOf.operator() != SetOperator.INTERSECT);
        return bindsFirst ? rows.sql : "select * from " + rows.bracketed() + " " + t.scope.from.newAlias("operand");
    }

    /** Numbering equal rows makes them distinct, so that an operator on sets gives the result of the one on bags. */
    private String numbered(String left, String operator, String right, int width) {
        String labels = String.join(",", labels("", width));
        String counted = "select " + labels + ",row_number() over (partition by " + labels + ") from (";
        FromClause from = t.scope.from;
        return "select " + labels + " from (" + counted + left + ") " + from.newAlias("l") + operator + counted + right
                + ") " + from.newAlias("r") + ") " + from.newAlias("bag");
    }

    static List<String> labels(String qualifier, int width) {
        List<String> labels = new ArrayList<>();
        while (labels.size() < width) {
            labels.add(qualifier + SelectList.label(labels.size() + 1));
        }
        return labels;
    }

    /** The labelled rows as a table with the alias. */
    Composite table(Rows rows, String alias) {
        Iterator<String> columns =
                labels(alias + ".", Term.columnsOf(rows.terms).size()).iterator();
        List<Term> parts = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Term term : rows.terms) {
            SelectItem.Single item = parts.size() < rows.items.size() ? rows.items.get(parts.size()) : null;
            String name = item == null
                    ? null
                    : item.alias() != null ? item.alias() : item.expression() instanceof Get get ? get.name() : null;
            names.add(name == null ? "" : name);
            parts.add(t.paths.like(term, columns));
        }
        return new Composite(Composite.Form.TABLE, parts, names);
    }

    /** A subquery where one value is expected. */
    Term value(Subquery subquery) {
        return value(rows(subquery.query(), List.of(), false), subquery.at());
    }

    private Term value(Rows rows, int at) {
        if (rows.term().columns().size() != 1) {
            throw new InvalidQueryException(
                    "A subquery here must give a single value, not "
                            + rows.term().description() + ".",
                    at);
        }
        return t.paths.like(rows.term(), List.of(rows.bracketed()).iterator());
    }

    /** Whether the expression is a subquery or a collection. */
    boolean givesRows(Expression expression) {
        if (expression instanceof Call call) {
            return Call.COLLECTION_VIEWS.contains(call.name());
        }
        return expression instanceof Subquery
                || ((expression instanceof Get || expression instanceof Word)
                        && !t.paths.isForeignName(expression)
                        && t.paths.resolve(expression) instanceof Many);
    }

    /** The rows of a subquery or a collection, to be compared with a term if one is given. */
    Rows of(Expression source, @Nullable Term compared) {
        if (source instanceof Subquery subquery) {
            List<Term> wanted =
                    compared == null ? List.of() : compared instanceof Composite row ? row.parts() : List.of(compared);
            return rows(subquery.query(), wanted, subquery.query().tail().isPaged());
        }
        boolean indexes = source instanceof Call call
                && (call.name().equals("indices") || call.name().equals("keys"));
        return over(source, collection -> part(collection, indexes, source.at()));
    }

    private Term part(CollectionSource collection, boolean index, int at) {
        Term element = t.paths.element(collection);
        return index ? t.paths.index(collection, element, at) : element;
    }

    private Rows over(Expression source, Function<CollectionSource, Term> item) {
        Expression path = source instanceof Call call && givesRows(call) ? Functions.only(call) : source;
        Many many = t.paths.collection(path);
        Scope scope = t.enterSubquery();
        Term term = item.apply(scope.from.join(many.owner(), many.collection(), JoinKind.INNER));
        String sql = "select " + String.join(",", term.columns()) + scope.from.render(List.of());
        t.leaveSubquery();
        return new Rows(sql, List.of(term), List.of(), false);
    }

    /** The operand of {@code EXISTS}. */
    String anyRow(Expression source) {
        return (source instanceof Subquery
                        ? of(source, null)
                        : over(source, collection -> t.scalar("1", Integer.class)))
                .bracketed();
    }

    String size(Expression path) {
        // The alias of a joined collection stands for that collection.
        Scope.Variable joined = t.paths.variable(path);
        CollectionSource source = joined == null ? null : joined.collection();
        if (source == null) {
            return over(path, collection -> t.scalar("count(*)", Long.class)).bracketed();
        }
        t.paths.resolve(path);
        FromClause from = t.scope.from.nested();
        CollectionSource all = from.root(source.collection());
        return "(select count(*)" + from.render(List.of(Sql.allEqual(all.ownerKey(), source.ownerKey()))) + ")";
    }

    /** The least or greatest element or index of a collection. */
    Term extreme(String function, Expression path, boolean index) {
        return value(
                over(
                        path,
                        collection ->
                                t.aggregates.extreme(function, part(collection, index, path.at()), null, path.at())),
                path.at());
    }
}
