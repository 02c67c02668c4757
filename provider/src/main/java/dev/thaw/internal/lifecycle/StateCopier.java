package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.load.LoadOptions;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EmbeddedProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Copies the state of merged instances to their managed counterparts, and makes it refer to managed entities. */
final class StateCopier {
    private static final Set<Class<?>> CHANGEABLE = Set.of(
            ArrayList.class,
            HashSet.class,
            LinkedHashSet.class,
            TreeSet.class,
            HashMap.class,
            LinkedHashMap.class,
            TreeMap.class);

    private final RuntimeModel runtime;
    private final EntityContext context;
    private final Loader loader;
    private final LoadOptions options;
    private final IdentityHashMap<Object, Object> counterparts;
    private final Map<EntityModel, Set<Object>> toLoad = new LinkedHashMap<>();
    private final List<Object> hashed = new ArrayList<>();

    StateCopier(
            RuntimeModel runtime,
            EntityContext context,
            Loader loader,
            LoadOptions options,
            IdentityHashMap<Object, Object> counterparts) {
        this.runtime = runtime;
        this.context = context;
        this.loader = loader;
        this.options = options;
        this.counterparts = counterparts;
    }

    /** Notes the entities outside the graph that must be read, because a proxy will not do for them. */
    void noteReferences(EntityModel model, Object source) {
        for (ReferenceProperty reference : model.layout().references()) {
            Object target = reference.get(source);
            if (target != null && !allowsProxy(reference, target)) {
                note(target);
            }
        }
        for (CollectionProperty collection : model.layout().collections()) {
            Object container = collection.get(source);
            for (ReferenceProperty reference : collection.layout().references()) {
                if (LoadStates.isLoaded(container)) {
                    collection.forEachTarget(container, reference, this::note);
                }
            }
        }
    }

    /** An instance with an assigned id may be new, and is then left for the application to persist. */
    private boolean allowsProxy(ReferenceProperty reference, Object target) {
        return reference.mapping().lazy() && Standing.of(runtime.requireModelOf(target), target) == Standing.DETACHED;
    }

    private void note(Object target) {
        EntityModel model = runtime.requireModelOf(target);
        if (!counterparts.containsKey(Proxies.plain(target))
                && context.entryOf(model, target) == null
                && Standing.of(model, target) != Standing.NEW) {
            toLoad.computeIfAbsent(model.root(), root -> new LinkedHashSet<>())
                    .add(model.identity().keyOf(target));
        }
    }

    void loadReferences() {
        toLoad.forEach((model, keys) -> loader.findAll(model, keys, options));
    }

    private @Nullable Object managed(ReferenceProperty reference, @Nullable Object target) {
        Object counterpart = target == null ? null : counterparts.get(Proxies.plain(target));
        if (target == null) {
            return null;
        }
        if (counterpart != null) {
            Entry merged = context.entryOf(runtime.requireModelOf(counterpart), counterpart);
            return merged == null ? counterpart : merged.visible();
        }
        EntityModel model = runtime.requireModelOf(target);
        if (context.entryOf(model, target) != null || Standing.of(model, target) == Standing.NEW) {
            return target;
        }
        Object key = requireNonNull(model.identity().keyOf(target));
        Entry entry = context.get(model, key);
        if (entry != null) {
            return entry.visible();
        }
        return allowsProxy(reference, target)
                ? Objects.requireNonNullElse(loader.reference(model, key, options), target)
                : target;
    }

    /** Copies all but collections. A managed source only has its cascading references replaced. */
    void copyState(EntityModel model, Object source, Object target, boolean isNew) {
        if (source == target) {
            for (ReferenceProperty reference : model.layout().references()) {
                Object referenced = reference.get(source);
                if (reference.cascades(CascadeType.MERGE) && managed(reference, referenced) != referenced) {
                    reference.set(target, managed(reference, referenced));
                }
            }
            return;
        }
        for (Property property : model.properties()) {
            boolean fixed =
                    property == model.version() || model.identity().properties().contains(property);
            if (!(property instanceof CollectionProperty) && (isNew || !fixed)) {
                property.accessor()
                        .set(
                                target,
                                copy(
                                        property,
                                        property.accessor().get(source),
                                        property instanceof EmbeddedProperty
                                                ? property.accessor().get(target)
                                                : null));
            }
        }
        if (isNew) {
            // The generator has the last word, also where a new instance came with an id.
            for (BasicProperty generated : model.identity().generated()) {
                generated.set(target, generated.emptyValue());
            }
        }
    }

    /** An embeddable is made anew, but keeps the collections of the one that it replaces. */
    private @Nullable Object copy(Property property, @Nullable Object value, @Nullable Object replaced) {
        if (property instanceof BasicProperty basic) {
            return basic.copy(value);
        }
        if (property instanceof ReferenceProperty reference) {
            return managed(reference, value);
        }
        if (property instanceof EmbeddedProperty embedded) {
            return value == null
                    ? null
                    : embedded.create(member -> copy(
                            member,
                            member.accessor().get(value),
                            replaced == null ? null : member.accessor().get(replaced)));
        }
        return replaced;
    }

    void copyCollections(EntityModel model, Object source, Object target) {
        for (CollectionProperty collection : model.layout().collections()) {
            Object from = collection.get(source);
            if (from instanceof LazyContainer<?> lazy && !lazy.isLoaded()) {
                copyQueued(collection, lazy, source, target);
            } else if (source != target || holdsMergedCopies(collection, from)) {
                replaceContent(collection, from, target);
            }
        }
    }

    private boolean holdsMergedCopies(CollectionProperty collection, @Nullable Object container) {
        List<Object> replaced = new ArrayList<>();
        for (ReferenceProperty reference : collection.layout().references()) {
            if (reference.cascades(CascadeType.MERGE)) {
                collection.forEachTarget(container, reference, entity -> {
                    if (managed(reference, entity) != entity) {
                        replaced.add(entity);
                    }
                });
            }
        }
        return !replaced.isEmpty();
    }

    @SuppressWarnings("unchecked")
    private void copyQueued(CollectionProperty collection, LazyContainer<?> from, Object source, Object target) {
        List<Object> queued = new ArrayList<>(from.queued());
        if (source == target) {
            from.clearQueued();
        }
        for (Object element : queued) {
            if (collection.get(target) == null) {
                collection.set(target, collection.newContainer());
            }
            Collection<@Nullable Object> into = (Collection<@Nullable Object>) requireNonNull(collection.get(target));
            Object copy = copy(collection.element(), element, null);
            if (!LoadStates.isLoaded(into) || into.stream().noneMatch(present -> present == copy)) {
                into.add(copy);
            }
        }
    }

    @SuppressWarnings("unchecked")
    private void replaceContent(CollectionProperty collection, @Nullable Object from, Object target) {
        Object into = collection.get(target);
        if (from == null && into == null) {
            return;
        }
        Object[] elements = CollectionProperty.elementsOf(from);
        Object[] keys = CollectionProperty.keysOf(from);
        // The application may hold on to the container, so it stays if it is known to be changeable.
        Object filled = into instanceof LazyContainer<?> || (into != null && CHANGEABLE.contains(into.getClass()))
                ? into
                : collection.newContainer();
        Property index = collection.index();
        if (filled instanceof Map<?, ?> map) {
            map.clear();
            for (int i = 0; i < elements.length; i++) {
                ((Map<@Nullable Object, @Nullable Object>) map)
                        .put(
                                index == null ? keys[i] : copy(index, keys[i], null),
                                copy(collection.element(), elements[i], null));
            }
        } else {
            ((Collection<?>) filled).clear();
            for (Object element : elements) {
                ((Collection<@Nullable Object>) filled).add(copy(collection.element(), element, null));
            }
        }
        if (filled != into) {
            collection.set(target, filled);
        }
        if (filled instanceof Set<?> && collection.entityElement() != null) {
            hashed.add(filled);
        }
    }

    /** The sets of entities that were filled. */
    List<Object> hashedContainers() {
        return hashed;
    }

    @SuppressWarnings("unchecked")
    static void rehash(Object container) {
        Collection<Object> set = (Collection<Object>) container;
        List<Object> elements = new ArrayList<>(set);
        set.clear();
        set.addAll(elements);
    }
}
