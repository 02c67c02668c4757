package dev.thaw.internal.metamodel;

import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.CollectionAttribute;
import jakarta.persistence.metamodel.ListAttribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SetAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.invoke.MethodType;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A type with attributes, and the many ways to look them up. */
abstract class ManagedModel<X> implements ManagedType<X> {
    private final Class<X> javaType;
    private final Map<String, AttributeModel<?, ?>> attributes = new LinkedHashMap<>();

    ManagedModel(Class<X> javaType) {
        this.javaType = javaType;
    }

    /** Sets all attributes, the inherited ones included. */
    void define(List<AttributeModel<?, ?>> all) {
        for (AttributeModel<?, ?> attribute : all) {
            attributes.put(attribute.getName(), attribute);
        }
    }

    @Nullable
    AttributeModel<?, ?> find(String name) {
        return attributes.get(name);
    }

    @Override
    public Class<X> getJavaType() {
        return javaType;
    }

    @Override
    public Set<Attribute<? super X, ?>> getAttributes() {
        return all(Attribute.class, false);
    }

    @Override
    public Set<Attribute<X, ?>> getDeclaredAttributes() {
        return all(Attribute.class, true);
    }

    @Override
    public Set<SingularAttribute<? super X, ?>> getSingularAttributes() {
        return all(SingularAttribute.class, false);
    }

    @Override
    public Set<SingularAttribute<X, ?>> getDeclaredSingularAttributes() {
        return all(SingularAttribute.class, true);
    }

    @Override
    public Set<PluralAttribute<? super X, ?, ?>> getPluralAttributes() {
        return all(PluralAttribute.class, false);
    }

    @Override
    public Set<PluralAttribute<X, ?, ?>> getDeclaredPluralAttributes() {
        return all(PluralAttribute.class, true);
    }

    @Override
    public Attribute<? super X, ?> getAttribute(String name) {
        return cast(named(name, Attribute.class, false));
    }

    @Override
    public Attribute<X, ?> getDeclaredAttribute(String name) {
        return cast(named(name, Attribute.class, true));
    }

    @Override
    public SingularAttribute<? super X, ?> getSingularAttribute(String name) {
        return singular(name, Object.class, false);
    }

    @Override
    public SingularAttribute<X, ?> getDeclaredSingularAttribute(String name) {
        return singular(name, Object.class, true);
    }

    @Override
    public <Y> SingularAttribute<? super X, Y> getSingularAttribute(String name, Class<Y> type) {
        return singular(name, type, false);
    }

    @Override
    public <Y> SingularAttribute<X, Y> getDeclaredSingularAttribute(String name, Class<Y> type) {
        return singular(name, type, true);
    }

    @Override
    public CollectionAttribute<? super X, ?> getCollection(String name) {
        return getCollection(name, Object.class);
    }

    @Override
    public CollectionAttribute<X, ?> getDeclaredCollection(String name) {
        return getDeclaredCollection(name, Object.class);
    }

    @Override
    public <E> CollectionAttribute<? super X, E> getCollection(String name, Class<E> elementType) {
        return cast(plural(name, CollectionAttribute.class, elementType, false));
    }

    @Override
    public <E> CollectionAttribute<X, E> getDeclaredCollection(String name, Class<E> elementType) {
        return cast(plural(name, CollectionAttribute.class, elementType, true));
    }

    @Override
    public SetAttribute<? super X, ?> getSet(String name) {
        return getSet(name, Object.class);
    }

    @Override
    public SetAttribute<X, ?> getDeclaredSet(String name) {
        return getDeclaredSet(name, Object.class);
    }

    @Override
    public <E> SetAttribute<? super X, E> getSet(String name, Class<E> elementType) {
        return cast(plural(name, SetAttribute.class, elementType, false));
    }

    @Override
    public <E> SetAttribute<X, E> getDeclaredSet(String name, Class<E> elementType) {
        return cast(plural(name, SetAttribute.class, elementType, true));
    }

    @Override
    public ListAttribute<? super X, ?> getList(String name) {
        return getList(name, Object.class);
    }

    @Override
    public ListAttribute<X, ?> getDeclaredList(String name) {
        return getDeclaredList(name, Object.class);
    }

    @Override
    public <E> ListAttribute<? super X, E> getList(String name, Class<E> elementType) {
        return cast(plural(name, ListAttribute.class, elementType, false));
    }

    @Override
    public <E> ListAttribute<X, E> getDeclaredList(String name, Class<E> elementType) {
        return cast(plural(name, ListAttribute.class, elementType, true));
    }

    @Override
    public MapAttribute<? super X, ?, ?> getMap(String name) {
        return getMap(name, Object.class, Object.class);
    }

    @Override
    public MapAttribute<X, ?, ?> getDeclaredMap(String name) {
        return getDeclaredMap(name, Object.class, Object.class);
    }

    @Override
    public <K, V> MapAttribute<? super X, K, V> getMap(String name, Class<K> keyType, Class<V> valueType) {
        return cast(map(name, keyType, valueType, false));
    }

    @Override
    public <K, V> MapAttribute<X, K, V> getDeclaredMap(String name, Class<K> keyType, Class<V> valueType) {
        return cast(map(name, keyType, valueType, true));
    }

    @Override
    public String toString() {
        return javaType.getSimpleName();
    }

    <Y> SingularAttribute<X, Y> singular(String name, Class<?> type, boolean declared) {
        AttributeModel<?, ?> attribute = named(name, SingularAttribute.class, declared);
        requireType(attribute, "type", attribute.getJavaType(), type);
        return cast(attribute);
    }

    private PluralModel<?, ?, ?> plural(String name, Class<?> kind, Class<?> elementType, boolean declared) {
        PluralModel<?, ?, ?> attribute = (PluralModel<?, ?, ?>) named(name, kind, declared);
        requireType(attribute, "element type", attribute.getBindableJavaType(), elementType);
        return attribute;
    }

    private MapAttribute<?, ?, ?> map(String name, Class<?> keyType, Class<?> valueType, boolean declared) {
        MapAttribute<?, ?, ?> map = (MapAttribute<?, ?, ?>) plural(name, MapAttribute.class, valueType, declared);
        requireType(map, "key type", map.getKeyJavaType(), keyType);
        return map;
    }

    private AttributeModel<?, ?> named(String name, Class<?> kind, boolean declared) {
        AttributeModel<?, ?> attribute = attributes.get(name);
        if (attribute == null) {
            throw new IllegalArgumentException(this + " has no attribute '" + name + "'");
        }
        if (declared && attribute.getDeclaringType() != this) {
            throw new IllegalArgumentException(this + " does not declare '" + name + "': it inherits " + attribute);
        }
        if (!kind.isInstance(attribute)) {
            throw new IllegalArgumentException(attribute + " is not a " + kind.getSimpleName() + ": its type is "
                    + attribute.getJavaType().getName());
        }
        return attribute;
    }

    private <A> Set<A> all(Class<?> kind, boolean declared) {
        Set<Object> found = new LinkedHashSet<>();
        for (AttributeModel<?, ?> attribute : attributes.values()) {
            if (kind.isInstance(attribute) && (!declared || attribute.getDeclaringType() == this)) {
                found.add(attribute);
            }
        }
        return cast(found);
    }

    private static void requireType(Attribute<?, ?> attribute, String what, Class<?> actual, @Nullable Class<?> asked) {
        if (asked == null || !boxed(asked).isAssignableFrom(boxed(actual))) {
            throw new IllegalArgumentException("The " + what + " of " + attribute + " is " + actual.getName() + ", not "
                    + (asked == null ? null : asked.getName()));
        }
    }

    private static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    /** Gives a model the type arguments that the caller has checked, or that hold by construction. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    static <T> T cast(Object model) {
        return (T) model;
    }
}
