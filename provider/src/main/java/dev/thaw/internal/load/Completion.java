package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is left to do for the entities and collections of one load, in waves rather than by recursion. */
final class Completion {
    private final Loader loader;

    private final Load load;
    private final LoadOptions options;
    private final ReferenceResolver references;
    private final ArrivalOrder arrivals;
    private final List<Filling> entities = new ArrayList<>();
    private final Map<CollectionState, Elements> collections = new LinkedHashMap<>();
    private final Map<Branch, List<Wanted>> wanted = new LinkedHashMap<>();
    private final List<Unresolved> metAgain = new ArrayList<>(0);
    private List<Unresolved> unresolved = new ArrayList<>();
    private @Nullable GraphFetcher graph;
    private @Nullable PostLoads postLoads;
    private @Nullable IdentityHashMap<Object, Entry> byInstance;
    private int indexed;

    /** An entity to fill, and what to put back if the load fails. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Filling(
            Entry entry,
            Status before,
            EntityModel modelBefore,
            @Nullable Object[] rowBefore) {}

    private record Unresolved(Row row, Reach reach) {}

    private record Wanted(CollectionState state, Reach reach, boolean evenIfEmpty) {}

    private static final class Elements {
        final List<@Nullable Object[]> rows = new ArrayList<>();

        @Nullable
        Set<Object> joined;
    }

    Completion(Loader loader, Load load, LoadOptions options) {
        this.loader = loader;

        this.load = load;
        this.options = options;
        this.references = new ReferenceResolver(loader, load);
        this.arrivals = new ArrivalOrder(loader.context(), this, load.isForMerge());
    }

    Entry take(EntityRow row, @Nullable Entry known, boolean readOnly, @Nullable Reach onward) {
        EntityModel model = row.model();
        boolean hollow = known != null && known.status() == Status.HOLLOW;
        if (known != null
                && known.model() != model
                && !(hollow && known.model().type().isAssignableFrom(model.type()))) {
            throw new EntityNotFoundException("The row of " + known + " is that of a " + model);
        }
        Entry entry = known != null
                ? known
                : loader.context().add(model, model.access().newInstance(), row.key(), Status.LOADING);
        entities.add(new Filling(entry, known == null ? Status.DETACHED : known.status(), entry.model(), entry.row()));
        if (known == null) {
            entry.setReadOnly(readOnly);
            entry.setFilledReadOnly(readOnly);
        } else if (hollow) {
            entry.setFilledReadOnly(readOnly);
            loader.context().embody(entry, model);
        }
        if (model.callbacks().has(Callback.Event.POST_LOAD)) {
            postLoads = postLoads == null ? new PostLoads() : postLoads;
            postLoads.add(entry);
        }
        entry.setReadAhead(false);
        loader.context().arrived(entry);
        // A collation may have found the row under another spelling of the id.
        Keys.write(entry.key(), row.row(), model.identity().slots());
        entry.setStatus(Status.LOADING);
        entry.setRow(row.row());
        if (onward != null) {
            for (CollectionProperty collection : model.layout().collections()) {
                row.row()[collection.slot()] = CollectionState.unloaded(entry, collection, onward.cohort());
                loader.batches().add(entry, collection, loader.context());
            }
            load.holds(entry);
            resolve(entry, onward);
        }
        return entry;
    }

    void resolve(Row row, Reach reach) {
        unresolved.add(new Unresolved(row, reach));
    }

    ArrivalOrder arrivals() {
        return arrivals;
    }

    GraphFetcher graph() {
        if (graph == null) {
            graph = new GraphFetcher(
                    loader, this, references, options, load.reach().readOnly());
        }
        return graph;
    }

    /** The entry of an instance that this load has yet to fill, and whose id therefore does not lead to it. */
    @Nullable
    Entry unfilled(@Nullable Object instance) {
        if (byInstance == null) {
            byInstance = new IdentityHashMap<>();
        }
        for (; indexed < entities.size(); indexed++) {
            Entry entry = entities.get(indexed).entry();
            byInstance.put(entry.visible(), entry);
            byInstance.put(entry.entity(), entry);
        }
        return byInstance.get(instance);
    }

    @Nullable
    Entry entryOf(Object instance) {
        Entry entry = unfilled(instance);
        EntityModel model = entry == null ? loader.model().modelOf(instance) : null;
        return model == null ? entry : loader.context().entryOf(model, instance);
    }

    /** The rows that this load has read for a collection, or null if it does not fill it. */
    @Nullable
    List<@Nullable Object[]> rowsFor(CollectionState collection) {
        Elements elements = collections.get(collection);
        return elements == null ? null : elements.rows;
    }

    /** Takes an element that came with its owner; null if the owner has none. */
    void joined(CollectionState collection, @Nullable ValueRow element, Reach reach) {
        Elements elements = collections.computeIfAbsent(collection, key -> new Elements());
        if (element == null) {
            return;
        }
        if (elements.joined == null) {
            elements.joined = new HashSet<>();
            arrivals.selects(collection.property());
            if (postLoads != null) {
                postLoads.joinedFirst(collection, element);
            }
        }
        if (elements.joined.add(
                Keys.allowingNulls(element.row(), element.layout().columnSlots()))) {
            add(elements, element, reach);
        } else if (collection.property().allowsDuplicates()) {
            // A repeat may be a second element, or the work of another join. Only a select of its own can tell.
            want(collection, reach);
        }
    }

    void want(CollectionState collection, Reach reach) {
        want(collection, reach, true);
    }

    void want(CollectionState collection, Reach reach, boolean evenIfEmpty) {
        wanted.computeIfAbsent(reach.cohort().branch(collection.property()), key -> new ArrayList<>())
                .add(new Wanted(collection, reach, evenIfEmpty));
    }

    private void add(Elements elements, Row element, Reach reach) {
        elements.rows.add(element.row());
        if (ReferenceResolver.isOpen(element)) {
            reach.cohort().add(element);
            resolve(element, reach);
        }
    }

    /** Proxies come last of all, so that an entity which the load reads anyway is a plain instance. */
    void run() {
        do {
            runWaves();
        } while ((graph != null && graph.descend()) || references.learnClasses());
        references.createProxies();
        arrivals.start();
        entities.forEach(filling -> arrivals.place(filling.entry()));
        fill();
    }

    private void runWaves() {
        while (!unresolved.isEmpty() || !wanted.isEmpty() || references.hasMissing() || !metAgain.isEmpty()) {
            metAgain.forEach(this::wantEagerCollections);
            metAgain.clear();
            List<Unresolved> wave = unresolved;
            unresolved = new ArrayList<>();
            for (Unresolved item : wave) {
                references.resolve(item.row(), item.reach());
                wantEagerCollections(item);
            }
            references.selectMissing();
            wanted.forEach(this::selectCollections);
            wanted.clear();
        }
    }

    private void wantEagerCollections(Unresolved item) {
        if (item.row() instanceof Entry entry && !item.reach().skipsEager()) {
            for (CollectionProperty collection : entry.layout().collections()) {
                CollectionState state = entry.collection(collection);
                if (!collection.mapping().lazy()
                        && !collections.containsKey(state)
                        && (entry.status() != Status.STORED || state.isUntouched())) {
                    want(state, item.reach());
                }
            }
        }
    }

    /** As on Hibernate, eager collections that a fetch graph left out come with their owner in a later result. */
    void meetAgain(Entry entry, Reach reach) {
        if (lacksEagerCollection(entry)) {
            metAgain.add(new Unresolved(entry, reach));
        }
    }

    static boolean lacksEagerCollection(Entry entry) {
        if (entry.status() == Status.STORED) {
            for (CollectionProperty collection : entry.layout().collections()) {
                if (!collection.mapping().lazy() && entry.collection(collection).isUntouched()) {
                    return true;
                }
            }
        }
        return false;
    }

    private void selectCollections(Branch branch, List<Wanted> all) {
        Map<Object, Wanted> byKey = new LinkedHashMap<>();
        for (Wanted one : all) {
            CollectionState state = one.state();
            collections.put(state, new Elements());
            Object key = Cohort.keyOf(state.property(), state.owner());
            Wanted sharing = key == null ? null : byKey.put(key, one);
            if (sharing != null && sharing.state() != state) {
                throw new PersistenceException("Cannot load " + state.describe() + ": "
                        + sharing.state().owner() + " has the same value in "
                        + state.property().mapping().ownerKey().referenced());
            }
        }
        branch.read(byKey.keySet(), load);
        byKey.forEach((key, one) -> {
            CollectionState state = one.state();
            Elements elements = requireNonNull(collections.get(state));
            Reach onward = one.reach().through(branch);
            ReadAhead.Stamp readAt = branch.readAheadAt(key);
            List<Row> rows = branch.take(key);
            if (rows.isEmpty() && !one.evenIfEmpty()) {
                collections.remove(state);
                return;
            }
            for (Row row : rows) {
                EntityRow target = ((ValueRow) row).target();
                if (target != null) {
                    ReferenceProperty element = requireNonNull(state.property().entityElement());
                    row.row()[element.objectSlot()] =
                            references.entityOf(element, target, one.reach().readOnly(), onward, readAt);
                    if (!options.skipsEager()) {
                        meetAgain(requireNonNull(loader.context().get(target.model(), target.key())), onward);
                    }
                }
                add(elements, row, onward);
            }
            if (readAt != null) {
                loader.readAhead().watch(state, rows, readAt);
            }
        });
    }

    /** What is referred to comes before what refers to it, and entities before the sets that hash them. */
    private void fill() {
        for (int i = entities.size() - 1; i >= 0; i--) {
            Entry entry = entities.get(i).entry();
            ReferenceResolver.clearMarks(entry);
            entry.fill();
        }
        List<Map.Entry<CollectionState, Elements>> loaded = new ArrayList<>(collections.entrySet());
        for (int i = loaded.size() - 1; i >= 0; i--) {
            CollectionState collection = loaded.get(i).getKey();
            // A setter or a hash code may have loaded it meanwhile.
            if (!collection.isLoaded()) {
                collection.fill(loaded.get(i).getValue().rows);
            }
        }
        entities.clear();
        if (postLoads != null) {
            postLoads.run();
        }
    }

    void abandon() {
        for (Filling filling : entities) {
            Entry entry = filling.entry();
            if (filling.before() == Status.DETACHED) {
                loader.context().detach(entry);
            } else if (entry.status() == Status.LOADING && filling.before() == Status.HOLLOW) {
                entry.hollowOut(filling.modelBefore());
            } else if (entry.status() == Status.LOADING) {
                entry.setStatus(filling.before());
                entry.setRow(filling.rowBefore());
            }
        }
    }
}
