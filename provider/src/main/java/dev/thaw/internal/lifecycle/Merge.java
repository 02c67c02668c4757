package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.EntityProxy;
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
    private final RolledBackVersions rolledBack;
    private final List<Source> sources = new ArrayList<>();
    private final IdentityHashMap<Object, Object> counterparts = new IdentityHashMap<>();
    private final Set<Object> created = Collections.newSetFromMap(new IdentityHashMap<>());

    /** An instance of the graph. Its key is null if it is managed or new. */
    private record Source(
            EntityModel model, Object entity, @Nullable Object key) {}

    public Merge(
            RuntimeModel runtime,
            EntityContext context,
            Loader loader,
            LoadOptions options,
            Persister persister,
            RolledBackVersions rolledBack) {
        this.rolledBack = rolledBack;
        this.runtime = runtime;
        this.context = context;
        this.loader = loader;
        this.options = options;
        this.persister = persister;
    }

    public Object run(Object root) {
        persister.flushIfIdIsLeaving(root);
        discover(root);
        loadCounterparts();
        Map<List<Object>, Source> firstCopies = new HashMap<>();
        for (Source source : sources) {
            if (!counterparts.containsKey(source.entity)) {
                counterparts.put(source.entity, counterpartOf(source, firstCopies));
            }
        }
        new GraphCopier(runtime, context, persister, new StateCopier(runtime, context, loader, options, counterparts))
                .copy(Proxies.plain(root), counterparts, created);
        Object merged = requireNonNull(counterparts.get(Proxies.plain(root)));
        Entry entry = context.entryOf(runtime.requireModelOf(merged), merged);
        return entry == null ? merged : entry.foundAs(root instanceof EntityProxy ? Object.class : root.getClass());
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
            if (!Proxies.isUnloaded(entity)) {
                Cascades.push(GraphCopier.targets(model, entity, association -> true), stack);
            }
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
        return Standing.keyOf(model, entity);
    }

    private void loadCounterparts() {
        Map<EntityModel, Set<Object>> keys = new LinkedHashMap<>();
        for (Source source : sources) {
            if (source.key != null && !Proxies.isUnloaded(source.entity)) {
                keys.computeIfAbsent(source.model.root(), model -> new LinkedHashSet<>())
                        .add(source.key);
                Entry held = context.get(source.model, source.key);
                if (held != null && held.status() == Status.HOLLOW && !held.wasAskedAs(source.model.type())) {
                    // Hibernate cannot merge into its proxy of a superclass, so that being read-only does not count.
                    held.setReadOnly(options.readOnly());
                }
            }
        }
        Source root = sources.get(0);
        Entry known = root.key == null ? null : context.get(root.model, root.key);
        boolean readsRoot = known == null || known.status() == Status.HOLLOW;
        // Owners come first, and the collections that are loaded for the copy often bring the rest.
        keys.forEach((model, ofModel) -> {
            if (ofModel.size() == 1 && root.key != null && root.model.root() == model && ofModel.contains(root.key)) {
                // What comes with it is then no proxy.
                LoadOptions along =
                        options.withGraph(Cascades.loadedAlong(root.model, CascadeType.MERGE), root.model.type());
                loader.find(model, root.key, along, firstLoadedCollection(root.model, root.entity));
            } else {
                loader.findAll(model, ofModel, options);
            }
            loader.initialize(collectionsToReplace(model), options);
        });
        Entry read = readsRoot && root.key != null ? context.get(root.model, root.key) : null;
        if (read != null && read.status() == Status.STORED) {
            loader.fetch(List.of(read.entity()), Cascades.loadedAlong(read.model(), CascadeType.MERGE), options);
        }
    }

    private static @Nullable CollectionProperty firstLoadedCollection(EntityModel model, Object entity) {
        for (CollectionProperty collection : model.layout().collections()) {
            if (model.root().layout().has(collection)
                    && LoadStates.isLoaded(collection.get(entity))
                    && (!collection.mapping().isInverse()
                            || requireNonNull(collection.entityElement()).cascades(CascadeType.MERGE))) {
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
                    if (CollectionCopier.needsRows(managed.collection(collection), collection.get(source.entity))) {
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
        if (managed == null
                || managed.status() == Status.HOLLOW
                || managed.status().isRemoved()) {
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
                && !version.type().matches(rolledBack.versionOf(source.entity, version), managed.version())) {
            throw StaleRows.changed(description, source.entity);
        }
        return managed.entity();
    }

    /** A generated id or a version says that the row existed, and inserting it again would undo its deletion. */
    private static void requireNeverStored(Source source, String description) {
        EntityModel model = source.model;
        BasicProperty version = model.version();
        Object value = version == null ? null : version.get(source.entity);
        boolean generated = Standing.of(model, source.entity) == Standing.DETACHED;
        if (model.unsaved().provesStored(value) || (generated && (version == null || value != null))) {
            throw StaleRows.changed(description, source.entity);
        }
    }

    private Object create(Source source) {
        Object copy = source.model.access().newInstance();
        created.add(copy);
        return copy;
    }
}
