package dev.thaw.internal.metamodel;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.CollectionIndex;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Identifier;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MappedSuperclassType;
import jakarta.persistence.metamodel.Type;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds and holds the managed types of a unit.
 *
 * <p>A type shares the attribute objects of its supertype, except where it binds a type variable: it then has a twin
 * with the actual type, still declared by the supertype. Likewise a generic embeddable has one type per binding.
 */
final class ManagedModels {
    private final Mappings mappings;
    private final Map<Class<?>, ManagedModel<?>> types = new LinkedHashMap<>();

    ManagedModels(Mappings mappings) {
        this.mappings = mappings;
        // Entities refer to each other, so all of them exist before any gets its attributes.
        for (EntityMapping entity : mappings.entities()) {
            types.put(entity.type(), new EntityModel<>(entity.type(), entity.name()));
        }
        for (EntityMapping entity : mappings.entities()) {
            define(requireNonNull(types.get(entity.type())), entity.attributes(), entity);
        }
    }

    @SuppressWarnings("unchecked") // Each type is stored under its own class.
    <X> @Nullable ManagedType<X> find(Class<X> type) {
        return (ManagedType<X>) types.get(type);
    }

    Collection<ManagedModel<?>> all() {
        return types.values();
    }

    /** The mapped superclasses above a class that has these attributes, nearest first. */
    static List<Class<?>> mappedSuperclasses(Class<?> type, List<Attribute> attributes, Mappings mappings) {
        List<Class<?>> found = new ArrayList<>();
        for (Class<?> above = type.getSuperclass();
                above != null && above != Object.class && mappings.find(above) == null;
                above = above.getSuperclass()) {
            if (declaresAny(above, attributes) || above.isAnnotationPresent(MappedSuperclass.class)) {
                found.add(above);
            }
        }
        return found;
    }

    private static boolean declaresAny(Class<?> type, List<Attribute> attributes) {
        for (Attribute attribute : attributes) {
            if (attribute.member().getDeclaringClass() == type) {
                return true;
            }
        }
        return false;
    }

    /** Defines a type after its supertypes. {@code entity} is the one the attributes come from, if any. */
    private void define(ManagedModel<?> type, List<Attribute> attributes, @Nullable EntityMapping entity) {
        ManagedModel<?> parent = supertype(type.getJavaType(), attributes, entity);
        boolean erased = type instanceof MappedSuperclassType;
        List<AttributeModel<?, ?>> models = new ArrayList<>();
        for (Attribute attribute : attributes) {
            AttributeModel<?, ?> inherited = parent == null ? null : parent.find(attribute.name());
            if (inherited == null
                    && erased
                    && !attribute.member().getDeclaringClass().isAssignableFrom(type.getJavaType())) {
                continue;
            }
            ManagedModel<?> declarer = inherited == null ? type : inherited.getDeclaringType();
            AttributeModel<?, ?> model = model(declarer, attribute, erased, entity);
            models.add(inherited != null && inherited.hasTypesOf(model) ? inherited : model);
        }
        type.define(models);
        if (type instanceof IdentifiableModel<?> identifiable) {
            identifiable.identify(
                    (IdentifiableModel<?>) parent,
                    idObject(identifiable, entity),
                    entity != null && entity.id().kind() == Identifier.Kind.ID_CLASS);
        }
    }

    private @Nullable ManagedModel<?> supertype(
            Class<?> type, List<Attribute> attributes, @Nullable EntityMapping entity) {
        List<Class<?>> superclasses = mappedSuperclasses(type, attributes, mappings);
        if (superclasses.isEmpty()) {
            EntityMapping parent = entity == null ? null : entity.parent();
            return parent == null ? null : types.get(parent.type());
        }
        Class<?> nearest = superclasses.get(0);
        ManagedModel<?> known = types.get(nearest);
        if (known != null) {
            return known;
        }
        ManagedModel<?> superclass = new MappedSuperclassModel<>(nearest);
        types.put(nearest, superclass);
        define(superclass, attributes, entity);
        return superclass;
    }

    /** The type of the id object, where that is not simply the type of the id attribute. */
    private @Nullable Type<?> idObject(IdentifiableModel<?> type, @Nullable EntityMapping entity) {
        if (entity == null || type.idAttributes().isEmpty()) {
            return null;
        }
        Identifier id = entity.id();
        boolean differs =
                id.kind() == Identifier.Kind.ID_CLASS || id.attributes().get(0).value() instanceof ToOne;
        if (!differs) {
            return null;
        }
        return id.value() instanceof EmbeddedValue embedded ? embeddable(embedded) : new BasicModel<>(id.javaType());
    }

    private AttributeModel<?, ?> model(
            ManagedModel<?> declarer, Attribute attribute, boolean erased, @Nullable EntityMapping entity) {
        if (attribute.value() instanceof Plural plural) {
            Type<?> key = plural.isMap() ? keyType(plural) : null;
            return PluralModel.of(declarer, attribute, typeOf(plural.element()), key);
        }
        Class<?> javaType = erased ? erasure(attribute) : attribute.javaType();
        Type<?> type = attribute.value() instanceof BasicValue ? new BasicModel<>(javaType) : typeOf(attribute.value());
        SingularModel.Role role = SingularModel.Role.NONE;
        if (entity != null) {
            Attribute version = entity.version();
            if (version != null && version.name().equals(attribute.name())) {
                role = SingularModel.Role.VERSION;
            }
            for (Attribute id : entity.id().attributes()) {
                if (id.name().equals(attribute.name())) {
                    role = SingularModel.Role.ID;
                }
            }
        }
        return new SingularModel<>(declarer, attribute, javaType, type, role);
    }

    private static Class<?> erasure(Attribute attribute) {
        if (attribute.member() instanceof Field field && field.getGenericType() instanceof TypeVariable) {
            return field.getType();
        }
        if (attribute.member() instanceof Method getter && getter.getGenericReturnType() instanceof TypeVariable) {
            return getter.getReturnType();
        }
        return attribute.javaType();
    }

    private Type<?> keyType(Plural map) {
        if (map.index() instanceof CollectionIndex.KeyColumns columns) {
            return typeOf(columns.key());
        }
        List<Attribute> path = ((CollectionIndex.KeyAttribute) requireNonNull(map.index())).path();
        return typeOf(
                path.isEmpty()
                        ? mappings.target((ToOne) map.element()).id().value()
                        : path.get(path.size() - 1).value());
    }

    private Type<?> typeOf(Value value) {
        if (value instanceof ToOne reference) {
            return requireNonNull(types.get(reference.target()));
        }
        if (value instanceof EmbeddedValue embedded) {
            return embeddable(embedded);
        }
        return new BasicModel<>(((BasicValue) value).type().javaType());
    }

    private ManagedModel<?> embeddable(EmbeddedValue value) {
        ManagedModel<?> known = types.get(value.type());
        if (known instanceof EmbeddableType && describes(known, value)) {
            return known;
        }
        ManagedModel<?> embeddable = new EmbeddableModel<>(value.type());
        types.putIfAbsent(value.type(), embeddable);
        define(embeddable, value.attributes(), null);
        return embeddable;
    }

    private static boolean describes(ManagedModel<?> embeddable, EmbeddedValue value) {
        for (Attribute attribute : value.attributes()) {
            AttributeModel<?, ?> model = embeddable.find(attribute.name());
            if (model == null || model.getJavaType() != attribute.javaType()) {
                return false;
            }
        }
        return true;
    }
}
