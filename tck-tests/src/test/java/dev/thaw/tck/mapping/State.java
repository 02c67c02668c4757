package dev.thaw.tck.mapping;

import jakarta.persistence.GeneratedValue;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Version;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/** Spells out all that can be reached from an object, so that two graphs can be compared. It loads what is lazy. */
final class State {
    private final Set<Object> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());

    static String of(Object root) {
        return new State().describe(root, true);
    }

    private String describe(Object value, boolean ordered) {
        if (value instanceof Collection<?> collection) {
            Stream<String> elements = collection.stream().map(element -> describe(element, true));
            return (ordered || value instanceof SortedSet ? elements : elements.sorted())
                    .toList()
                    .toString();
        }
        if (value instanceof Map<?, ?> map) {
            Stream<String> entries =
                    map.entrySet().stream().map(e -> describe(e.getKey(), true) + "=" + describe(e.getValue(), true));
            return (ordered || value instanceof SortedMap ? entries : entries.sorted())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Model || value instanceof Record) {
            return fields(Hibernate.unproxy(value), Hibernate.getClass(value));
        }
        return String.valueOf(value);
    }

    private String fields(Object object, Class<?> type) {
        if (!enclosing.add(object)) {
            return "^" + type.getSimpleName();
        }
        StringJoiner text = new StringJoiner(", ", type.getSimpleName() + "(", ")");
        for (Class<?> declaring = type; declaring != Object.class; declaring = declaring.getSuperclass()) {
            for (Field field : declaring.getDeclaredFields()) {
                if (isSetByTheTest(field)) {
                    boolean ordered =
                            field.isAnnotationPresent(OrderColumn.class) || field.isAnnotationPresent(OrderBy.class);
                    text.add(field.getName() + "=" + describe(read(field, object), ordered));
                }
            }
        }
        enclosing.remove(object);
        return text.toString();
    }

    private static boolean isSetByTheTest(Field field) {
        return !Modifier.isStatic(field.getModifiers())
                && !field.isAnnotationPresent(GeneratedValue.class)
                && !field.isAnnotationPresent(Version.class);
    }

    private static Object read(Field field, Object object) {
        try {
            field.setAccessible(true);
            return field.get(object);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
