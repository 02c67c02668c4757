package dev.thaw.internal.criteria;

import dev.thaw.internal.query.tree.Statement;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A query that is an expression of another. */
final class CriteriaSubquery<T> extends SelectClauses<T, Subquery<T>> implements Subquery<T>, Term<T> {
    private final Clauses<?> container;
    private final List<Join<?, ?>> correlatedJoins = new ArrayList<>();
    private @Nullable Expression<T> selection;
    private @Nullable String alias;

    CriteriaSubquery(Clauses<?> container, Class<T> resultType) {
        super(container.metamodel, resultType);
        this.container = container;
    }

    @Override
    public Subquery<T> select(Expression<T> expression) {
        selection = Casts.unchecked(Term.of(expression));
        return this;
    }

    @Override
    public @Nullable Expression<T> getSelection() {
        return selection;
    }

    @Override
    public <Y> Root<Y> correlate(Root<Y> parentRoot) {
        Root<Y> root = Casts.unchecked(counterpart(parentRoot));
        roots.add(root);
        return root;
    }

    @Override
    public <X, Y> Join<X, Y> correlate(Join<X, Y> parentJoin) {
        return correlateJoin(parentJoin);
    }

    @Override
    public <X, Y> CollectionJoin<X, Y> correlate(CollectionJoin<X, Y> parentCollection) {
        return correlateJoin(parentCollection);
    }

    @Override
    public <X, Y> SetJoin<X, Y> correlate(SetJoin<X, Y> parentSet) {
        return correlateJoin(parentSet);
    }

    @Override
    public <X, Y> ListJoin<X, Y> correlate(ListJoin<X, Y> parentList) {
        return correlateJoin(parentList);
    }

    @Override
    public <X, K, V> MapJoin<X, K, V> correlate(MapJoin<X, K, V> parentMap) {
        return correlateJoin(parentMap);
    }

    @Override
    public Set<Join<?, ?>> getCorrelatedJoins() {
        return new LinkedHashSet<>(correlatedJoins);
    }

    @Override
    public AbstractQuery<?> getParent() {
        if (container instanceof AbstractQuery<?> parent) {
            return parent;
        }
        throw new IllegalStateException("This is a subquery of an update or a delete: use getContainingQuery()");
    }

    @Override
    public CommonAbstractCriteria getContainingQuery() {
        return container;
    }

    @Override
    public Class<? extends T> getJavaType() {
        return getResultType();
    }

    @Override
    public @Nullable String getAlias() {
        return alias;
    }

    @Override
    public Selection<T> alias(String name) {
        alias = name;
        return this;
    }

    @Override
    Statement.Select toStatement(Translation translation) {
        Selection<?> selected = orRoot(selection);
        // Only EXISTS has a use for a subquery that selects nothing in particular.
        return toSelect(selected == null ? Constant.fixed(1) : selected, List.of(), translation);
    }

    @Override
    public dev.thaw.internal.query.tree.Expression toTree(Translation translation) {
        return translation.subquery(toStatement(translation));
    }

    private <J extends Join<?, ?>> J correlateJoin(J parent) {
        J join = Casts.unchecked(counterpart(parent));
        correlatedJoins.add(join);
        return join;
    }

    private CriteriaFrom<?, ?> counterpart(From<?, ?> parent) {
        CriteriaFrom<?, ?> own = Casts.own(parent, CriteriaFrom.class, "a root or a join");
        return own.correlateTo(this);
    }
}
