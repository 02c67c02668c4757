package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.Expression.Get;
import dev.thaw.internal.query.tree.FromItem;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Fetch;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.PluralAttribute;
import org.jspecify.annotations.Nullable;

/** A join or a fetch. Every one is both, because applications and Spring Data cast a fetch to a join. */
class CriteriaJoin<Z, X> extends CriteriaFrom<Z, X> implements Join<Z, X>, Fetch<Z, X> {
    /** How a join hangs on its parent. A join to an entity has no attribute. */
    record Link(CriteriaFrom<?, ?> parent, @Nullable Attribute<?, ?> attribute, JoinType type, boolean fetch) {}

    final Link link;
    private @Nullable CriteriaPredicate on;

    CriteriaJoin(Place place, Link link) {
        super(place, link.parent);
        this.link = link;
    }

    static <Z, X> CriteriaJoin<Z, X> of(Place place, Link link) {
        if (!(link.attribute instanceof PluralAttribute<?, ?, ?> plural)) {
            return new CriteriaJoin<>(place, link);
        }
        return switch (plural.getCollectionType()) {
            case COLLECTION -> new PluralJoins.OfCollection<>(place, link);
            case SET -> new PluralJoins.OfSet<>(place, link);
            case LIST -> new PluralJoins.OfList<>(place, link);
            case MAP -> new PluralJoins.OfMap<>(place, link);
        };
    }

    @Override
    public Join<Z, X> on(Expression<Boolean> restriction) {
        return restrict(CriteriaPredicate.clause(restriction));
    }

    @Override
    public Join<Z, X> on(Predicate... restrictions) {
        return restrict(CriteriaPredicate.clause(restrictions));
    }

    @Override
    public @Nullable Predicate getOn() {
        return viewed instanceof Join<?, ?> join ? join.getOn() : on;
    }

    @Override
    public @Nullable Attribute<? super Z, ?> getAttribute() {
        return link.attribute == null ? null : Casts.unchecked(link.attribute);
    }

    @Override
    public From<?, Z> getParent() {
        return Casts.unchecked(link.parent);
    }

    @Override
    public JoinType getJoinType() {
        return link.type;
    }

    @Override
    public Bindable<X> getModel() {
        return Casts.unchecked(link.attribute == null || isTreated() ? target : link.attribute);
    }

    @Override
    CriteriaJoin<?, ?> view(Place place) {
        return of(place, link);
    }

    @Override
    FromItem declaration(String variable, Translation translation) {
        FromItem.Kind kind = switch (link.type) {
            case INNER -> FromItem.Kind.INNER;
            case LEFT -> FromItem.Kind.LEFT;
            case RIGHT -> FromItem.Kind.RIGHT;
        };
        if (link.attribute == null) {
            return new FromItem.EntityJoin(
                    kind, ((EntityType<?>) target).getName(), variable, translation.optional(on), NOWHERE);
        }
        Get path = new Get(translation.tree(link.parent), link.attribute.getName(), NOWHERE);
        return new FromItem.PathJoin(kind, path, variable, link.fetch, translation.optional(on));
    }

    private Join<Z, X> restrict(@Nullable CriteriaPredicate restriction) {
        if (isCorrelated()) {
            throw new IllegalStateException(
                    "A correlated join belongs to the enclosing query: restrict the subquery with where()");
        }
        if (viewed instanceof CriteriaJoin<?, ?> join) {
            join.restrict(restriction);
        } else {
            on = restriction;
        }
        return this;
    }

    @Override
    public String toString() {
        return "The join to " + (link.attribute == null ? target : link.attribute);
    }
}
