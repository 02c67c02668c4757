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
import dev.thaw.internal.state.Row;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is left to do for the entities and collections of one load, in waves rather than by recursion. */
final class Completion {
    private final Loader loader;

    private final LoadOptions options;
    private final ReferenceResolver references;
    private final List<Filling> entities = new ArrayList<>();
    private final Map<CollectionState, Elements> collections = new LinkedHashMap<>();
    private final Map<Cohort.Branch, List<CollectionState>> wanted = new LinkedHashMap<>();
    private List<Unresolved> unresolved = new ArrayList<>();

    /** An entity to fill, and what to put back if the load fails. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Filling(
            Entry entry, Status before, @Nullable Object[] rowBefore) {}

    private record Unresolved(Row row, Cohort cohort, boolean skipsEager) {}

    private static final class Elements {
        final List<@Nullable Object[]> rows = new ArrayList<>();

        @Nullable
        Set<Object> joined;
    }

    Completion(Loader loader, Load load, LoadOptions options) {
        this.loader = loader;

        this.options = options;
        this.references = new ReferenceResolver(loader, load);
    }

    Entry take(EntityRow row, @Nullable Entry known, @Nullable Cohort cohort, boolean skipsEager) {
        EntityModel model = row.model();
        if (known != null && known.model() != model) {
            throw new EntityNotFoundException("The row of " + known + " is that of a " + model);
        }
        Entry entry = known != null
                ? known
                : loader.context().add(model, model.access().newInstance(), row.key(), Status.LOADING);
        entities.add(new Filling(entry, known == null ? Status.DETACHED : known.status(), entry.row()));
        if (known == null || known.status() == Status.HOLLOW) {
            entry.setReadOnly(options.readOnly());
        }
        // A collation may have found the row under another spelling of the id.
        Keys.write(entry.key(), row.row(), model.identity().slots());
        loader.context().arrived(entry);
        entry.setStatus(Status.LOADING);
        entry.setRow(row.row());
        if (cohort != null) {
            for (CollectionProperty collection : model.layout().collections()) {
                row.row()[collection.slot()] = CollectionState.unloaded(entry, collection, cohort);
            }
            resolve(entry, cohort, skipsEager);
        }
        return entry;
    }

    void resolve(Row row, Cohort cohort, boolean skipsEager) {
        unresolved.add(new Unresolved(row, cohort, skipsEager));
    }

    /** Takes an element that came with its owner; null if the owner has none. */
    void joined(CollectionState collection, @Nullable ValueRow element, Cohort cohort) {
        Elements elements = collections.computeIfAbsent(collection, key -> new Elements());
        if (element == null) {
            return;
        }
        if (elements.joined == null) {
            elements.joined = new HashSet<>();
        }
        if (elements.joined.add(
                Keys.allowingNulls(element.row(), element.layout().columnSlots()))) {
            add(elements, element, cohort);
        } else if (collection.property().allowsDuplicates()) {
            // A repeat may be a second element, or the work of another join. Only a select of its own can tell.
            want(collection, cohort);
        }
    }

    void want(CollectionState collection, Cohort cohort) {
        wanted.computeIfAbsent(cohort.branch(collection.property()), key -> new ArrayList<>())
                .add(collection);
    }

    private void add(Elements elements, Row element, Cohort cohort) {
        elements.rows.add(element.row());
        if (ReferenceResolver.isOpen(element)) {
            cohort.add(element);
            resolve(element, cohort, false);
        }
    }

    void run() {
        while (!unresolved.isEmpty() || !wanted.isEmpty()) {
            List<Unresolved> wave = unresolved;
            unresolved = new ArrayList<>();
            for (Unresolved item : wave) {
                references.resolve(item.row(), item.cohort(), item.skipsEager());
                wantEagerCollections(item);
            }
            references.selectMissing();
            selectCollections();
        }
        references.createProxies();
        fill();
    }

    private void wantEagerCollections(Unresolved item) {
        if (item.row() instanceof Entry entry && !item.skipsEager()) {
            for (CollectionProperty collection : entry.layout().collections()) {
                if (!collection.mapping().lazy() && !collections.containsKey(entry.collection(collection))) {
                    want(entry.collection(collection), item.cohort());
                }
            }
        }
    }

    private void selectCollections() {
        wanted.forEach((branch, states) -> {
            Map<Object, CollectionState> byKey = new LinkedHashMap<>();
            for (CollectionState state : states) {
                collections.put(state, new Elements());
                Object key = Cohort.keyOf(state.property(), state.owner());
                CollectionState sharing = key == null ? null : byKey.put(key, state);
                if (sharing != null && sharing != state) {
                    throw new PersistenceException(
                            "Cannot load " + state.describe() + ": " + sharing.owner() + " has the same value in "
                                    + state.property().mapping().ownerKey().referenced());
                }
            }
            branch.read(byKey.keySet());
            byKey.forEach((key, state) -> {
                Elements elements = requireNonNull(collections.get(state));
                for (Row row : branch.take(key)) {
                    EntityRow target = ((ValueRow) row).target();
                    if (target != null) {
                        row.row()[
                                requireNonNull(state.property().entityElement()).objectSlot()] = references.entityOf(
                                target, branch.targets());
                    }
                    add(elements, row, branch.targets());
                }
            });
        });
        wanted.clear();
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
                collection.fill(loaded.get(i).getValue().rows, loader.context());
            }
        }
        List<Filling> filled = List.copyOf(entities);
        entities.clear();
        for (Filling filling : filled) {
            filling.entry()
                    .model()
                    .callbacks()
                    .run(Callback.Event.POST_LOAD, filling.entry().entity());
        }
    }

    void abandon() {
        for (Filling filling : entities) {
            Entry entry = filling.entry();
            if (filling.before() == Status.DETACHED) {
                loader.context().detach(entry);
            } else if (entry.status() == Status.LOADING) {
                entry.setStatus(filling.before());
                entry.setRow(filling.rowBefore());
            }
        }
    }
}
