package dev.thaw.tck.programs;

import dev.thaw.tck.programs.Journal.Tagged;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Treats the collections and maps of a model alike. */
@SuppressWarnings("unchecked") // The model's classes are not known here.
final class Elements {
    private Elements() {}

    static Collection<Object> of(Object container) {
        return container instanceof Map<?, ?> ? map(container).values() : (Collection<Object>) container;
    }

    static Map<Object, Object> map(Object container) {
        return (Map<Object, Object>) container;
    }

    static List<Object> list(Object container) {
        return (List<Object>) container;
    }

    static String nameOf(Object element) {
        return element instanceof Tagged entity ? entity.getTag() : String.valueOf(element);
    }

    /** In an order that does not depend on the provider. A list with an order column may have gaps; they are left out. */
    static List<Object> sorted(Object container) {
        List<Object> elements = new ArrayList<>(of(container));
        elements.removeIf(element -> element == null);
        elements.sort(Comparator.comparing(Elements::nameOf));
        return elements;
    }

    static String describe(Object container, Container kind) {
        if (container == null) {
            return "null";
        }
        List<String> names = new ArrayList<>();
        if (kind == Container.MAP) {
            map(container).forEach((key, value) -> names.add(key + "=" + nameOf(value)));
        } else {
            of(container).forEach(element -> names.add(nameOf(element)));
        }
        if (!kind.isOrdered()) {
            names.sort(null);
        }
        return names.toString();
    }

    static Object copy(Object container, Container kind) {
        return switch (kind) {
            case MAP -> new LinkedHashMap<>(map(container));
            case SET -> new LinkedHashSet<>(of(container));
            default -> new ArrayList<>(of(container));
        };
    }
}
