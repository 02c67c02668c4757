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
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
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
    private final MergePlans plans;
    private final RolledBackVersions rolledBack;
    private final boolean strict;
    private final List<Source> sources = new ArrayList<>();
    private final IdentityHashMap<Object, Object> counterparts = new IdentityHashMap<>();
    private final Set<Object> created = Collections.newSetFromMap(new IdentityHashMap<>());

    private record Reached(Object instance, int depth) {}

    /** An instance of the graph. Its key is null if it is managed or new, and the root's depth is zero. */
    record Source(
            EntityModel model, Object entity, @Nullable Object key, int depth) {
        /** Its key, unless it is an unloaded reference, which has nothing to copy. */
        @Nullable
        Object keyToLoad() {
            return Proxies.isUnloaded(entity) ? null : key;
        }

        @Override
        public String toString() {
            return model.describe(key);
        }
    }

    public Merge(
            RuntimeModel runtime,
            EntityContext context,
            Loader loader,
            LoadOptions options,
            Persister persister,
            MergePlans plans,
            RolledBackVersions rolledBack,
            boolean strict) {
        this.strict = strict;
        this.plans = plans;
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
        new Counterparts(context, loader, options, plans).load(sources);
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
        Deque<Reached> stack = new ArrayDeque<>(List.of(new Reached(root, 0)));
        while (!stack.isEmpty()) {
            Reached next = stack.pop();
            Object entity = Proxies.plain(next.instance);
            if (!seen.add(entity)) {
                continue;
            }
            EntityModel model = runtime.requireModelOf(entity);
            Entry entry = context.entryOf(model, entity);
            if (entry != null && entry.status() == Status.DELETED && !strict) {
                // Hibernate forgets an entity once its row is deleted.
                context.detach(entry);
                entry = null;
            }
            if (entry != null && entry.status().isRemoved()) {
                throw new IllegalArgumentException("Cannot merge " + entry + ": it is removed");
            }
            if (entry != null) {
                counterparts.put(entity, entity);
            }
            sources.add(new Source(model, entity, entry != null ? null : storedKeyOf(model, entity), next.depth));
            if (!Proxies.isUnloaded(entity)) {
                List<Reached> targets = GraphCopier.targets(model, entity, association -> true).stream()
                        .map(target -> new Reached(target, next.depth + 1))
                        .toList();
                Cascades.push(targets, stack);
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

    private Object counterpartOf(Source source, Map<List<Object>, Source> firstCopies) {
        if (source.key == null) {
            return create(source);
        }
        if (Proxies.isUnloaded(source.entity)) {
            Object reference = loader.reference(source.model, source.key, options);
            if (reference == null) {
                throw new EntityNotFoundException("Cannot merge the reference to " + source + ": it has no row");
            }
            return reference;
        }
        Source first = firstCopies.putIfAbsent(List.of(source.model.root(), source.key), source);
        if (first != null) {
            CopyComparison.requireAgreement(first.model, first.entity, source.model, source.entity, source.toString());
            return requireNonNull(counterparts.get(first.entity));
        }
        Entry managed = context.get(source.model, source.key);
        if (managed == null
                || managed.status() == Status.HOLLOW
                || managed.status().isRemoved()) {
            requireNeverStored(source);
            return create(source);
        }

        if (managed.model() != source.model) {
            throw new IllegalArgumentException("Cannot merge " + source + ": its row is that of a " + managed.model());
        }
        BasicProperty version = source.model.version();
        if (version != null
                && managed.status() == Status.STORED
                && !version.type().matches(rolledBack.versionOf(source.entity, version), managed.version())) {
            throw StaleRows.changed(source.toString(), source.entity);
        }
        return managed.entity();
    }

    /** A generated id or a version says that the row existed, and inserting it again would undo its deletion. */
    private static void requireNeverStored(Source source) {
        EntityModel model = source.model;
        BasicProperty version = model.version();
        Object value = version == null ? null : version.get(source.entity);
        boolean generated = Standing.of(model, source.entity) == Standing.DETACHED;
        if (model.unsaved().provesStored(value) || (generated && (version == null || value != null))) {
            throw StaleRows.changed(source.toString(), source.entity);
        }
    }

    private Object create(Source source) {
        Object copy = source.model.access().newInstance();
        created.add(copy);
        return copy;
    }
}
