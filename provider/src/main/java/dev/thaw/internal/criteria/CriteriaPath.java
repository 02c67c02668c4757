package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.metamodel.ThawMetamodel;
import dev.thaw.internal.query.tree.Expression.Treat;
import dev.thaw.internal.support.Suggestions;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A path, which knows the type it leads to and so refuses a wrong attribute at once. */
abstract class CriteriaPath<X> extends Aliased<X> implements Term<X>, Path<X> {
    final ThawMetamodel metamodel;
    /** The type of the value, or of the elements of a collection. */
    final Type<?> target;

    private final @Nullable CriteriaPath<?> parent;

    CriteriaPath(ThawMetamodel metamodel, @Nullable CriteriaPath<?> parent, Type<?> target, Class<?> javaType) {
        super(Casts.boxed(javaType));
        this.metamodel = metamodel;
        this.parent = parent;
        this.target = target;
    }

    @Override
    public @Nullable Path<?> getParentPath() {
        return parent;
    }

    @Override
    public <Y> Path<Y> get(SingularAttribute<? super X, Y> attribute) {
        return get(nameOf(attribute));
    }

    @Override
    public <E, C extends Collection<E>> Expression<C> get(PluralAttribute<? super X, C, E> collection) {
        return get(nameOf(collection));
    }

    @Override
    public <K, V, M extends Map<K, V>> Expression<M> get(MapAttribute<? super X, K, V> map) {
        return get(nameOf(map));
    }

    @Override
    public <Y> Path<Y> get(String attributeName) {
        return new AttributePath<>(this, attribute(attributeName));
    }

    @Override
    public Expression<Class<? extends X>> type() {
        return Operation.call(Class.class, "type", this);
    }

    /** This path, seen as a subtype. */
    CriteriaPath<?> treatAs(EntityType<?> subtype) {
        return new DerivedPath<>(
                this, subtype, subtype, operands -> new Treat(operands.get(0), subtype.getName(), NOWHERE));
    }

    /** Attributes go by name, since the object may come from another factory that filled the same static field. */
    static String nameOf(@Nullable Attribute<?, ?> attribute) {
        if (attribute == null) {
            throw new IllegalArgumentException(
                    "The attribute is null. A static metamodel class is filled only if its managed class belongs to an open persistence unit");
        }
        return attribute.getName();
    }

    /** As in JPQL, an attribute of a subclass may be used without a treat. */
    Attribute<?, ?> attribute(String name) {
        if (!(target instanceof ManagedType<?> managed)) {
            throw new IllegalStateException(this + " is a basic value, so it has no attribute '" + name + "'");
        }
        Attribute<?, ?> attribute = ThawMetamodel.findAttribute(managed, name);
        if (attribute != null) {
            return attribute;
        }
        for (EntityType<?> subtype : metamodel.subtypes(managed)) {
            attribute = ThawMetamodel.findAttribute(subtype, name);
            if (attribute != null) {
                return attribute;
            }
        }
        List<String> names = new ArrayList<>();
        managed.getAttributes().forEach(candidate -> names.add(candidate.getName()));
        throw new IllegalArgumentException(
                managed + " has no attribute '" + name + "'." + Suggestions.didYouMean(String.valueOf(name), names));
    }
}
