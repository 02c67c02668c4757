package dev.thaw.internal.context;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.Property;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the content of a collection into rows, and back. A null element has no row. */
public final class ElementRows {
    private ElementRows() {}

    public static List<@Nullable Object[]> of(CollectionProperty property, @Nullable Object container) {
        Object[] elements = CollectionProperty.elementsOf(container);
        Object[] keys = CollectionProperty.keysOf(container);
        List<@Nullable Object[]> rows = new ArrayList<>(elements.length);
        for (int i = 0; i < elements.length; i++) {
            if (elements[i] != null) {
                rows.add(rowAt(property, elements, keys, i));
            }
        }
        return rows;
    }

    /** The row of one plain entity, or null if the container does not hold it. */
    public static @Nullable Object @Nullable [] rowOf(
            CollectionProperty property, @Nullable Object container, Object entity) {
        Object[] elements = CollectionProperty.elementsOf(container);
        for (int i = 0; i < elements.length; i++) {
            if (elements[i] == entity) {
                return rowAt(property, elements, CollectionProperty.keysOf(container), i);
            }
        }
        return null;
    }

    private static @Nullable Object[] rowAt(
            CollectionProperty property, @Nullable Object[] elements, @Nullable Object[] keys, int place) {
        Object[] row = property.layout().newRow();
        Property index = property.index();
        if (index != null) {
            index.extract(property.hasPositions() ? Integer.valueOf(place) : keys[place], row);
        }
        property.element().extract(elements[place], row);
        return row;
    }

    /** Whether the container has just these rows, in this order. */
    public static boolean match(
            CollectionProperty property, @Nullable Object container, List<@Nullable Object[]> rows) {
        Object[] elements = CollectionProperty.elementsOf(container);
        Object[] keys = CollectionProperty.keysOf(container);
        Property index = property.index();
        int next = 0;
        for (int i = 0; i < elements.length; i++) {
            if (elements[i] == null) {
                continue;
            }
            if (next == rows.size()) {
                return false;
            }
            Object[] row = rows.get(next++);
            if (!property.element().matches(elements[i], row)
                    || (index != null && !index.matches(property.hasPositions() ? Integer.valueOf(i) : keys[i], row))) {
                return false;
            }
        }
        return next == rows.size();
    }

    /**
     * Fills an empty container from rows whose references are resolved, and returns the rows that it then has, in its
     * order. A row that a set or a map drops as a duplicate is not among them, lest the next flush delete it.
     */
    @SuppressWarnings("unchecked")
    static List<@Nullable Object[]> fill(CollectionProperty property, Object container, List<@Nullable Object[]> rows) {
        if (property.hasPositions()) {
            return fillByPosition(property, (List<@Nullable Object>) container, rows);
        }
        if (container instanceof Map<?, ?> map) {
            return fillMap(property, (Map<@Nullable Object, Object>) map, rows);
        }
        Collection<Object> collection = (Collection<Object>) container;
        List<@Nullable Object[]> kept = new ArrayList<>(rows.size());
        Map<Object, @Nullable Object[]> byElement =
                container instanceof List<?> || container instanceof LinkedHashSet<?>
                        ? null
                        : new IdentityHashMap<>(rows.size());
        for (Object[] row : rows) {
            Object element = property.element().assemble(row);
            if (element != null && collection.add(element)) {
                if (byElement == null) {
                    kept.add(row);
                } else {
                    byElement.put(element, row);
                }
            }
        }
        if (byElement != null) {
            collection.forEach(element -> kept.add(requireNonNull(byElement.get(element))));
        }
        return kept;
    }

    @SuppressWarnings("unchecked")
    private static List<@Nullable Object[]> fillMap(
            CollectionProperty property, Map<@Nullable Object, Object> map, List<@Nullable Object[]> rows) {
        Map<@Nullable Object, @Nullable Object[]> kept =
                (Map<@Nullable Object, @Nullable Object[]>) property.newContainerForRows(rows.size());
        Property index = property.index();
        for (Object[] row : rows) {
            Object element = property.element().assemble(row);
            if (element != null) {
                Object key = index == null ? property.keyFrom(element) : index.assemble(row);
                map.put(key, element);
                kept.put(key, row);
            }
        }
        return new ArrayList<>(kept.values());
    }

    private static List<@Nullable Object[]> fillByPosition(
            CollectionProperty property, List<@Nullable Object> list, List<@Nullable Object[]> rows) {
        Property index = requireNonNull(property.index());
        List<@Nullable Object[]> kept = new ArrayList<>(rows.size());
        for (Object[] row : rows) {
            if (!(index.assemble(row) instanceof Integer position) || position < 0) {
                throw new PersistenceException("Cannot load " + property + ": its order column "
                        + property.layout().column(index.slot()) + " holds " + row[index.slot()]
                        + ". Number the rows from 0");
            }
            while (list.size() <= position) {
                list.add(null);
                kept.add(null);
            }
            Object element = property.element().assemble(row);
            // Of two rows with one position the later wins, as on Hibernate.
            if (element != null) {
                list.set(position, element);
                kept.set(position, row);
            }
        }
        kept.removeIf(Objects::isNull);
        return kept;
    }
}
