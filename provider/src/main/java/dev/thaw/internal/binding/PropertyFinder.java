package dev.thaw.internal.binding;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.source.Metadata;
import dev.thaw.internal.types.JavaTypes;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Transient;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the persistent fields and properties of classes, by the rules of access types. */
final class PropertyFinder {
    private final Unit unit;
    private final Metadata metadata;

    PropertyFinder(Unit unit) {
        this.unit = unit;
        this.metadata = unit.metadata;
    }

    /** The class and its mapped superclasses below the nearest entity, topmost first. */
    List<Class<?>> mappedClasses(Class<?> type) {
        List<Class<?>> classes = new ArrayList<>();
        classes.add(type);
        for (Class<?> above = type.getSuperclass();
                above != null && above != Object.class && !metadata.has(above, Entity.class);
                above = above.getSuperclass()) {
            if (metadata.has(above, MappedSuperclass.class) || metadata.has(above, Embeddable.class)) {
                classes.add(0, above);
            }
        }
        return classes;
    }

    /** The default access type of a hierarchy, which the place of the id decides. Null if the id's is explicit. */
    @Nullable
    AccessType defaultAccess(List<Class<?>> rootClasses) {
        for (Class<?> type : rootClasses) {
            // Where both have it, Hibernate goes by the getter.
            AnnotatedElement getter = id(type.getDeclaredMethods());
            AnnotatedElement id = getter != null ? getter : id(type.getDeclaredFields());
            if (id != null) {
                boolean explicit = metadata.has(type, Access.class) || metadata.has(id, Access.class);
                return explicit ? null : getter != null ? AccessType.PROPERTY : AccessType.FIELD;
            }
        }
        return null;
    }

    /** The access type that a class shows by where its annotations stand, leaving out those with one of their own. */
    private @Nullable AccessType shownBy(Class<?> type) {
        for (Field field : type.getDeclaredFields()) {
            if (showsAccess(field)) {
                return AccessType.FIELD;
            }
        }
        for (Method method : type.getDeclaredMethods()) {
            if (propertyName(method) != null && showsAccess(method)) {
                return AccessType.PROPERTY;
            }
        }
        return null;
    }

    private boolean showsAccess(AnnotatedElement member) {
        return hasMapping(member) && !metadata.has(member, Access.class) && !metadata.has(member, Transient.class);
    }

    /** The access type of a class in a hierarchy with no default: what it shows, else that of the nearest class above. */
    private AccessType inferred(Class<?> type) {
        for (Class<?> above = type; above != null; above = above.getSuperclass()) {
            Access declared = metadata.get(above, Access.class);
            AccessType access = declared != null ? declared.value() : shownBy(above);
            if (access != null) {
                return access;
            }
        }
        return id(type.getDeclaredMethods()) != null ? AccessType.PROPERTY : AccessType.FIELD;
    }

    private @Nullable AnnotatedElement id(AnnotatedElement[] members) {
        for (AnnotatedElement member : members) {
            if (metadata.has(member, Id.class) || metadata.has(member, EmbeddedId.class)) {
                return member;
            }
        }
        return null;
    }

    /** The properties that {@code classes} declare, as {@code owner} sees them. A redeclared one counts once. */
    List<Property> find(GenericType owner, List<Class<?>> classes, @Nullable AccessType defaultAccess) {
        Map<String, Property> found = new LinkedHashMap<>();
        for (Class<?> type : classes) {
            Access declared = unit.annotated(type).get(Access.class);
            AccessType access = type.isRecord()
                    ? AccessType.FIELD
                    : declared != null ? declared.value() : defaultAccess != null ? defaultAccess : inferred(type);
            GenericType seen = requireNonNull(owner.as(type));
            Map<String, Property> own = new LinkedHashMap<>();
            addFields(seen, access, own);
            if (!type.isRecord()) {
                addGetters(owner.raw(), seen, access, own);
            }
            for (Property property : own.values()) {
                Property inherited = found.get(property.name());
                found.put(property.name(), inherited == null ? property : redeclared(inherited, property));
            }
        }
        return List.copyOf(found.values());
    }

    /** As in Hibernate, the superclass decides the mapping, and the field that hides its own holds the value. */
    private Property redeclared(Property inherited, Property hiding) {
        if (hasMapping((AnnotatedElement) hiding.member())) {
            unit.faults.warn(
                    hiding.member(),
                    "its annotations have no effect, since "
                            + inherited.member().getDeclaringClass().getName() + " maps it. Use @AttributeOverride.");
        }
        return inherited.member() instanceof Field && hiding.member() instanceof Field
                ? new Property(hiding.name(), hiding.type(), hiding.member(), null, inherited.annotations())
                : inherited;
    }

    private void addFields(GenericType type, AccessType access, Map<String, Property> found) {
        for (Field field : type.raw().getDeclaredFields()) {
            if (isState(field) && isPersistent(field, AccessType.FIELD, access)) {
                found.put(field.getName(), property(type, field));
            }
        }
    }

    private Property property(GenericType declaring, Field field) {
        return new Property(
                field.getName(), declaring.resolve(field.getGenericType()), field, null, unit.annotated(field));
    }

    private void addGetters(Class<?> owner, GenericType type, AccessType access, Map<String, Property> found) {
        // Reflection lists methods in no fixed order, and the order of columns should not change between runs.
        Map<String, Method> getters = new TreeMap<>();
        for (Method method : type.raw().getDeclaredMethods()) {
            String name = propertyName(method);
            if (name != null && isPersistent(method, AccessType.PROPERTY, access)) {
                Method rival = getters.get(name);
                if (rival == null || hasMapping(method)) {
                    getters.put(name, method);
                }
            }
        }
        for (Map.Entry<String, Method> entry : getters.entrySet()) {
            Method getter = entry.getValue();
            if (access == AccessType.PROPERTY && found.containsKey(entry.getKey())) {
                continue;
            }
            Method setter = setter(owner, getter);
            if (setter == null) {
                unit.faults.add(getter, "has no setter. Add one, which may be private, or mark the getter @Transient.");
                continue;
            }
            GenericType valueType = type.resolve(getter.getGenericReturnType());
            found.put(entry.getKey(), new Property(entry.getKey(), valueType, getter, setter, unit.annotated(getter)));
        }
    }

    private boolean isPersistent(AnnotatedElement member, AccessType kind, AccessType classAccess) {
        if (metadata.has(member, Transient.class)) {
            return false;
        }
        Access explicit = metadata.get(member, Access.class);
        if (kind == classAccess || (explicit != null && explicit.value() == kind)) {
            return true;
        }
        if (hasMapping(member)) {
            unit.faults.warn(
                    member,
                    "its annotations have no effect, since the class has " + classAccess
                            + " access. Move them, or add @Access(" + kind + ").");
        }
        return false;
    }

    private boolean hasMapping(AnnotatedElement member) {
        for (Annotation annotation : metadata.annotations(member)) {
            if (annotation.annotationType().getName().startsWith("jakarta.persistence.")) {
                return true;
            }
        }
        return false;
    }

    @Nullable
    Class<?> idClass(EntityDraft root) {
        Class<?> idClass = null;
        for (Class<?> type : root.classes) {
            IdClass declared = metadata.get(type, IdClass.class);
            idClass = declared != null ? declared.value() : idClass;
        }
        return idClass;
    }

    /** The field or property of an id class that stands for an id attribute, or null. */
    @Nullable
    Property inIdClass(Class<?> idClass, String name, AccessType access) {
        Property byField = null;
        Property byGetter = null;
        for (Class<?> type = idClass; type != null && type != Object.class; type = type.getSuperclass()) {
            GenericType seen = requireNonNull(GenericType.of(idClass).as(type));
            for (Field field : type.getDeclaredFields()) {
                if (byField == null && isState(field) && field.getName().equals(name)) {
                    byField = property(seen, field);
                }
            }
            for (Method getter : type.getDeclaredMethods()) {
                Method setter = byGetter == null && name.equals(propertyName(getter)) ? setter(idClass, getter) : null;
                if (setter != null) {
                    GenericType valueType = seen.resolve(getter.getGenericReturnType());
                    byGetter = new Property(name, valueType, getter, setter, unit.annotated(getter));
                }
            }
        }
        return byField == null || (byGetter != null && access == AccessType.PROPERTY) ? byGetter : byField;
    }

    private static boolean isState(Field field) {
        return (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0 && !field.isSynthetic();
    }

    private static @Nullable String propertyName(Method method) {
        if (method.getParameterCount() > 0
                || method.getReturnType() == void.class
                || method.isSynthetic()
                || Modifier.isStatic(method.getModifiers())) {
            return null;
        }
        String stem = stem(method);
        if (stem.isEmpty()) {
            return null;
        }
        boolean acronym = stem.length() > 1 && Character.isUpperCase(stem.charAt(1));
        return acronym ? stem : Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
    }

    private static String stem(Method getter) {
        String name = getter.getName();
        if (name.startsWith("get")) {
            return name.substring(3);
        }
        boolean flag = getter.getReturnType() == boolean.class || getter.getReturnType() == Boolean.class;
        return flag && name.startsWith("is") ? name.substring(2) : "";
    }

    private static @Nullable Method setter(Class<?> owner, Method getter) {
        String name = "set" + stem(getter);
        Class<?> valueType = JavaTypes.boxed(getter.getReturnType());
        Method wider = null;
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals(name)
                        && method.getParameterCount() == 1
                        && !Modifier.isStatic(method.getModifiers())) {
                    Class<?> parameter = method.getParameterTypes()[0];
                    if (parameter == getter.getReturnType()) {
                        return method;
                    }
                    if (wider == null && JavaTypes.boxed(parameter).isAssignableFrom(valueType)) {
                        wider = method;
                    }
                }
            }
        }
        return wider;
    }
}
