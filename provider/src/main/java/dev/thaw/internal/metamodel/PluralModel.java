package dev.thaw.internal.metamodel;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Plural;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A collection or a map. The API has an interface for each of the four kinds, and so there is a class for each. */
abstract class PluralModel<X, C, E> extends AttributeModel<X, C> implements PluralAttribute<X, C, E> {
    private final CollectionType collectionType;
    private final Type<E> element;

    private PluralModel(ManagedModel<X> declarer, Attribute mapping, CollectionType collectionType, Type<E> element) {
        super(declarer, mapping, mapping.javaType());
        this.collectionType = collectionType;
        this.element = element;
    }

    static PluralModel<?, ?, ?> of(
            ManagedModel<?> declarer, Attribute mapping, Type<?> element, @Nullable Type<?> key) {
        return switch (((Plural) mapping.value()).shape()) {
            case COLLECTION -> new OfCollection<>(declarer, mapping, element);
            case LIST -> new OfList<>(declarer, mapping, element);
            case SET, SORTED_SET -> new OfSet<>(declarer, mapping, element);
            case MAP, SORTED_MAP -> new OfMap<>(declarer, mapping, requireNonNull(key), element);
        };
    }

    @Override
    boolean hasTypesOf(AttributeModel<?, ?> other) {
        return other instanceof PluralModel<?, ?, ?> plural
                && collectionType == plural.collectionType
                && getBindableJavaType() == plural.getBindableJavaType();
    }

    @Override
    public CollectionType getCollectionType() {
        return collectionType;
    }

    @Override
    public Type<E> getElementType() {
        return element;
    }

    @Override
    public BindableType getBindableType() {
        return BindableType.PLURAL_ATTRIBUTE;
    }

    @Override
    public Class<E> getBindableJavaType() {
        return element.getJavaType();
    }

    private static final class OfCollection<X, E> extends PluralModel<X, Collection<E>, E>
            implements CollectionAttribute<X, E> {
        OfCollection(ManagedModel<X> declarer, Attribute mapping, Type<E> element) {
            super(declarer, mapping, CollectionType.COLLECTION, element);
        }
    }

    private static final class OfList<X, E> extends PluralModel<X, List<E>, E> implements ListAttribute<X, E> {
        OfList(ManagedModel<X> declarer, Attribute mapping, Type<E> element) {
            super(declarer, mapping, CollectionType.LIST, element);
        }
    }

    private static final class OfSet<X, E> extends PluralModel<X, Set<E>, E> implements SetAttribute<X, E> {
        OfSet(ManagedModel<X> declarer, Attribute mapping, Type<E> element) {
            super(declarer, mapping, CollectionType.SET, element);
        }
    }

    private static final class OfMap<X, K, V> extends PluralModel<X, Map<K, V>, V> implements MapAttribute<X, K, V> {
        private final Type<K> key;

        OfMap(ManagedModel<X> declarer, Attribute mapping, Type<K> key, Type<V> element) {
            super(declarer, mapping, CollectionType.MAP, element);
            this.key = key;
        }

        @Override
        boolean hasTypesOf(AttributeModel<?, ?> other) {
            return super.hasTypesOf(other) && getKeyJavaType() == ((OfMap<?, ?, ?>) other).getKeyJavaType();
        }

        @Override
        public Class<K> getKeyJavaType() {
            return key.getJavaType();
        }

        @Override
        public Type<K> getKeyType() {
            return key;
        }
    }
}
