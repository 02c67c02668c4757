package dev.thaw.internal.criteria;

import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.metamodel.ThawMetamodel;
import dev.thaw.internal.query.tree.Statement;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The from and where clauses, which every kind of query has.
 *
 * @param <Q> the query itself, as its fluent methods return it
 */
abstract class Clauses<Q extends CommonAbstractCriteria> implements CommonAbstractCriteria {
    final ThawMetamodel metamodel;
    /** Roots and joins in the order of their creation, in which each can refer to those before it. */
    final List<CriteriaFrom<?, ?>> declarations = new ArrayList<>();

    @Nullable
    CriteriaPredicate restriction;

    Clauses(ThawMetamodel metamodel) {
        this.metamodel = metamodel;
    }

    abstract Statement toStatement(Translation translation);

    public Mappings mappings() {
        return metamodel.mappings();
    }

    public Q where(Expression<Boolean> condition) {
        restriction = CriteriaPredicate.clause(condition);
        return self();
    }

    public Q where(Predicate... conditions) {
        restriction = CriteriaPredicate.clause(conditions);
        return self();
    }

    @Override
    public @Nullable Predicate getRestriction() {
        return restriction;
    }

    @Override
    public <U> Subquery<U> subquery(Class<U> type) {
        return new CriteriaSubquery<>(this, type);
    }

    @Override
    public <U> Subquery<U> subquery(EntityType<U> type) {
        return subquery(type.getJavaType());
    }

    @Override
    public Set<ParameterExpression<?>> getParameters() {
        Translation translation = new Translation(mappings());
        toStatement(translation);
        return new LinkedHashSet<>(translation.parameters().values());
    }

    <X> CriteriaRoot<X> addRoot(Class<X> entityClass) {
        CriteriaRoot<X> root = new CriteriaRoot<>(new CriteriaFrom.Place(this, metamodel.entity(entityClass), null));
        declarations.add(root);
        return root;
    }

    Q self() {
        return Casts.unchecked(this);
    }
}
