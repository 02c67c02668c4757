package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.metamodel.ThawMetamodel;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.Expression.Treat;
import dev.thaw.internal.query.tree.Expression.Word;
import dev.thaw.internal.query.tree.FromItem;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.Fetch;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A root, a join or a fetch. It either declares a variable of its query, or is a view of one that does: a subtype of
 * it, or its counterpart in a subquery.
 */
abstract class CriteriaFrom<Z, X> extends CriteriaPath<X> implements From<Z, X> {
    /**
     * Where a from object stands.
     *
     * @param query the query that gets the joins made from it
     * @param viewed the object that it is a view of, if it declares nothing itself
     */
    record Place(Clauses<?> query, Type<?> target, @Nullable CriteriaFrom<?, ?> viewed) {}

    final Clauses<?> query;
    final @Nullable CriteriaFrom<?, ?> viewed;
    private final List<CriteriaJoin<X, ?>> children = new ArrayList<>();

    CriteriaFrom(Place place, @Nullable CriteriaFrom<?, ?> parent) {
        super(place.query.metamodel, parent, place.target, place.target.getJavaType());
        this.query = place.query;
        this.viewed = place.viewed;
    }

    /** An object of the same kind as this one. */
    abstract CriteriaFrom<?, ?> view(Place place);

    /** The entry of the from clause. */
    abstract FromItem declaration(String variable, Translation translation);

    @Override
    CriteriaFrom<?, ?> treatAs(EntityType<?> subtype) {
        return view(new Place(query, subtype, this));
    }

    CriteriaFrom<?, ?> correlateTo(Clauses<?> subquery) {
        return view(new Place(subquery, target, this));
    }

    /** The variable itself, for the functions that take nothing else. */
    CriteriaFrom<?, ?> untreated() {
        return viewed == null ? this : viewed.untreated();
    }

    boolean isTreated() {
        return viewed != null && viewed.target != target;
    }

    @Override
    public Expression toTree(Translation translation) {
        if (viewed == null) {
            return new Word(translation.variableOf(this), NOWHERE);
        }
        return isTreated()
                ? new Treat(translation.tree(viewed), ((EntityType<?>) target).getName(), NOWHERE)
                : translation.tree(viewed);
    }

    @Override
    public boolean isCorrelated() {
        return viewed != null && (viewed.query != query || viewed.isCorrelated());
    }

    @Override
    public From<Z, X> getCorrelationParent() {
        if (viewed == null || !isCorrelated()) {
            throw new IllegalStateException(this + " does not come from Subquery.correlate");
        }
        return Casts.unchecked(viewed.query == query ? viewed.getCorrelationParent() : viewed);
    }

    @Override
    public Set<Join<X, ?>> getJoins() {
        return Casts.unchecked(children(false));
    }

    @Override
    public Set<Fetch<X, ?>> getFetches() {
        return Casts.unchecked(children(true));
    }

    @Override
    public <Y> Join<X, Y> join(Class<Y> entityClass) {
        return join(entityClass, JoinType.INNER);
    }

    @Override
    public <Y> Join<X, Y> join(EntityType<Y> entity) {
        return join(entity, JoinType.INNER);
    }

    @Override
    public <Y> Join<X, Y> join(EntityType<Y> entity, JoinType joinType) {
        return join(entity.getJavaType(), joinType);
    }

    @Override
    public <Y> Join<X, Y> join(Class<Y> entityClass, JoinType joinType) {
        Place place = new Place(query, metamodel.entity(entityClass), null);
        return declare(new CriteriaJoin<X, Y>(place, new CriteriaJoin.Link(this, null, joinType, false)));
    }

    @Override
    public <Y> Join<X, Y> join(SingularAttribute<? super X, Y> attribute) {
        return join(nameOf(attribute));
    }

    @Override
    public <Y> Join<X, Y> join(SingularAttribute<? super X, Y> attribute, JoinType joinType) {
        return join(nameOf(attribute), joinType);
    }

    @Override
    public <Y> CollectionJoin<X, Y> join(CollectionAttribute<? super X, Y> collection) {
        return joinCollection(nameOf(collection));
    }

    @Override
    public <Y> CollectionJoin<X, Y> join(CollectionAttribute<? super X, Y> collection, JoinType joinType) {
        return joinCollection(nameOf(collection), joinType);
    }

    @Override
    public <Y> SetJoin<X, Y> join(SetAttribute<? super X, Y> set) {
        return joinSet(nameOf(set));
    }

    @Override
    public <Y> SetJoin<X, Y> join(SetAttribute<? super X, Y> set, JoinType joinType) {
        return joinSet(nameOf(set), joinType);
    }

    @Override
    public <Y> ListJoin<X, Y> join(ListAttribute<? super X, Y> list) {
        return joinList(nameOf(list));
    }

    @Override
    public <Y> ListJoin<X, Y> join(ListAttribute<? super X, Y> list, JoinType joinType) {
        return joinList(nameOf(list), joinType);
    }

    @Override
    public <K, V> MapJoin<X, K, V> join(MapAttribute<? super X, K, V> map) {
        return joinMap(nameOf(map));
    }

    @Override
    public <K, V> MapJoin<X, K, V> join(MapAttribute<? super X, K, V> map, JoinType joinType) {
        return joinMap(nameOf(map), joinType);
    }

    @Override
    public <W, Y> Join<W, Y> join(String attributeName) {
        return join(attributeName, JoinType.INNER);
    }

    @Override
    public <W, Y> Join<W, Y> join(String attributeName, JoinType joinType) {
        return Casts.unchecked(add(attribute(attributeName), Attribute.class, joinType, false));
    }

    @Override
    public <W, Y> CollectionJoin<W, Y> joinCollection(String attributeName) {
        return joinCollection(attributeName, JoinType.INNER);
    }

    @Override
    public <W, Y> CollectionJoin<W, Y> joinCollection(String attributeName, JoinType joinType) {
        return Casts.unchecked(add(attribute(attributeName), CollectionAttribute.class, joinType, false));
    }

    @Override
    public <W, Y> SetJoin<W, Y> joinSet(String attributeName) {
        return joinSet(attributeName, JoinType.INNER);
    }

    @Override
    public <W, Y> SetJoin<W, Y> joinSet(String attributeName, JoinType joinType) {
        return Casts.unchecked(add(attribute(attributeName), SetAttribute.class, joinType, false));
    }

    @Override
    public <W, Y> ListJoin<W, Y> joinList(String attributeName) {
        return joinList(attributeName, JoinType.INNER);
    }

    @Override
    public <W, Y> ListJoin<W, Y> joinList(String attributeName, JoinType joinType) {
        return Casts.unchecked(add(attribute(attributeName), ListAttribute.class, joinType, false));
    }

    @Override
    public <W, K, V> MapJoin<W, K, V> joinMap(String attributeName) {
        return joinMap(attributeName, JoinType.INNER);
    }

    @Override
    public <W, K, V> MapJoin<W, K, V> joinMap(String attributeName, JoinType joinType) {
        return Casts.unchecked(add(attribute(attributeName), MapAttribute.class, joinType, false));
    }

    @Override
    public <Y> Fetch<X, Y> fetch(SingularAttribute<? super X, Y> attribute) {
        return fetch(attribute, JoinType.INNER);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(SingularAttribute<? super X, Y> attribute, JoinType joinType) {
        return fetchOnce(ownVersionOf(attribute), joinType);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(PluralAttribute<? super X, ?, Y> attribute) {
        return fetch(attribute, JoinType.INNER);
    }

    @Override
    public <Y> Fetch<X, Y> fetch(PluralAttribute<? super X, ?, Y> attribute, JoinType joinType) {
        return fetchOnce(ownVersionOf(attribute), joinType);
    }

    @Override
    public <W, Y> Fetch<W, Y> fetch(String attributeName) {
        return fetch(attributeName, JoinType.INNER);
    }

    @Override
    public <W, Y> Fetch<W, Y> fetch(String attributeName, JoinType joinType) {
        return fetchOnce(attribute(attributeName), joinType);
    }

    /** Specifications that are combined often fetch the same attribute, which is then joined once. */
    private <W, Y> Fetch<W, Y> fetchOnce(Attribute<?, ?> attribute, JoinType joinType) {
        for (CriteriaJoin<X, ?> child : children) {
            if (child.link.fetch() && child.getJoinType() == joinType && child.link.attribute() == attribute) {
                return Casts.unchecked(child);
            }
        }
        return Casts.unchecked(add(attribute, Attribute.class, joinType, true));
    }

    /** Only raw types let an attribute of another class through. It is refused when the query is created. */
    private Attribute<?, ?> ownVersionOf(Attribute<?, ?> attribute) {
        String name = nameOf(attribute);
        Attribute<?, ?> own =
                target instanceof ManagedType<?> managed ? ThawMetamodel.findAttribute(managed, name) : null;
        return own != null ? own : attribute;
    }

    private CriteriaJoin<X, ?> add(Attribute<?, ?> attribute, Class<?> kind, JoinType joinType, boolean fetch) {
        if (!kind.isInstance(attribute)) {
            throw new IllegalArgumentException(attribute + " is not a " + kind.getSimpleName() + ": its type is "
                    + attribute.getJavaType().getName());
        }
        if (attribute.getPersistentAttributeType() == Attribute.PersistentAttributeType.BASIC) {
            throw new IllegalArgumentException(attribute + " is a basic value and cannot be joined: use get()");
        }
        Place place = new Place(query, ThawMetamodel.valueType(attribute), null);
        CriteriaJoin<X, Object> join = CriteriaJoin.of(place, new CriteriaJoin.Link(this, attribute, joinType, fetch));
        return declare(join);
    }

    private <Y> CriteriaJoin<X, Y> declare(CriteriaJoin<X, Y> join) {
        children.add(join);
        query.declarations.add(join);
        return join;
    }

    private Set<CriteriaJoin<X, ?>> children(boolean fetches) {
        Set<CriteriaJoin<X, ?>> found = new LinkedHashSet<>();
        for (CriteriaJoin<X, ?> child : children) {
            if (child.link.fetch() == fetches) {
                found.add(child);
            }
        }
        return found;
    }
}
