package dev.thaw.internal.query.plan;

import dev.thaw.internal.load.RowLock;
import dev.thaw.internal.query.plan.Term.Entity;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.SelectItem;
import dev.thaw.internal.query.tree.Statement.Retrieval;
import dev.thaw.internal.query.tree.Statement.Select;
import dev.thaw.internal.query.tree.Statement.SetOperation;
import dev.thaw.internal.sql.SelectList;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Translates the outermost select, and decides how its rows become results.
 *
 * <p>A result may take several rows: a fetched collection repeats its owner, and so may other joins where
 * {@code DISTINCT} cannot be left to the database. Pages and streams must then go by results, not by rows.
 */
final class SelectTranslator {
    private final Translation t;
    private final Fetches fetches;
    private final Projection projection;
    private final Select select;
    private final Assembly assembly;
    private final String grouping;
    private final List<Clauses.SortKey> order;

    private SelectTranslator(
            Translation t, Retrieval query, @Nullable Class<?> resultClass, boolean lenient, List<Fetches.Mode> modes) {
        this.t = t;
        fetches = new Fetches(t.scope, modes);
        projection = new Projection(t, fetches, lenient);
        List<Term> terms;
        if (query instanceof SetOperation set) {
            terms = t.subqueries.selectFrom(t.subqueries.combine(set, List.of()), set);
            select = new Select(false, firstItems(set), List.of(), null, List.of(), null, set.tail());
        } else {
            select = (Select) query;
            t.joins.declare(select.from(), fetches);
            List<SelectItem.Single> items = Clauses.leaves(select.items());
            terms = select.items().isEmpty() ? t.clauses.defaultItems() : t.clauses.select(items, List.of());
            t.clauses.where(select.where());
            t.clauses.name(items, terms);
        }
        if (terms.isEmpty()) {
            throw new InvalidQueryException("The query selects nothing.", Expression.NOWHERE);
        }
        order = t.clauses.order(select.tail().order(), withTerms(terms));
        assembly = projection.project(select.items(), terms, resultClass);
        grouping = t.clauses.grouping(select, projection.output, order);
    }

    private static Clauses.Output withTerms(List<Term> terms) {
        Clauses.Output output = new Clauses.Output(List.of());
        output.terms.addAll(terms);
        return output;
    }

    private static List<SelectItem> firstItems(Retrieval query) {
        return query instanceof SetOperation set ? firstItems(set.operands().get(0)) : ((Select) query).items();
    }

    /** If {@code lenient}, a number is read in whichever class the result asks for. */
    static SelectPlan translate(Translation first, Retrieval query, @Nullable Class<?> resultClass, boolean lenient) {
        SelectTranslator joined = new SelectTranslator(first, query, resultClass, lenient, List.of());
        // A select that waits for a lock would show its collections as they were before.
        boolean mayBeStale =
                first.variant.locksRows() && !first.context.dialect().locksOuterJoins();
        List<Fetches.Mode> modes = joined.fetches.choose(joined.isPaged() || mayBeStale);
        boolean settled = !modes.contains(Fetches.Mode.FILTER) && !modes.contains(Fetches.Mode.ABSENT);
        return (settled ? joined : new SelectTranslator(first.again(), query, resultClass, lenient, modes)).plan();
    }

    private boolean isPaged() {
        return t.variant.limit() || t.variant.offset() || select.tail().isPaged();
    }

    private @Nullable EntityRows root() {
        List<Scope.Variable> roots = t.scope.roots();
        return !roots.isEmpty() && roots.get(0).term() instanceof Entity entity ? entity.rows() : null;
    }

    private SelectPlan plan() {
        List<Term> terms = projection.output.terms;
        boolean allEntities = true;
        boolean selectsRoot = false;
        for (Term term : terms) {
            allEntities &= term instanceof Entity;
            selectsRoot |= term instanceof Entity entity && entity.rows() == root();
        }
        boolean repeats = t.scope.multipliers > 0 || fetches.repeatsRows() || !selectsRoot;
        boolean distinct = select.distinct()
                && (t.scope.aggregated
                        || !(fetches.repeatsRows() || (allEntities && isBetterWithoutDistinct(repeats))));
        // Hibernate gives an entity once, however many rows it has. The specification repeats it.
        boolean tidy = repeats && !distinct && allEntities && terms.size() == 1 && !t.context.strict();
        boolean merged = repeats
                && !distinct
                && (select.distinct() || (fetches.hasCollection() && (tidy || isPaged() || t.variant.streamed())));
        t.scope.conditions.addAll(fetches.existenceTests());

        List<String> elementOrder = distinct ? List.of() : fetches.ordering();
        boolean streamsGroups = merged && t.variant.streamed();
        boolean windowed = merged
                && (isPaged()
                        || (streamsGroups
                                && !order.isEmpty()
                                && (t.scope.multipliers > 0 || fetches.anyUsed() || !selectsRoot)));
        List<String> sort = t.clauses.render(order, windowed ? null : projection.output);
        if (windowed || streamsGroups) {
            projection.keys.forEach(key -> sort.add(projection.columns.items().get(key - 1)));
            sort.removeIf(Clauses::isConstant);
        }
        sort.addAll(elementOrder);
        String rows = t.clauses.from() + grouping;

        List<String> lockable = t.scope.from.innerAliases();
        boolean locks =
                t.variant.locksRows() && !distinct && !windowed && !t.scope.aggregated && t.scope.from.isLockable();
        String offset = t.variant.offset()
                ? page(Arguments::firstResult)
                : t.clauses.rowCount(select.tail().offset());
        String limit = t.variant.limit()
                ? page(Arguments::maxResults)
                : t.clauses.rowCount(select.tail().limit());
        String sql = windowed
                ? byResults(rows, sort, offset, limit)
                : projection.output.render(distinct)
                        + rows
                        + Clauses.orderBy(sort)
                        + t.context.dialect().pageClause(offset, limit);
        RowLock lock = RowLock.of(t.variant.lockMode(), t.variant.lockTimeoutMillis());
        if (locks && lock != null) {
            sql += t.context.dialect().lockClause(lock.exclusive(), lock.timeoutMillis(), lockable);
        }
        SelectPlan.Duplicates duplicates = merged
                ? SelectPlan.Duplicates.MERGED
                : tidy ? SelectPlan.Duplicates.DROPPED_FROM_LISTS : SelectPlan.Duplicates.KEPT;
        return new SelectPlan(
                t.slots.template(sql, t.context),
                t.scope.from.tables(),
                t.slots.parameters(),
                projection,
                assembly,
                duplicates,
                fetches.repeatsRows(),
                locks,
                lock);
    }

    /** Entities can be told apart in memory, where the order may use any column and the rows can be locked. */
    private boolean isBetterWithoutDistinct(boolean repeats) {
        if (!repeats || (t.variant.locksRows() && !isPaged())) {
            return true;
        }
        return order.stream().anyMatch(key -> projection.columns.indexOf(key.sql()) == 0);
    }

    private String page(Function<Arguments, @Nullable Object> bound) {
        return t.slots.marker(new Slot.Derived(t.type(Integer.class), bound));
    }

    /** Numbers the results in the order of their first rows, and gives all rows of those on the page. */
    private String byResults(String rows, List<String> sort, @Nullable String offset, @Nullable String limit) {
        projection.output.labelled = true;
        StringJoiner keys = new StringJoiner(",");
        projection.keys.forEach(key -> keys.add(SelectList.label(key)));
        String columns = String.join(
                ",", Subqueries.labels("", projection.columns.items().size()));
        String numbered = projection.output.render(false) + ",row_number() over ("
                + Clauses.orderBy(sort).strip() + ") row_" + rows;
        String firsts = "select " + columns + ",row_,min(row_) over (partition by " + keys + ") first_ from ("
                + numbered + ") numbered_";
        String ranked =
                "select " + columns + ",row_,dense_rank() over (order by first_) result_ from (" + firsts + ") firsts_";
        List<String> bounds = new ArrayList<>();
        if (offset != null) {
            bounds.add("result_>" + offset);
        }
        if (limit != null) {
            bounds.add("result_" + (offset == null ? "" : "-" + offset) + "<=" + limit);
        }
        return "select " + columns + " from (" + ranked + ") ranked_"
                + (bounds.isEmpty() ? "" : " where " + String.join(" and ", bounds)) + " order by result_,row_";
    }
}
