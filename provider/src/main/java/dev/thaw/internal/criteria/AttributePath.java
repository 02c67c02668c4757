package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.metamodel.ThawMetamodel;
import dev.thaw.internal.query.tree.Expression.Get;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.Bindable;

/** An attribute of whatever another path leads to. */
final class AttributePath<X> extends CriteriaPath<X> {
    private final CriteriaPath<?> owner;
    private final Attribute<?, ?> attribute;

    AttributePath(CriteriaPath<?> owner, Attribute<?, ?> attribute) {
        super(owner.metamodel, owner, ThawMetamodel.valueType(attribute), attribute.getJavaType());
        this.owner = owner;
        this.attribute = attribute;
    }

    Value mapping() {
        return ThawMetamodel.mappingOf(attribute);
    }

    boolean isPlural() {
        return attribute.isCollection();
    }

    @Override
    public Bindable<X> getModel() {
        return Casts.unchecked(attribute);
    }

    @Override
    public Get toTree(Translation translation) {
        return new Get(translation.tree(owner), attribute.getName(), NOWHERE);
    }

    @Override
    public String toString() {
        return attribute.toString();
    }
}
