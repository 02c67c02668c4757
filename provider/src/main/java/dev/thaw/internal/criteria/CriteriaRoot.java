package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.FromItem;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.metamodel.EntityType;

/** An entity in a from clause. */
final class CriteriaRoot<X> extends CriteriaFrom<X, X> implements Root<X> {
    CriteriaRoot(Place place) {
        super(place, null);
    }

    @Override
    public EntityType<X> getModel() {
        return Casts.unchecked(target);
    }

    @Override
    CriteriaRoot<?> view(Place place) {
        return new CriteriaRoot<>(place);
    }

    @Override
    FromItem declaration(String variable, Translation translation) {
        return new FromItem.Range(getModel().getName(), variable, NOWHERE);
    }

    @Override
    public String toString() {
        return "The root " + target;
    }
}
