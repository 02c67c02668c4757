package dev.thaw.internal.state;

import dev.thaw.internal.bytecode.Accessor;
import dev.thaw.internal.bytecode.Instantiator;
import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.CollectionIndex;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Plural;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A collection or map. Each element has a row of its own layout, which holds the index first and then the element.
 */
public final class CollectionProperty extends Property {
    private static final Object[] NONE = {};
    private static final int LEAST_CAPACITY = 16;

    private final Plural mapping;
    private final Layout layout;
    private final @Nullable Property index;
    private final Property element;
    private final List<Accessor> keyPath = new ArrayList<>();
    private final @Nullable Comparator<Object> comparator;
    private final EntityMapping owner;
    private @Nullable Boolean iteratesByHash;

    @SuppressWarnings("unchecked")
    CollectionProperty(Place place, Plural mapping, EntityMapping owner, RuntimeModel model) {
        super(place);
        this.mapping = mapping;
        this.owner = owner;
        LayoutBuilder rows = LayoutBuilder.ofValues(model, owner);
        if (mapping.index() instanceof CollectionIndex.Position position) {
            index = rows.addRoot(new BasicValue(position.column(), false, null), place.path() + " (position)");
        } else if (mapping.index() instanceof CollectionIndex.KeyColumns columns) {
            index = rows.addRoot(columns.key(), place.path() + " (key)");
        } else {
            index = null;
        }
        if (mapping.index() instanceof CollectionIndex.KeyAttribute attribute) {
            for (Attribute step : attribute.path()) {
                keyPath.add(Accessor.of(step));
            }
        }
        this.element = rows.addRoot(mapping.element(), place.path());
        this.layout = rows.build();
        Class<?> order = mapping.comparator();
        this.comparator = order == null
                ? null
                : (Comparator<Object>) Instantiator.of(order).create();
    }

    public Plural mapping() {
        return mapping;
    }

    /** The entity that declares it. */
    public EntityMapping owner() {
        return owner;
    }

    public Layout layout() {
        return layout;
    }

    /** The position or the map key, if columns hold it. */
    public @Nullable Property index() {
        return index;
    }

    public Property element() {
        return element;
    }

    /** The element, if it is an entity. */
    public @Nullable ReferenceProperty entityElement() {
        return element instanceof ReferenceProperty reference ? reference : null;
    }

    public boolean hasPositions() {
        return mapping.index() instanceof CollectionIndex.Position;
    }

    /** Whether two of its rows may be alike. */
    public boolean allowsDuplicates() {
        return mapping.isBag() && mapping.table() != null;
    }

    public boolean removesOrphans() {
        return element instanceof ReferenceProperty reference
                && reference.mapping().orphanRemoval();
    }

    /** The entities in a container that {@code reference}, one of the layout's, leads to. It loads the container. */
    public void forEachTarget(@Nullable Object container, ReferenceProperty reference, Consumer<Object> action) {
        boolean inKey = reference.slot < element.slot;
        for (Object value : inKey ? keysOf(container) : elementsOf(container)) {
            Object target = reference.get(value);
            if (target != null) {
                action.accept(target);
            }
        }
    }

    /** The elements of a collection or the values of a map. */
    public static @Nullable Object[] elementsOf(@Nullable Object container) {
        if (container instanceof Map<?, ?> map) {
            return map.values().toArray();
        }
        return container == null ? NONE : ((Collection<?>) container).toArray();
    }

    /** The keys of a map, in the order of its elements. */
    public static @Nullable Object[] keysOf(@Nullable Object container) {
        return container instanceof Map<?, ?> map ? map.keySet().toArray() : NONE;
    }

    /** The map key of an element whose row has none. */
    public @Nullable Object keyFrom(Object value) {
        if (keyPath.isEmpty() && element instanceof ReferenceProperty reference) {
            return reference.target().identity().idOf(value);
        }
        Object key = value;
        for (Accessor step : keyPath) {
            key = key == null ? null : step.get(Proxies.unproxy(key));
        }
        return key;
    }

    /** An empty ordinary collection or map of the declared kind. */
    public Object newContainer() {
        return switch (mapping.shape()) {
            case COLLECTION, LIST -> new ArrayList<>();
            case SET -> new LinkedHashSet<>();
            case SORTED_SET -> new TreeSet<>(comparator);
            case MAP -> new LinkedHashMap<>();
            case SORTED_MAP -> new TreeMap<>(comparator);
        };
    }

    /**
     * An empty container for so many rows. A set or map iterates as Hibernate's does, which takes the same capacity.
     * Where that order is left to chance, by identity hash codes, it is that of the rows.
     */
    public Object newContainerForRows(int count) {
        if (!iteratesByHash()) {
            return newContainer();
        }
        return mapping.isMap()
                ? new HashMap<>(count == 0 ? LEAST_CAPACITY : count * 7 / 4)
                : new HashSet<>(Math.max(LEAST_CAPACITY, count * 4 / 3 + 1));
    }

    private boolean iteratesByHash() {
        Boolean known = iteratesByHash;
        if (known == null) {
            known = (mapping.shape() == Plural.Shape.SET || mapping.shape() == Plural.Shape.MAP)
                    && mapping.order().isEmpty()
                    && hasOwnHashCode(mapping.isMap() ? index : element);
            iteratesByHash = known;
        }
        return known;
    }

    private static boolean hasOwnHashCode(@Nullable Property hashed) {
        Class<?> type = hashed instanceof ReferenceProperty reference
                ? reference.mapping().target()
                : hashed instanceof BasicProperty basic
                        ? basic.type().javaType()
                        : hashed instanceof EmbeddedProperty embedded ? embedded.type() : null;
        try {
            Class<?> declarer = type == null || type.isInterface()
                    ? null
                    : type.getMethod("hashCode").getDeclaringClass();
            return declarer != Object.class && declarer != Enum.class;
        } catch (NoSuchMethodException e) {
            throw new LinkageError("Every class has a hashCode", e);
        }
    }

    /** An ordinary collection or map with the same elements. */
    @SuppressWarnings("unchecked")
    public Object copyOf(Object container) {
        Object copy = newContainer();
        if (copy instanceof Map<?, ?> map) {
            ((Map<Object, Object>) map).putAll((Map<?, ?>) container);
        } else {
            ((Collection<Object>) copy).addAll((Collection<?>) container);
        }
        return copy;
    }

    public boolean isSetByMethod() {
        return accessor instanceof Accessor.OfProperty;
    }

    @Override
    public @Nullable Object assemble(@Nullable Object[] row) {
        return row[slot] instanceof CollectionSlot held ? held.container() : null;
    }

    @Override
    public void extract(@Nullable Object value, @Nullable Object[] row) {}

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object[] row) {
        return true;
    }
}
