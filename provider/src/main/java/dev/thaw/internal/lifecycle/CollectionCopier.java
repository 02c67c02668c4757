package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.ElementRows;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EmbeddedProperty;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Copies the collections of merged instances into those of their managed counterparts. */
final class CollectionCopier {
    private static final Set<Class<?>> CHANGEABLE = Set.of(
            ArrayList.class,
            HashSet.class,
            LinkedHashSet.class,
            TreeSet.class,
            HashMap.class,
            LinkedHashMap.class,
            TreeMap.class);

    private final StateCopier values;
    private final List<LazyContainer<?>> hashed = new ArrayList<>();

    CollectionCopier(StateCopier values) {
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

    void copy(Object source, Entry target) {
        for (CollectionProperty collection : target.layout().collections()) {
            Object from = collection.get(source);
            CollectionState into = target.collection(collection);
            if (source == target.entity() && from instanceof LazyContainer<?> own && isEditedByMerge(into)) {
                own.setEdited(true);
                into.forgetGiven();
            }
            if (from instanceof LazyContainer<?> lazy && !lazy.isLoaded()) {
                copyQueued(lazy, into);
            } else if (source != target.entity()) {
                replaceContent(from, into);
            } else if (holdsMergedCopies(collection, from)) {
                // Taking managed entities for their copies is no edit, and must not raise the version.
                boolean edited = into.isEdited();
                fill(from, into);
                LazyContainer<?> container = into.container();
                if (container != null) {
                    container.setEdited(edited);
                }
            }
        }
    }

    /** Hibernate takes the first merge of a managed entity for an edit of embeddables that were given, not loaded. */
    private static boolean isEditedByMerge(CollectionState state) {
        return state.property().element() instanceof EmbeddedProperty
                && state.wasGiven()
                && CollectionProperty.elementsOf(state.current()).length > 0;
    }

    private boolean holdsMergedCopies(CollectionProperty collection, @Nullable Object container) {
        List<Object> replaced = new ArrayList<>();
        for (ReferenceProperty reference : collection.layout().references()) {
            collection.forEachTarget(container, reference, entity -> {
                if (values.standsForAnother(reference, entity)) {
                    replaced.add(entity);
                }
            });
        }
        return !replaced.isEmpty();
    }

    /** As on Hibernate, what was added to an unloaded collection does not pass to that of another instance. */
    private void copyQueued(LazyContainer<?> from, CollectionState state) {
        List<Object> queued = from.queued();
        if (queued.isEmpty()) {
            return;
        }
        if (from == state.current()) {
            queued.replaceAll(element -> values.copy(state.property().element(), element));
        } else {
            LoggerFactory.getLogger(CollectionCopier.class)
                    .warn(
                            "Elements were added to {} while it was not loaded, and the merge does not add them to the managed one. Load it before it is detached, or add them after the merge",
                            state.describe());
        }
    }

    private void replaceContent(@Nullable Object from, CollectionState state) {
        if (from == state.current()) {
            return;
        }
        CollectionProperty collection = state.property();
        List<@Nullable Object[]> known = from instanceof LazyContainer<?> lazy ? lazy.snapshot() : null;
        if (known != null
                && !known.isEmpty()
                && known.get(0).length != collection.layout().width()) {
            known = null;
        }
        boolean sure = from instanceof LazyContainer<?> lazy && lazy.isSnapshotSure();
        boolean edited = known == null
                || !sure
                || ((LazyContainer<?>) requireNonNull(from)).isEdited()
                || !ElementRows.match(collection, from, known);
        fill(from, state);
        // Only a back reference tells an element that has been unlinked from one that has moved.
        if (edited
                && sure
                && known != null
                && collection.removesOrphans()
                && collection.mapping().isInverse()) {
            values.loadDropped(collection, known, from).forEach(state::rememberElement);
        }
        if (edited && known != null && from instanceof LazyContainer<?> lazy) {
            // A later merge of the same instance may undo these edits, or repeat them after a rollback.
            Object content = LoadStates.isLoaded(state.current()) ? state.current() : from;
            lazy.widenSnapshot(MergedRows.union(collection, known, ElementRows.of(collection, content)));
        }
        LazyContainer<?> into = state.container();
        if (!state.isStored()) {
            state.rememberElements();
        } else if (into != null && !into.isLoaded()) {
            into.setEdited(edited || collection.mapping().isMap());
        } else if (into != null
                && known != null
                && !state.isReplaced()
                && !collection.mapping().isMap()) {
            // Hibernate compares a merged map with the rows that it has now, not with those that were read.
            List<@Nullable Object[]> merged = ElementRows.of(collection, into);
            if (!edited) {
                state.setRows(merged);
                into.setEdited(false);
            } else if (!collection.allowsDuplicates() && !(collection.element() instanceof EmbeddedProperty)) {
                state.setRows(MergedRows.snapshot(collection, known, sure, state.rows(), merged));
            }
        }
    }

    /** An ordered inverse list must be loaded to take a new order, but not to be emptied. */
    private static boolean emptiesOrderedInverse(CollectionProperty collection, @Nullable Object from) {
        return collection.mapping().isInverse()
                && collection.hasPositions()
                && !collection.removesOrphans()
                && CollectionProperty.elementsOf(from).length == 0;
    }

    /** The application may hold on to the container, so it stays. */
    @SuppressWarnings("unchecked")
    private void fill(@Nullable Object from, CollectionState state) {
        CollectionProperty collection = state.property();
        Object content = copyOfContent(collection, from);
        Object into = state.current();
        if (into instanceof LazyContainer<?> lazy) {
            if (needsRows(state, from) && !CHANGEABLE.contains(lazy.content().getClass())) {
                lazy.fill(collection.copyOf(lazy.content()));
            }
        } else if (into == null || !CHANGEABLE.contains(into.getClass())) {
            collection.set(state.owner().entity(), content);
            return;
        }
        if (into instanceof LazyContainer<?> lazy && !lazy.isLoaded() && emptiesOrderedInverse(collection, from)) {
            lazy.queueClear();
        } else if (into instanceof Map<?, ?> map) {
            map.clear();
            ((Map<Object, Object>) map).putAll((Map<?, ?>) content);
        } else {
            ((Collection<?>) into).clear();
            if (!((Collection<?>) content).isEmpty()) {
                ((Collection<Object>) into).addAll((Collection<?>) content);
            }
        }
        if (into instanceof LazyContainer<?> lazy && !lazy.isLoaded()) {
            if (from instanceof LazyContainer<?> || !lazy.queued().isEmpty()) {
                lazy.rememberMerged(content);
            }
        } else if (into instanceof LazyContainer<?> lazy
                && (into instanceof Set<?>
                        ? collection.entityElement() != null
                        : collection.index() instanceof ReferenceProperty)) {
            hashed.add(lazy);
        }
    }

    @SuppressWarnings("unchecked")
    private Object copyOfContent(CollectionProperty collection, @Nullable Object from) {
        Object content = collection.newContainer();
        Object[] elements = CollectionProperty.elementsOf(from);
        Object[] keys = CollectionProperty.keysOf(from);
        Property index = collection.index();
        for (int i = 0; i < elements.length; i++) {
            Object element = values.copy(collection.element(), elements[i]);
            if (content instanceof Map<?, ?> map) {
                ((Map<@Nullable Object, @Nullable Object>) map)
                        .put(index == null ? keys[i] : values.copy(index, keys[i]), element);
            } else {
                ((Collection<@Nullable Object>) content).add(element);
            }
        }
        return content;
    }

    /** To be called once new entities have their ids, on which their hash codes may depend. */
    @SuppressWarnings("unchecked")
    void rehash() {
        for (LazyContainer<?> container : hashed) {
            if (container.content() instanceof Map<?, ?> map) {
                Object[] keys = map.keySet().toArray();
                Object[] elements = map.values().toArray();
                map.clear();
                for (int i = 0; i < keys.length; i++) {
                    ((Map<Object, Object>) map).put(keys[i], elements[i]);
                }
            } else {
                Collection<Object> set = (Collection<Object>) container.content();
                List<Object> elements = new ArrayList<>(set);
                set.clear();
                set.addAll(elements);
            }
        }
    }
}
