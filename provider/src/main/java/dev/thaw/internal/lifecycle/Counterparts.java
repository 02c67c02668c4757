package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.lifecycle.Merge.Source;
import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.load.LoadOptions;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.LoadStates;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Loads the managed entities that a merged graph is copied into, with a few selects for all of them. */
record Counterparts(EntityContext context, Loader loader, LoadOptions options, MergePlans plans) {
    /** The first source is the root of the graph. */
    void load(List<Source> sources) {
        Map<EntityModel, Set<Object>> keys = new LinkedHashMap<>();
        for (Source source : sources) {
            Object key = source.keyToLoad();
            if (key != null) {
                keys.computeIfAbsent(source.model().root(), model -> new LinkedHashSet<>())
                        .add(key);
                Entry held = context.get(source.model(), key);
                if (held != null
                        && held.status() == Status.HOLLOW
                        && !held.wasAskedAs(source.model().type())) {
                    // Hibernate cannot merge into its proxy of a superclass, so that being read-only does not count.
                    held.setReadOnly(options.readOnly());
                }
            }
        }
        Source root = sources.get(0);
        Object rootKey = root.keyToLoad();
        if (rootKey != null) {
            loadRoot(root, rootKey);
        }
        loadBeyondRoot(sources);
        // Owners come first, and the collections that are loaded for the copy often bring the rest.
        keys.forEach((model, ofModel) -> {
            ofModel.remove(model == root.model().root() ? root.key() : null);
            loader.findAll(model, ofModel, options);
            loader.initialize(collectionsToReplace(model, sources), options);
        });
    }

    /** Hibernate reads each entity that has not come with an earlier one as it reads the root, with what cascades from it. */
    private void loadBeyondRoot(List<Source> sources) {
        Map<Integer, Map<EntityModel, List<Object>>> levels = new TreeMap<>();
        for (Source source : sources.subList(1, sources.size())) {
            Object key = source.keyToLoad();
            if (key != null && !plans.of(source.model()).whole().isEmpty()) {
                levels.computeIfAbsent(source.depth(), depth -> new LinkedHashMap<>())
                        .computeIfAbsent(source.model(), model -> new ArrayList<>())
                        .add(key);
            }
        }
        levels.values().forEach(level -> level.forEach(this::loadMissing));
    }

    private void loadMissing(EntityModel model, List<Object> keys) {
        keys.removeIf(key -> {
            Entry entry = context.get(model, key);
            return entry != null && entry.status() != Status.HOLLOW;
        });
        loader.findAll(model.root(), new LinkedHashSet<>(keys), options);
        List<Object> entities = new ArrayList<>();
        for (Object key : keys) {
            Entry entry = context.get(model, key);
            if (entry != null && entry.status() == Status.STORED) {
                entities.add(entry.entity());
            }
        }
        loader.fetch(entities, plans.of(model).whole(), options);
    }

    private void loadRoot(Source root, Object key) {
        Entry known = context.get(root.model(), key);
        if (known != null && known.status() != Status.HOLLOW) {
            return;
        }
        MergePlans.Plan plan = plans.of(root.model());
        Entry read = loader.findForMerge(
                root.model().root(),
                key,
                options.withGraph(plan.joined(), root.model().type()),
                toJoin(root, plan));
        if (read != null && read.status() == Status.STORED && read.model() == root.model()) {
            loader.fetch(List.of(read.entity()), rest(read, plan), options);
        }
    }

    /** Hibernate's collection, or else the first that the copy needs. */
    private static @Nullable CollectionProperty toJoin(Source root, MergePlans.Plan plan) {
        EntityModel model = root.model();
        if (plan.collection() != null && model.root().layout().has(plan.collection())) {
            return plan.collection();
        }
        for (CollectionProperty collection : model.layout().collections()) {
            if (model.root().layout().has(collection)
                    && LoadStates.isLoaded(collection.get(root.entity()))
                    && (!collection.mapping().isInverse()
                            || requireNonNull(collection.entityElement()).cascades(CascadeType.MERGE))) {
                return collection;
            }
        }
        return null;
    }

    /** Hibernate loads no collections for a target that it has met earlier in the row, as the first element. */
    private static FetchPlan rest(Entry root, MergePlans.Plan plan) {
        if (plan.whole().equals(plan.joined())) {
            return FetchPlan.NONE;
        }
        Map<String, FetchPlan> attributes = new LinkedHashMap<>(plan.whole().attributes());
        Object first = null;
        for (Association association : root.model().associations()) {
            CollectionProperty collection = association.collection();
            if (collection != null && collection == plan.collection() && !association.isBag()) {
                List<Object> elements = Cascades.loadedTargets(association, root.entity());
                first = elements.isEmpty() ? null : elements.get(0);
            } else if (collection == null
                    && first != null
                    && association.reference().get(root.entity()) == first) {
                attributes.remove(association.attribute().name());
            }
        }
        return new FetchPlan(attributes, Map.of(), false);
    }

    private List<@Nullable Object> collectionsToReplace(EntityModel root, List<Source> sources) {
        List<@Nullable Object> containers = new ArrayList<>();
        for (Source source : sources) {
            Object key = source.key();
            Entry managed = key == null || source.model().root() != root ? null : context.get(root, key);
            if (managed != null
                    && managed.status() == Status.STORED
                    && managed.model() == source.model()
                    && !Proxies.isUnloaded(source.entity())) {
                for (CollectionProperty collection : source.model().layout().collections()) {
                    if (ContainerFiller.needsRows(managed.collection(collection), collection.get(source.entity()))) {
                        containers.add(managed.collection(collection).container());
                    }
                }
            }
        }
        return containers;
    }
}
