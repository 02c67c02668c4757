package dev.thaw.internal.source;

import jakarta.persistence.AccessType;
import jakarta.persistence.AssociationOverride;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Convert;
import jakarta.persistence.ForeignKey;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.SqlResultSetMapping;
import jakarta.persistence.TableGenerator;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One orm.xml, and the translation of its elements into annotations. The schema mirrors the annotations, so a member
 * {@code columnDefinition} is read from the attribute or child {@code column-definition}; {@link #xmlName} has the
 * exceptions.
 */
final class MappingFile {
    private static final List<Class<?>> PRIMITIVES = List.of(
            boolean.class,
            byte.class,
            char.class,
            short.class,
            int.class,
            long.class,
            float.class,
            double.class,
            void.class);

    final XmlElement root;
    final String catalog;
    final String schema;
    final @Nullable AccessType access;
    private final String packageName;
    private final ClassLoader loader;

    MappingFile(XmlElement root, ClassLoader loader) {
        if (!root.name().equals("entity-mappings")) {
            throw root.fault(
                    root.name().equals("hibernate-mapping")
                            ? "Hibernate's hbm.xml format is not supported. Map these classes with annotations or orm.xml"
                            : "a mapping file must start with <entity-mappings>, not <" + root.name() + ">");
        }
        this.root = root;
        this.loader = loader;
        root.attribute("version");
        packageName = Objects.requireNonNullElse(root.childText("package"), "");
        catalog = Objects.requireNonNullElse(root.childText("catalog"), "");
        schema = Objects.requireNonNullElse(root.childText("schema"), "");
        access = accessType(root.childText("access"), root);
    }

    static @Nullable AccessType accessType(@Nullable String value, XmlElement element) {
        return value == null ? null : element.toConstant(value, AccessType.values());
    }

    Class<?> classNamed(String name, XmlElement element) {
        if (name.endsWith("[]")) {
            return classNamed(name.substring(0, name.length() - 2), element).arrayType();
        }
        for (Class<?> primitive : PRIMITIVES) {
            if (primitive.getName().equals(name)) {
                return primitive;
            }
        }
        for (String prefix : List.of(packageName.isEmpty() ? "" : packageName + ".", "", "java.lang.")) {
            Class<?> type = ClassNames.find(prefix + name, loader);
            if (type != null) {
                return type;
            }
        }
        throw element.fault("the class " + name + " is not on the class path"
                + (packageName.isEmpty() ? "" : ", nor in the package " + packageName));
    }

    /** One annotation for each child of that name. */
    <A extends Annotation> List<A> all(XmlElement parent, String childName, Class<A> type) {
        List<A> found = new ArrayList<>();
        for (XmlElement child : parent.children(childName)) {
            found.add(annotation(child, type));
        }
        return found;
    }

    /** Adds the annotation for the only child of that name, if there is one. */
    void addOne(XmlElement parent, String childName, Class<? extends Annotation> type, List<Annotation> to) {
        XmlElement child = parent.child(childName);
        if (child != null) {
            to.add(annotation(child, type));
        }
    }

    /** Adds join columns, and their container if a foreign key stands beside them. */
    <A extends Annotation> void addJoinColumns(
            XmlElement parent,
            String columnName,
            Class<A> type,
            String keyName,
            Class<? extends Annotation> container,
            List<Annotation> to) {
        List<A> columns = all(parent, columnName, type);
        XmlElement key = parent.child(keyName);
        if (key != null) {
            to.add(XmlAnnotation.of(
                    container, Map.of("value", array(type, columns), "foreignKey", annotation(key, ForeignKey.class))));
        }
        to.addAll(columns);
    }

    <A extends Annotation> A annotation(XmlElement element, Class<A> type) {
        return XmlAnnotation.of(type, values(element, type));
    }

    Map<String, Object> values(XmlElement element, Class<? extends Annotation> type) {
        Map<String, Object> values = new HashMap<>();
        for (Method member : type.getDeclaredMethods()) {
            String name = xmlName(member, element);
            Object value = member.getName().equals("cascade")
                    ? cascades(element)
                    : read(element, name, member.getReturnType());
            if (value != null) {
                values.put(member.getName(), value);
            } else if (member.getDefaultValue() == null) {
                throw element.fault("<" + element.name() + "> needs its " + (name.isEmpty() ? "value" : name));
            }
        }
        if (type == SequenceGenerator.class || type == TableGenerator.class) {
            values.putIfAbsent("catalog", catalog);
            values.putIfAbsent("schema", schema);
        }
        return values;
    }

    /** The attribute or child that holds a member's value; empty for the element's own text. */
    private static String xmlName(Method member, XmlElement element) {
        return switch (member.getName()) {
            case "value" ->
                switch (element.name()) {
                    case "id-class", "map-key-class" -> "class";
                    case "named-attribute-node" -> "name";
                    case "hint" -> "value";
                    default -> member.getDeclaringClass() == ForeignKey.class ? "constraint-mode" : "";
                };
            case "foreignKey" ->
                element.name().equals("secondary-table") && element.child("foreign-key") == null
                        ? "primary-key-foreign-key"
                        : "foreign-key";
            case "type" -> "class";
            case "check" -> "check-constraint";
            case "indexes" -> "index";
            case "pkJoinColumns" -> "primary-key-join-column";
            case "attributeNodes" -> "named-attribute-node";
            case "entities" -> "entity-result";
            case "classes" -> "constructor-result";
            case "fields" -> "field-result";
            case "columns" -> element.name().equals("constructor-result") ? "column" : "column-result";
            case "resultClasses" -> "result-class";
            default -> {
                String name = hyphenated(member.getName());
                yield member.getReturnType().isArray() ? name.substring(0, name.length() - 1) : name;
            }
        };
    }

    static String hyphenated(String camelCase) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < camelCase.length(); i++) {
            char c = camelCase.charAt(i);
            if (i > 0 && Character.isUpperCase(c)) {
                name.append('-');
            }
            name.append(Character.toLowerCase(c));
        }
        return name.toString();
    }

    private @Nullable Object read(XmlElement element, String name, Class<?> type) {
        if (type.isArray()) {
            List<Object> items = new ArrayList<>();
            for (XmlElement child : element.children(name)) {
                items.add(convert(child, type.componentType()));
            }
            return array(type.componentType(), items);
        }
        if (name.isEmpty()) {
            return element.text().isEmpty() && type.isEnum() ? null : convert(element, type);
        }
        String attribute = type.isAnnotation() ? null : element.attribute(name);
        if (attribute != null) {
            return parse(attribute, type, element);
        }
        XmlElement child = element.child(name);
        return child == null ? null : convert(child, type);
    }

    private Object convert(XmlElement element, Class<?> type) {
        return type.isAnnotation()
                ? annotation(element, type.asSubclass(Annotation.class))
                : parse(element.text(), type, element);
    }

    private Object parse(String text, Class<?> type, XmlElement element) {
        if (type == boolean.class) {
            return element.toBoolean(text);
        }
        if (type == int.class) {
            try {
                return Integer.valueOf(text);
            } catch (NumberFormatException e) {
                throw element.fault("'" + text + "' in <" + element.name() + "> must be a whole number");
            }
        }
        if (type == Class.class) {
            return classNamed(text, element);
        }
        return type.isEnum() ? element.toConstant(text, type.getEnumConstants()) : text;
    }

    private static CascadeType[] cascades(XmlElement association) {
        XmlElement cascade = association.child("cascade");
        List<CascadeType> found = new ArrayList<>();
        for (CascadeType type : CascadeType.values()) {
            if (cascade != null && cascade.child("cascade-" + type.name().toLowerCase(Locale.ROOT)) != null) {
                found.add(type);
            }
        }
        return found.toArray(new CascadeType[0]);
    }

    private static Object array(Class<?> componentType, List<?> items) {
        return items.toArray((Object[]) Array.newInstance(componentType, 0));
    }

    /** The queries and result mappings that may stand both at the top level and in an entity. */
    List<Annotation> namedThings(XmlElement parent) {
        List<Annotation> found = new ArrayList<>(generators(parent));
        found.addAll(all(parent, "named-query", NamedQuery.class));
        found.addAll(all(parent, "named-native-query", NamedNativeQuery.class));
        found.addAll(all(parent, "named-stored-procedure-query", NamedStoredProcedureQuery.class));
        found.addAll(all(parent, "sql-result-set-mapping", SqlResultSetMapping.class));
        return found;
    }

    List<Annotation> generators(XmlElement parent) {
        List<Annotation> found = new ArrayList<>(all(parent, "sequence-generator", SequenceGenerator.class));
        found.addAll(all(parent, "table-generator", TableGenerator.class));
        return found;
    }

    List<Annotation> overrides(XmlElement parent) {
        List<Annotation> found = new ArrayList<>(all(parent, "attribute-override", AttributeOverride.class));
        found.addAll(all(parent, "association-override", AssociationOverride.class));
        found.addAll(all(parent, "convert", Convert.class));
        return found;
    }
}
