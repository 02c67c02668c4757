package dev.thaw.internal.criteria;

import dev.thaw.internal.metamodel.ThawMetamodel;
import dev.thaw.internal.query.tree.FromItem;
import dev.thaw.internal.query.tree.SelectItem;
import dev.thaw.internal.query.tree.Sort;
import dev.thaw.internal.query.tree.Statement;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.metamodel.EntityType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a top-level query and a subquery share. */
abstract class SelectClauses<T, Q extends AbstractQuery<T>> extends Clauses<Q> implements AbstractQuery<T> {
    final List<Root<?>> roots = new ArrayList<>();
    private final Class<T> resultType;
    private List<Term<?>> groups = List.of();
    private @Nullable CriteriaPredicate having;
    private boolean distinct;

    SelectClauses(ThawMetamodel metamodel, Class<T> resultType) {
        super(metamodel);
        this.resultType = resultType;
    }

    @Override
    public <X> Root<X> from(Class<X> entityClass) {
        Root<X> root = addRoot(entityClass);
        roots.add(root);
        return root;
    }

    @Override
    public <X> Root<X> from(EntityType<X> entity) {
        return from(entity.getJavaType());
    }

    @Override
    public Q where(List<Predicate> conditions) {
        restriction = CriteriaPredicate.clause(conditions);
        return self();
    }

    @Override
    public Q groupBy(Expression<?>... grouping) {
        return groupBy(grouping == null ? List.of() : Arrays.asList(grouping));
    }

    @Override
    public Q groupBy(List<Expression<?>> grouping) {
        List<Term<?>> terms = new ArrayList<>();
        if (grouping != null) {
            grouping.forEach(group -> terms.add(Term.of(group)));
        }
        groups = terms;
        return self();
    }

    @Override
    public Q having(Expression<Boolean> condition) {
        having = CriteriaPredicate.clause(condition);
        return self();
    }

    @Override
    public Q having(Predicate... conditions) {
        having = CriteriaPredicate.clause(conditions);
        return self();
    }

    @Override
    public Q having(List<Predicate> conditions) {
        having = CriteriaPredicate.clause(conditions);
        return self();
    }

    @Override
    public Q distinct(boolean eliminateDuplicates) {
        distinct = eliminateDuplicates;
        return self();
    }

    @Override
    public Set<Root<?>> getRoots() {
        return new LinkedHashSet<>(roots);
    }

    @Override
    public List<Expression<?>> getGroupList() {
        return new ArrayList<>(groups);
    }

    @Override
    public @Nullable Predicate getGroupRestriction() {
        return having;
    }

    @Override
    public boolean isDistinct() {
        return distinct;
    }

    @Override
    public Class<T> getResultType() {
        return resultType;
    }

    /** With no selection, the query selects the one root that has its result type. */
    @Nullable
    Selection<?> orRoot(@Nullable Selection<?> selection) {
        if (selection != null) {
            return selection;
        }
        if (roots.size() == 1) {
            return roots.get(0);
        }
        List<Root<?>> fitting = new ArrayList<>(roots);
        fitting.removeIf(root -> !resultType.isAssignableFrom(root.getJavaType()));
        return fitting.size() == 1 ? fitting.get(0) : null;
    }

    Statement.Select toSelect(@Nullable Selection<?> selection, List<CriteriaOrder> order, Translation translation) {
        boolean outerFixes = translation.fixesValues();
        List<FromItem> from = translation.enter(declarations);
        // A database finds a selected expression in GROUP BY, or a sort key among distinct ones, by its text.
        translation.fixValues(outerFixes || !groups.isEmpty() || (distinct && !order.isEmpty()));
        List<SelectItem> items = List.of();
        if (selection != null) {
            items = List.of(Compound.toTree(selection, translation));
        } else {
            translation.fault(
                    roots.isEmpty()
                            ? "The query has no root: call from()"
                            : "The query has several roots: call select()");
        }
        var groupBy = translation.trees(groups);
        List<Sort> sorts = new ArrayList<>(order.size());
        for (CriteriaOrder term : order) {
            sorts.add(term.toTree(translation));
        }
        translation.fixValues(outerFixes);
        Statement.Tail tail = sorts.isEmpty() ? Statement.Tail.NONE : new Statement.Tail(sorts, null, null);
        Statement.Select select = new Statement.Select(
                distinct, items, from, translation.optional(restriction), groupBy, translation.optional(having), tail);
        translation.leave(declarations);
        return select;
    }
}
