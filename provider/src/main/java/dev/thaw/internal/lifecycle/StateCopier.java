package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Accessor;
import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.context.ElementRows;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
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
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies the state of merged instances to their managed counterparts, and makes it refer to managed entities. */
final class StateCopier {
    private final RuntimeModel runtime;
    private final EntityContext context;
    private final Loader loader;
    private final LoadOptions options;
    private final IdentityHashMap<Object, Object> counterparts;
    private final Map<EntityModel, Set<Object>> toLoad = new LinkedHashMap<>();
    private final Map<EntityModel, Set<Object>> toCheck = new LinkedHashMap<>();
    private final Map<EntityModel, Set<Object>> existing = new LinkedHashMap<>();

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
                note(target, reference.mapping().lazy() ? toCheck : toLoad);
            }
        }
        for (CollectionProperty collection : model.layout().collections()) {
            Object container = collection.get(source);
            for (ReferenceProperty reference : collection.layout().references()) {
                if (LoadStates.isLoaded(container)) {
                    collection.forEachTarget(container, reference, target -> note(target, toLoad));
                }
            }
        }
    }

    /** An instance with an assigned id may be new, and is then left for the application to persist. */
    private boolean allowsProxy(ReferenceProperty reference, Object target) {
        EntityModel model = runtime.requireModelOf(target);
        Standing standing = Standing.of(model, target);
        return reference.mapping().lazy()
                && (standing == Standing.DETACHED
                        || (standing == Standing.UNKNOWN
                                && existing.getOrDefault(model.root(), Set.of())
                                        .contains(model.identity().keyOf(target))));
    }

    private void note(Object target, Map<EntityModel, Set<Object>> keys) {
        EntityModel model = runtime.requireModelOf(target);
        Object counterpart = counterparts.get(Proxies.plain(target));
        Object key = counterpart == null || Proxies.isUnloaded(counterpart) ? Standing.keyOf(model, target) : null;
        Entry known = key == null ? null : context.get(model, key);
        if (key != null
                && (known == null
                        ? context.entryOf(model, target) == null
                        : keys == toLoad && known.status() == Status.HOLLOW)) {
            keys.computeIfAbsent(model.root(), root -> new LinkedHashSet<>()).add(key);
        }
    }

    void loadReferences() {
        toLoad.forEach((model, keys) -> loader.findAll(model, keys, options));
        toCheck.forEach((model, keys) -> existing.put(model, loader.existing(model, keys)));
    }

    /** The managed entities for the elements that a detached collection had in its snapshot, and no longer holds. */
    List<Object> loadDropped(CollectionProperty collection, List<@Nullable Object[]> snapshot, @Nullable Object now) {
        ReferenceProperty element = requireNonNull(collection.entityElement());
        Set<Object> keys = new LinkedHashSet<>();
        snapshot.stream().map(element::key).filter(Objects::nonNull).forEach(keys::add);
        ElementRows.of(collection, now).forEach(row -> keys.remove(element.key(row)));
        loader.findAll(element.target(), keys, options);
        List<Object> dropped = new ArrayList<>();
        for (Object key : keys) {
            Entry entry = context.get(element.target(), key);
            if (entry != null && entry.status() == Status.STORED) {
                dropped.add(entry.visible());
            }
        }
        return dropped;
    }

    private @Nullable Object managed(ReferenceProperty reference, @Nullable Object target) {
        Object counterpart = target == null ? null : counterparts.get(Proxies.plain(target));
        if (target == null) {
            return null;
        }
        if (counterpart != null) {
            Entry merged = context.entryOf(runtime.requireModelOf(counterpart), counterpart);
            return merged == null
                    ? counterpart
                    : merged.visibleAs(reference.target().type());
        }
        EntityModel model = runtime.requireModelOf(target);
        if (context.entryOf(model, target) != null || Standing.of(model, target) == Standing.NEW) {
            return target;
        }
        Object key = requireNonNull(model.identity().keyOf(target));
        Entry entry = context.get(model, key);
        if (entry != null) {
            return entry.visibleAs(reference.target().type());
        }
        return allowsProxy(reference, target)
                ? Objects.requireNonNullElse(loader.reference(model, key, options), target)
                : target;
    }

    /** Whether the managed entity for a target is another one, not just its proxy. */
    boolean standsForAnother(ReferenceProperty reference, Object target) {
        return Proxies.plain(requireNonNull(managed(reference, target))) != Proxies.plain(target);
    }

    /** Makes a managed entity that is part of the graph refer to the counterparts of what it holds. */
    void repoint(EntityModel model, Object entity) {
        for (ReferenceProperty reference : model.layout().references()) {
            Object referenced = reference.get(entity);
            if (referenced != null && standsForAnother(reference, referenced)) {
                reference.set(entity, managed(reference, referenced));
            }
        }
    }

    /** Copies all but the id, the version and the collections. */
    void copyState(EntityModel model, Object source, Object target) {
        for (Property property : model.properties()) {
            if (property != model.version() && !model.identity().properties().contains(property)) {
                update(property, source, target);
            }
        }
    }

    /** Copies what the row of a new entity holds. The generator has the last word, also where it came with an id. */
    void copyRow(EntityModel model, Object source, Object target) {
        for (Property property : model.properties()) {
            if (property instanceof BasicProperty basic && basic.type().isConverted()) {
                // A converter need not give back what it was given.
                basic.set(target, basic.get(source));
            } else if (!(property instanceof ReferenceProperty reference
                    && reference.mapping().mappedBy() != null)) {
                copyAttribute(property, source, target);
            }
        }
        for (BasicProperty generated : model.identity().generated()) {
            generated.set(target, generated.emptyValue());
        }
    }

    /** Copies the rest of what {@link #copyState} does. */
    void copyInverseReferences(EntityModel model, Object source, Object target) {
        for (Property property : model.properties()) {
            if (property instanceof ReferenceProperty reference
                    && reference.mapping().mappedBy() != null) {
                copyAttribute(property, source, target);
            }
        }
    }

    /** The application may hold on to an embeddable, so it stays, unless it is a record. */
    private void update(Property property, Object source, Object target) {
        Object from = property instanceof EmbeddedProperty ? property.accessor().get(source) : null;
        Object into = from == null ? null : property.accessor().get(target);
        if (from != null && into != null && from.getClass() == into.getClass() && !(into instanceof Record)) {
            ((EmbeddedProperty) property).members().forEach(member -> update(member, from, into));
            // A getter may have given a copy, and a setter may do more than store.
            property.accessor().set(target, into);
        } else {
            copyAttribute(property, source, target);
        }
    }

    private void copyAttribute(Property property, Object source, Object target) {
        if (!(property instanceof CollectionProperty)) {
            Accessor accessor = property.accessor();
            Object replaced = property instanceof EmbeddedProperty ? accessor.get(target) : null;
            accessor.set(target, copy(property, accessor.get(source), replaced));
        }
    }

    @Nullable
    Object copy(Property property, @Nullable Object value) {
        return copy(property, value, null);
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
}
