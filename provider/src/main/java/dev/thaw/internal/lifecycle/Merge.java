package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.StaleRows;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.load.LoadOptions;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@code merge}. It finds the whole graph first, so that a few selects load all its managed counterparts,
 * and so that a stale or contradictory graph is refused before anything is copied.
 */
public final class Merge {
    private final RuntimeModel runtime;
    private final EntityContext context;
    private final Loader loader;
    private final LoadOptions options;
    private final Persister persister;
    private final List<Source> sources = new ArrayList<>();
    private final IdentityHashMap<Object, Object> counterparts = new IdentityHashMap<>();
    private final List<Object> created = new ArrayList<>();
    private List<Object> hashed = List.of();

    /** An instance of the graph. Its key is null if it is managed or new. */
    private record Source(
            EntityModel model, Object entity, @Nullable Object key) {}

    public Merge(RuntimeModel runtime, EntityContext context, Loader loader, LoadOptions options, Persister persister) {
        this.runtime = runtime;
        this.context = context;
        this.loader = loader;
        this.options = options;
        this.persister = persister;
    }

    public Object run(Object root) {
        discover(root);
        loadCounterparts();
        Map<List<Object>, Source> firstCopies = new HashMap<>();
        for (Source source : sources) {
            if (!counterparts.containsKey(source.entity)) {
                counterparts.put(source.entity, counterpartOf(source, firstCopies));
            }
        }
        copy();
        Object merged = requireNonNull(counterparts.get(Proxies.plain(root)));
        Entry entry = context.entryOf(runtime.requireModelOf(merged), merged);
        return entry == null ? merged : entry.visible();
    }

    private void discover(Object root) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> stack = new ArrayDeque<>(List.of(root));
        while (!stack.isEmpty()) {
            Object entity = Proxies.plain(stack.pop());
            if (!seen.add(entity)) {
                continue;
            }
            EntityModel model = runtime.requireModelOf(entity);
            Entry entry = context.entryOf(model, entity);
            if (entry != null && entry.status().isRemoved()) {
                throw new IllegalArgumentException("Cannot merge " + entry + ": it is removed");
            }
            if (entry != null) {
                counterparts.put(entity, entity);
            }
            sources.add(new Source(model, entity, entry != null ? null : storedKeyOf(model, entity)));
            Cascades.push(Cascades.loadedTargets(model, entity, CascadeType.MERGE), stack);
        }
    }

    /** The key under which an unmanaged instance may have a row. */
    private @Nullable Object storedKeyOf(EntityModel model, Object entity) {
        for (ReferenceProperty source : model.idSources()) {
            Object parent = Proxies.isUnloaded(entity) ? null : source.get(entity);
            if (parent != null && Standing.of(runtime.requireModelOf(parent), parent) == Standing.NEW) {
                return null;
            }
        }
        return Standing.of(model, entity) == Standing.NEW
                ? null
                : model.identity().keyOf(entity);
    }

    private void loadCounterparts() {
        Map<EntityModel, Set<Object>> keys = new LinkedHashMap<>();
        for (Source source : sources) {
            if (source.key != null && !Proxies.isUnloaded(source.entity)) {
                keys.computeIfAbsent(source.model.root(), model -> new LinkedHashSet<>())
                        .add(source.key);
            }
        }
        // Owners come first, and the collections that are loaded for the copy often bring the rest.
        keys.forEach((model, ofModel) -> {
            Source first = sources.get(0);
            if (ofModel.size() == 1
                    && first.key != null
                    && first.model.root() == model
                    && ofModel.contains(first.key)) {
                loader.find(model, first.key, options, firstLoadedCollection(model, first.entity));
            } else {
                loader.findAll(model, ofModel, options);
            }
            loader.initialize(collectionsToReplace(model), options);
        });
    }

    private static @Nullable CollectionProperty firstLoadedCollection(EntityModel model, Object entity) {
        for (CollectionProperty collection : model.layout().collections()) {
            if (LoadStates.isLoaded(collection.get(entity))) {
                return collection;
            }
        }
        return null;
    }

    private List<@Nullable Object> collectionsToReplace(EntityModel root) {
        List<@Nullable Object> containers = new ArrayList<>();
        for (Source source : sources) {
            Entry managed = source.key == null || source.model.root() != root ? null : context.get(root, source.key);
            if (managed != null
                    && managed.status() == Status.STORED
                    && managed.model() == source.model
                    && !Proxies.isUnloaded(source.entity)) {
                for (CollectionProperty collection : source.model.layout().collections()) {
                    if (LoadStates.isLoaded(collection.get(source.entity))) {
                        containers.add(managed.collection(collection).container());
                    }
                }
            }
        }
        return containers;
    }

    private Object counterpartOf(Source source, Map<List<Object>, Source> firstCopies) {
        if (source.key == null) {
            return create(source);
        }
        String description = source.model.describe(source.key);
        if (Proxies.isUnloaded(source.entity)) {
            Object reference = loader.reference(source.model, source.key, options);
            if (reference == null) {
                throw new EntityNotFoundException("Cannot merge the reference to " + description + ": it has no row");
            }
            return reference;
        }
        Source first = firstCopies.putIfAbsent(List.of(source.model.root(), source.key), source);
        if (first != null) {
            CopyComparison.requireAgreement(first.model, first.entity, source.model, source.entity, description);
            return requireNonNull(counterparts.get(first.entity));
        }
        Entry managed = context.get(source.model, source.key);
        if (managed == null || managed.status() == Status.HOLLOW || managed.status() == Status.REMOVED) {
            requireNeverStored(source, description);

            return create(source);
        }

        if (managed.model() != source.model) {
            throw new IllegalArgumentException(
                    "Cannot merge " + description + ": its row is that of a " + managed.model());
        }
        BasicProperty version = source.model.version();
        if (version != null
                && managed.status() == Status.STORED
                && !version.type().matches(version.get(source.entity), managed.version())) {
            throw StaleRows.changed(description, source.entity);
        }
        return managed.entity();
    }

    /** A generated id or a version says that the row existed, and inserting it again would undo its deletion. */
    private static void requireNeverStored(Source source, String description) {
        BasicProperty version = source.model.version();
        Object value = version == null ? null : version.get(source.entity);
        boolean versioned = value != null
                && !(requireNonNull(version).isPrimitive()
                        && value instanceof Number number
                        && number.longValue() == 0);
        boolean generated = !source.model.identity().generated().isEmpty();
        if (versioned || (generated && (version == null || value != null))) {
            throw StaleRows.changed(description, source.entity);
        }
    }

    private Object create(Source source) {
        Object copy = source.model.access().newInstance();
        created.add(copy);
        return copy;
    }

    private void copy() {
        Set<Object> isNew = Collections.newSetFromMap(new IdentityHashMap<>());
        isNew.addAll(created);
        StateCopier copier = new StateCopier(runtime, context, loader, options, counterparts);
        List<Source> loaded = new ArrayList<>(sources);
        loaded.removeIf(source -> Proxies.isUnloaded(source.entity));
        for (Source source : loaded) {
            copier.noteReferences(source.model, source.entity);
        }
        copier.loadReferences();
        for (Source source : loaded) {
            Object target = requireNonNull(counterparts.get(source.entity));
            copier.copyState(source.model, source.entity, target, isNew.contains(target));
        }
        // Collections come last, as a set needs the hash codes of its elements.
        for (Source source : loaded) {
            copier.copyCollections(source.model, source.entity, requireNonNull(counterparts.get(source.entity)));
        }
        int walk = context.newWalk();
        if (sources.size() == 1 && created.size() == 1) {
            persister.persist(created.get(0), walk);
        } else {
            context.cascading(() -> created.forEach(entity -> persister.persist(entity, walk)));
        }
        for (Source source : created.isEmpty() ? List.<Source>of() : loaded) {
            Entry owner = source.model.removesOrphans()
                    ? context.entryOf(source.model, requireNonNull(counterparts.get(source.entity)))
                    : null;
            if (owner != null) {
                owner.noteCascade();
            }
        }
        hashed = created.isEmpty() ? List.of() : copier.hashedContainers();
    }

    /** To be called once new entities have their ids, on which their hash codes may depend. */
    public void rehash() {
        hashed.forEach(StateCopier::rehash);
    }
}
