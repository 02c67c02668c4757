package dev.thaw.internal.source;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Convert;
import jakarta.persistence.DiscriminatorColumn;
import jakarta.persistence.DiscriminatorValue;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.ExcludeDefaultListeners;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.PrimaryKeyJoinColumn;
import jakarta.persistence.PrimaryKeyJoinColumns;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import jakarta.persistence.TableGenerator;
import jakarta.persistence.Transient;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lays one {@code <entity>}, {@code <mapped-superclass>} or {@code <embeddable>} over the annotations of its class. */
final class XmlClass {
    final MappingFile file;
    final XmlElement element;
    final Class<?> type;
    private final UnitMetadata unit;
    private final Class<? extends Annotation> kind;
    private final Map<XmlElement, Class<? extends Annotation>> attributes = new LinkedHashMap<>();

    XmlClass(UnitMetadata unit, MappingFile file, XmlElement element, Class<? extends Annotation> kind) {
        this.unit = unit;
        this.file = file;
        this.element = element;
        this.kind = kind;
        this.type = file.classNamed(element.requiredAttribute("class"), element);
        String complete = element.attribute("metadata-complete");
        if (complete != null && element.toBoolean(complete)) {
            unit.ignoreAnnotations(type);
        }
        XmlElement group = element.child("attributes");
        if (group != null) {
            for (Class<? extends Annotation> attributeKind : XmlAttributes.KINDS) {
                for (XmlElement attribute : group.children(MappingFile.hyphenated(attributeKind.getSimpleName()))) {
                    attributes.put(attribute, attributeKind);
                }
            }
        }
    }

    /** The access type that the file or the class states, by whatever means. */
    @Nullable
    AccessType statedAccess() {
        AccessType access = MappingFile.accessType(element.attribute("access"), element);
        if (access == null) {
            access = unit.annotatedAccess(type);
        }
        return access == null ? file.access : access;
    }

    /** The access type under which every named attribute exists, fields first; null if none is named. */
    @Nullable
    AccessType likelyAccess() {
        for (XmlElement attribute : attributes.keySet()) {
            if (attribute.attribute("access") == null
                    && Members.field(type, attribute.requiredAttribute("name")) == null) {
                return AccessType.PROPERTY;
            }
        }
        return attributes.isEmpty() ? null : AccessType.FIELD;
    }

    void apply(@Nullable AccessType access) {
        if (access != null) {
            replace(type, List.of(XmlAnnotation.of(Access.class, Map.of("value", access))));
        }
        applyKind();
        if (kind != Embeddable.class) {
            applyIdClassAndListeners();
        }
        if (kind == Entity.class) {
            applyEntity();
        }
        Set<String> names = new HashSet<>();
        attributes.forEach((attribute, attributeKind) -> {
            if (!names.add(attribute.requiredAttribute("name"))) {
                throw attribute.fault(type.getName() + "." + attribute.attribute("name") + " is mapped twice");
            }
            applyAttribute(attribute, attributeKind, requireNonNull(access));
        });
    }

    private void applyKind() {
        Map<String, Object> values = file.values(element, kind);
        Entity annotated = unit.get(type, Entity.class);
        if (annotated != null && kind == Entity.class) {
            values.putIfAbsent("name", annotated.name());
        }
        List<Annotation> annotations = unit.annotations(type);
        annotations.removeIf(
                old -> old instanceof Entity || old instanceof MappedSuperclass || old instanceof Embeddable);
        annotations.add(XmlAnnotation.of(kind, values));
    }

    private void applyIdClassAndListeners() {
        replaceWithChildren(List.of(IdClass.class, ExcludeDefaultListeners.class, ExcludeSuperclassListeners.class));
        XmlElement listeners = element.child("entity-listeners");
        if (listeners != null) {
            unit.setListeners(type, Members.listeners(file, listeners, !unit.isComplete()));
        }
        for (Class<? extends Annotation> event : Members.CALLBACKS) {
            XmlElement callback = element.child(MappingFile.hyphenated(event.getSimpleName()));
            if (callback == null) {
                continue;
            }
            String name = callback.requiredAttribute("method-name");
            Method method = Members.method(type, name, 0);
            if (method == null) {
                throw callback.fault(type.getName() + " declares no method " + name + " without parameters");
            }
            for (Method other : type.getDeclaredMethods()) {
                unit.annotations(other).removeIf(event::isInstance);
            }
            unit.annotations(method).add(XmlAnnotation.of(event));
        }
    }

    private void applyEntity() {
        replaceWithChildren(
                List.of(Table.class, Inheritance.class, DiscriminatorValue.class, DiscriminatorColumn.class));
        List<Annotation> found = new ArrayList<>(file.all(element, "secondary-table", SecondaryTable.class));
        file.addJoinColumns(
                element,
                "primary-key-join-column",
                PrimaryKeyJoinColumn.class,
                "primary-key-foreign-key",
                PrimaryKeyJoinColumns.class,
                found);
        if (!element.children("primary-key-join-column").isEmpty()) {
            unit.annotations(type).removeIf(PrimaryKeyJoinColumns.class::isInstance);
        }
        String cacheable = element.attribute("cacheable");
        if (cacheable != null) {
            found.add(XmlAnnotation.of(Cacheable.class, Map.of("value", element.toBoolean(cacheable))));
        }
        found.addAll(file.namedThings(element));
        found.addAll(file.overrides(element));
        found.addAll(file.all(element, "named-entity-graph", NamedEntityGraph.class));
        replace(type, found);
    }

    private void replaceWithChildren(List<Class<? extends Annotation>> types) {
        List<Annotation> found = new ArrayList<>();
        for (Class<? extends Annotation> annotationType : types) {
            file.addOne(element, MappingFile.hyphenated(annotationType.getSimpleName()), annotationType, found);
        }
        replace(type, found);
    }

    /** Adds annotations in place of those of their type or, for the additive types, of their type and name. */
    private void replace(AnnotatedElement target, List<Annotation> replacements) {
        List<Annotation> annotations = unit.annotations(target);
        for (Annotation replacement : replacements) {
            annotations.removeIf(old -> old.annotationType() == replacement.annotationType()
                    && additiveName(old).equals(additiveName(replacement)));
        }
        annotations.addAll(replacements);
    }

    private static String additiveName(Annotation annotation) {
        if (annotation instanceof Convert convert) {
            return convert.attributeName();
        }
        if (!(annotation instanceof Table
                || annotation instanceof SecondaryTable
                || annotation instanceof PrimaryKeyJoinColumn
                || annotation instanceof DiscriminatorColumn)) {
            Method name = Members.method(annotation.annotationType(), "name", 0);
            return name == null ? "" : (String) DeclaredAnnotations.valueOf(annotation, name);
        }
        return "";
    }

    private void applyAttribute(
            XmlElement attribute, Class<? extends Annotation> attributeKind, AccessType classAccess) {
        String name = attribute.requiredAttribute("name");
        Field field = Members.field(type, name);
        Method getter = Members.getter(type, name);
        AccessType access = MappingFile.accessType(attribute.attribute("access"), attribute);
        if (access == null) {
            access = ownAccess(field, getter, classAccess);
        }
        AnnotatedElement member = access == AccessType.FIELD ? field : getter;
        if (member == null && attributeKind == Transient.class) {
            member = field == null ? getter : field;
            access = classAccess;
        }
        if (member == null) {
            throw attribute.fault(missing(name, access));
        }
        for (AnnotatedElement either : Arrays.asList(field, getter)) {
            if (either != null) {
                unit.annotations(either).removeIf(XmlClass::mapsAttribute);
            }
        }
        List<Annotation> found = XmlAttributes.read(file, attribute, attributeKind);
        if (access != classAccess && attributeKind != Transient.class) {
            found.add(XmlAnnotation.of(Access.class, Map.of("value", access)));
        }
        replace(member, found);
    }

    private AccessType ownAccess(@Nullable Field field, @Nullable Method getter, AccessType classAccess) {
        if (getter != null && unit.has(getter, Access.class)) {
            return AccessType.PROPERTY;
        }
        return field != null && unit.has(field, Access.class) ? AccessType.FIELD : classAccess;
    }

    /** Generators belong to the whole unit, wherever they stand, so they outlive the mapping beside them. */
    private static boolean mapsAttribute(Annotation annotation) {
        boolean namedGenerator = (annotation instanceof SequenceGenerator || annotation instanceof TableGenerator)
                && !additiveName(annotation).isEmpty();
        return DeclaredAnnotations.isStandard(annotation)
                && !namedGenerator
                && !Members.CALLBACKS.contains(annotation.annotationType());
    }

    private String missing(String name, AccessType access) {
        String problem =
                type.getName() + " declares no " + (access == AccessType.FIELD ? "field " : "getter for ") + name;
        if (Members.field(type, name) != null || Members.getter(type, name) != null) {
            return problem + ". Give the attribute access=\"" + (access == AccessType.FIELD ? "PROPERTY" : "FIELD")
                    + "\"";
        }
        for (Class<?> above = type.getSuperclass(); above != null; above = above.getSuperclass()) {
            if (Members.field(above, name) != null || Members.getter(above, name) != null) {
                return problem + ". Map it in a <mapped-superclass> for " + above.getName()
                        + ", or use <attribute-override>";
            }
        }
        return problem
                + XmlElement.hint(
                        name,
                        Arrays.stream(type.getDeclaredFields())
                                .map(Field::getName)
                                .toList());
    }
}
