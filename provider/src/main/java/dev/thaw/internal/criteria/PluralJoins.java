package dev.thaw.internal.criteria;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.query.tree.Expression.Call;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.metamodel.Bindable;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.Map;

/** Joins to collections. The API has an interface for each of the four kinds, and so there is a class for each. */
final class PluralJoins {
    private PluralJoins() {}

    static final class OfCollection<Z, E> extends CriteriaJoin<Z, E> implements CollectionJoin<Z, E> {
        OfCollection(Place place, Link link) {
            super(place, link);
        }

        @Override
        public CollectionJoin<Z, E> on(Expression<Boolean> restriction) {
            return Casts.unchecked(super.on(restriction));
        }

        @Override
        public CollectionJoin<Z, E> on(Predicate... restrictions) {
            return Casts.unchecked(super.on(restrictions));
        }

        @Override
        public CollectionAttribute<? super Z, E> getModel() {
            return Casts.unchecked(requireNonNull(link.attribute()));
        }
    }

    static final class OfSet<Z, E> extends CriteriaJoin<Z, E> implements SetJoin<Z, E> {
        OfSet(Place place, Link link) {
            super(place, link);
        }

        @Override
        public SetJoin<Z, E> on(Expression<Boolean> restriction) {
            return Casts.unchecked(super.on(restriction));
        }

        @Override
        public SetJoin<Z, E> on(Predicate... restrictions) {
            return Casts.unchecked(super.on(restrictions));
        }

        @Override
        public SetAttribute<? super Z, E> getModel() {
            return Casts.unchecked(requireNonNull(link.attribute()));
        }
    }

    static final class OfList<Z, E> extends CriteriaJoin<Z, E> implements ListJoin<Z, E> {
        OfList(Place place, Link link) {
            super(place, link);
        }

        @Override
        public ListJoin<Z, E> on(Expression<Boolean> restriction) {
            return Casts.unchecked(super.on(restriction));
        }

        @Override
        public ListJoin<Z, E> on(Predicate... restrictions) {
            return Casts.unchecked(super.on(restrictions));
        }

        @Override
        public ListAttribute<? super Z, E> getModel() {
            return Casts.unchecked(requireNonNull(link.attribute()));
        }

        @Override
        public Expression<Integer> index() {
            return Operation.call(Integer.class, "index", untreated());
        }
    }

    static final class OfMap<Z, K, V> extends CriteriaJoin<Z, V> implements MapJoin<Z, K, V> {
        OfMap(Place place, Link link) {
            super(place, link);
        }

        @Override
        public MapJoin<Z, K, V> on(Expression<Boolean> restriction) {
            return Casts.unchecked(super.on(restriction));
        }

        @Override
        public MapJoin<Z, K, V> on(Predicate... restrictions) {
            return Casts.unchecked(super.on(restrictions));
        }

        @Override
        public MapAttribute<? super Z, K, V> getModel() {
            return Casts.unchecked(requireNonNull(link.attribute()));
        }

        @Override
        public Path<K> key() {
            Type<K> key = getModel().getKeyType();
            Bindable<?> model = key instanceof Bindable<?> entity ? entity : getModel();
            return new DerivedPath<>(untreated(), key, model, operands -> Call.of("key", operands.get(0)));
        }

        @Override
        public Path<V> value() {
            return new DerivedPath<>(this, target, getModel(), operands -> operands.get(0));
        }

        @Override
        public Expression<Map.Entry<K, V>> entry() {
            return Operation.call(Map.Entry.class, "entry", untreated());
        }
    }
}
