package dev.thaw.internal.lifecycle;

import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Puts the counterparts of merged elements into the collection of a managed entity. */
final class ContainerFiller {
    private static final Set<Class<?>> CHANGEABLE = Set.of(
            ArrayList.class,
            HashSet.class,
            LinkedHashSet.class,
            TreeSet.class,
            HashMap.class,
            LinkedHashMap.class,
            TreeMap.class);

    private final StateCopier values;
    private final List<Runnable> rehashes = new ArrayList<>(0);

    ContainerFiller(StateCopier values) {
        this.values = values;
    }

    /** Whether the managed collection must be loaded to take the content of {@code from}. */
    static boolean needsRows(CollectionState into, @Nullable Object from) {
        LazyContainer<?> container = into.container();
        return LoadStates.isLoaded(from)
                && !emptiesOrderedInverse(into.property(), from)
                && (container == null
                        || !container.queuesClear()
                        || !(container instanceof List<?> || CollectionProperty.elementsOf(from).length == 0));
    }

    /** An ordered inverse list must be loaded to take a new order, but not to be emptied. */
    private static boolean emptiesOrderedInverse(CollectionProperty collection, @Nullable Object from) {
        return collection.mapping().isInverse()
                && collection.hasPositions()
                && !collection.removesOrphans()
                && CollectionProperty.elementsOf(from).length == 0;
    }

    /** The application may hold on to the container, so it stays. */
    void fill(@Nullable Object from, CollectionState state) {
        CollectionProperty collection = state.property();
        MergedElements elements = copyOf(collection, from);
        Object into = state.current();
        if (into instanceof LazyContainer<?> lazy) {
            if (needsRows(state, from) && !CHANGEABLE.contains(lazy.content().getClass())) {
                lazy.fill(collection.copyOf(lazy.content()));
            }
        } else if (into == null || !CHANGEABLE.contains(into.getClass())) {
            Object content = collection.newContainer();
            elements.replaceContentOf(content);
            collection.set(state.owner().entity(), content);
            rehashLater(state, content, elements);
            return;
        }
        if (into instanceof LazyContainer<?> lazy && !lazy.isLoaded() && emptiesOrderedInverse(collection, from)) {
            lazy.queueClear();
        } else {
            elements.replaceContentOf(into);
        }
        if (into instanceof LazyContainer<?> lazy && !lazy.isLoaded()) {
            if (from instanceof LazyContainer<?> || !lazy.queued().isEmpty()) {
                Object content = collection.newContainer();
                elements.replaceContentOf(content);
                lazy.rememberMerged(content);
            }
        }
        callSetter(state, into, elements);
        if (LoadStates.isLoaded(into)) {
            rehashLater(state, into, elements);
        }
    }

    /** A getter may have given a copy, and a setter may do more than store. */
    private static void callSetter(CollectionState state, Object filled, MergedElements elements) {
        CollectionProperty collection = state.property();
        if (!collection.isSetByMethod()) {
            return;
        }
        collection.set(state.owner().entity(), filled);
        if (elements.values().length > 0
                && LoadStates.isLoaded(state.current())
                && CollectionProperty.elementsOf(state.current()).length == 0) {
            // A setter that empties its field and then copies the argument has just emptied both.
            Object content = collection.newContainer();
            elements.replaceContentOf(content);
            collection.set(state.owner().entity(), content);
        }
    }

    private void rehashLater(CollectionState state, Object container, MergedElements elements) {
        CollectionProperty collection = state.property();
        if (container instanceof Set<?>
                ? collection.entityElement() == null
                : !(collection.index() instanceof ReferenceProperty)) {
            return;
        }
        if (!(container instanceof LazyContainer<?> lazy)) {
            MergedElements filled = MergedElements.of(state.current());
            rehashes.add(() -> {
                MergedElements edited = elements.withEdits(filled, MergedElements.of(state.current()));
                edited.replaceContentOf(container);
                callSetter(state, container, edited);
            });
            return;
        }
        Object content = lazy.content();
        if (content instanceof Set<?> set && !(set instanceof SortedSet<?>) && set.size() < elements.values().length) {
            // New elements may be equal until their inserts give them ids, and those inserts must find their owner.
            Set<Object> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
            elements.replaceContentOf(distinct);
            lazy.fill(distinct);
        }
        MergedElements filled = MergedElements.of(lazy);
        rehashes.add(() -> {
            elements.withEdits(filled, MergedElements.of(lazy)).replaceContentOf(content);
            lazy.fill(content);
        });
    }

    void rehash() {
        rehashes.forEach(Runnable::run);
    }

    private MergedElements copyOf(CollectionProperty collection, @Nullable Object from) {
        Object[] elements = CollectionProperty.elementsOf(from);
        Object[] keys = CollectionProperty.keysOf(from);
        Property index = collection.index();
        MergedElements copy = new MergedElements(new Object[keys.length], new Object[elements.length]);
        for (int i = 0; i < elements.length; i++) {
            copy.values()[i] = values.copy(collection.element(), elements[i]);
            if (i < keys.length) {
                copy.keys()[i] = index == null ? keys[i] : values.copy(index, keys[i]);
            }
        }
        return copy;
    }
}
