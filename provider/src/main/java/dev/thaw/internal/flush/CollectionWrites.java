package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.StaleRows;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the changes of collections into statements: first all that takes something away, later all that adds. */
final class CollectionWrites {
    private final ChangeSet changes;
    private final FlushSupport support;
    private final Batcher batcher;
    private final RowWrites rows;
    private final Dependencies dependencies;
    private final List<Runnable> updates = new ArrayList<>();
    private final Map<CollectionChange, List<@Nullable Object[]>> inserts = new LinkedHashMap<>();
    private final Set<CollectionChange> mismatched = new LinkedHashSet<>();
    private final Map<CollectionProperty, Set<Object>> relinked = new HashMap<>();
    /** The collections whose removals are written, and the rows of collections whose links are. */
    private final Set<Object> done = Collections.newSetFromMap(new IdentityHashMap<>());

    CollectionWrites(
            ChangeSet changes, FlushSupport support, Batcher batcher, RowWrites rows, Dependencies dependencies) {
        this.changes = changes;
        this.support = support;
        this.batcher = batcher;
        this.rows = rows;
        this.dependencies = dependencies;
    }

    /** Takes away the rows of collections that may point at entities whose deletes go ahead of their turn. */
    void makeWayFor(List<Change> deletes) {
        Set<Change> moved = new HashSet<>(deletes);
        Set<EntityModel> models = new HashSet<>();
        deletes.forEach(delete -> models.add(delete.entry.model()));
        for (Change delete : changes.deletes) {
            for (CollectionProperty collection : delete.entry.layout().collections()) {
                if (moved.contains(delete) || mayPointAt(collection, models)) {
                    empty(delete.entry.collection(collection));
                }
            }
        }
        for (CollectionChange change : changes.collections) {
            if (change.takesAway() && mayPointAt(change.state.property(), models)) {
                remove(change, false);
            }
            handOver(change, models);
        }
        batcher.barrier();
    }

    private boolean mayPointAt(CollectionProperty collection, Set<EntityModel> models) {
        TableName table = collection.mapping().table();
        if (table == null || !support.plans().of(collection).ownsRows()) {
            return false;
        }
        Constraints constraints = support.plans().constraints();
        for (EntityModel model : models) {
            if (Arrays.stream(collection.layout().references())
                            .anyMatch(reference -> constraints.sharesTable(reference.target(), model))
                    || model.mapping().tables().stream()
                            .anyMatch(target -> constraints.hidesForeignKey(support.jdbc(), table, target.name()))) {
                return true;
            }
        }
        return false;
    }

    /** An element that cannot be without an owner must reach its new one before the old one goes. */
    private void handOver(CollectionChange change, Set<EntityModel> leaving) {
        CollectionProperty collection = change.state.property();
        if (!change.writer.linksElements()
                || change.writer.allowsUnowned()
                || !change.state.isStored()
                || leaving.stream().noneMatch(model -> model.layout().has(collection))) {
            return;
        }
        for (Object[] row : change.added) {
            if (changes.toTarget(requireNonNull(collection.entityElement()), row, WriteStatement.Kind.INSERT) == null) {
                link(change, row);
            }
        }
    }

    /** Hibernate empties the collections of removed owners, updates the stored ones one by one, and then fills the new. */
    void write() {
        batcher.barrier();
        List<CollectionState> emptied = new ArrayList<>();
        for (Change delete : changes.deletes) {
            for (CollectionProperty collection : delete.entry.layout().collections()) {
                emptied.add(delete.entry.collection(collection));
            }
        }
        if (support.plans().ordersUpdates()) {
            emptied.sort(UpdateOrder.COLLECTIONS);
        }
        emptied.forEach(this::empty);
        List<CollectionChange> all = new ArrayList<>(changes.collections);
        all.sort(Comparator.comparing(change -> !change.state.isStored()));
        if (mustGoOneByOne(all)) {
            all.forEach(change -> write(List.of(change)));
        } else {
            write(all);
        }
        batcher.barrier();
    }

    private boolean mustGoOneByOne(List<CollectionChange> all) {
        List<CollectionChange> writing = all.stream()
                .filter(change -> change.writer.writesAnything() && !change.isEmpty())
                .toList();
        return writing.stream().skip(1).anyMatch(CollectionChange::takesAway)
                && writing.stream()
                        .anyMatch(change -> support.plans().constraints().hasTriggers(support.jdbc(), change.writer));
    }

    private void write(List<CollectionChange> some) {
        if (some.isEmpty()) {
            return;
        }
        some.forEach(change -> remove(change, true));
        if (rows.hasLateKeys() || rows.insertsMayFollow()) {
            batcher.send();
        }
        for (CollectionChange change : rows.hasLateKeys() ? some : List.<CollectionChange>of()) {
            change.added.forEach(
                    row -> ReferenceProperty.refreshKeys(change.state.property().layout(), row));
        }
        batcher.barrier();
        updates.forEach(Runnable::run);
        updates.clear();
        for (CollectionChange change : some) {
            inserts.getOrDefault(change, List.of())
                    .forEach(row -> add(change.writer.insert(rows.ownerKey(change.state), row), null));
        }
        batcher.barrier();
        for (CollectionChange change : some) {
            if (!change.writer.ownsRows() && change.writer.writesAnything()) {
                change.added.forEach(row -> link(change, row));
            }
        }
        batcher.barrier();
    }

    /** If {@code mayReplace}, a row whose index gets another element stays until that is written. */
    private void remove(CollectionChange change, boolean mayReplace) {
        if (!done.add(change)) {
            return;
        }
        if (change.rewritten) {
            removeAll(change.state, change.writer);
            inserts.put(change, change.writer.ownsRows() ? change.added : List.of());
        } else if (change.writer.ownsRows()) {
            removeRows(change, mayReplace);
        } else if (change.writer.linksElements() && change.writer.mayUnlink()) {
            unlinkRemoved(change);
        }
    }

    /** Writes anew each collection of values whose statements did not meet just the expected rows. */
    void repair() {
        for (CollectionChange change : mismatched) {
            add(change.writer.deleteAll(rows.ownerKey(change.state)), null);
        }
        batcher.barrier();
        for (CollectionChange change : mismatched) {
            change.rows.forEach(row -> add(change.writer.insert(rows.ownerKey(change.state), row), null));
        }
    }

    private void removeRows(CollectionChange change, boolean mayReplace) {
        CollectionWriter writer = change.writer;
        if (change.removed.isEmpty()) {
            inserts.put(change, change.added);
        } else if (!writer.canAddressRows() || (change.rows.isEmpty() && !writer.hidesRows())) {
            add(writer.deleteAll(rows.ownerKey(change.state)), null);
            inserts.put(change, change.rows);
        } else if (writer.indexSlots().length > 0) {
            removeByIndex(change, mayReplace);
        } else {
            removeByValue(change);
        }
    }

    private void removeByIndex(CollectionChange change, boolean mayReplace) {
        CollectionWriter writer = change.writer;
        Object owner = rows.ownerKey(change.state);
        Map<Object, @Nullable Object[]> freed = new LinkedHashMap<>();
        change.removed.forEach(row -> freed.put(Keys.allowingNulls(row, writer.indexSlots()), row));
        // The element of a one-to-many is unique in its table, and an update could meet it at its old index.
        boolean updatable = mayReplace && change.state.property().mapping().kind() != Plural.Kind.ONE_TO_MANY;
        List<@Nullable Object[]> added = new ArrayList<>();
        for (Object[] row : change.added) {
            if (updatable && freed.remove(change.keyOf(row, writer.indexSlots())) != null) {
                updates.add(() ->
                        add(writer.replace(owner, row), count -> RowWrites.requireOneRow(change.state.owner(), count)));
            } else {
                added.add(row);
            }
        }
        freed.values().forEach(row -> add(writer.delete(owner, row), expecting(1, change)));
        inserts.put(change, added);
    }

    /** A delete takes all rows that are alike, so those that should stay are inserted again. */
    private void removeByValue(CollectionChange change) {
        int[] slots = change.writer.elementSlots();
        Map<Object, @Nullable Object[]> removed = new LinkedHashMap<>();
        change.removed.forEach(row -> removed.put(Keys.allowingNulls(row, slots), row));
        Map<Object, Integer> alike = new HashMap<>();
        change.stored().forEach(row -> alike.merge(Keys.allowingNulls(row, slots), 1, Integer::sum));
        Object owner = rows.ownerKey(change.state);
        removed.forEach(
                (key, row) -> add(change.writer.delete(owner, row), expecting(requireNonNull(alike.get(key)), change)));
        Set<Object> isNew = Collections.newSetFromMap(new IdentityHashMap<>());
        isNew.addAll(change.added);
        List<@Nullable Object[]> added = new ArrayList<>(change.rows);
        added.removeIf(row -> !isNew.contains(row) && !removed.containsKey(change.keyOf(row, slots)));
        inserts.put(change, added);
    }

    /** The database may compare values more loosely than Java does, or have rounded them. Keys it compares exactly. */
    private Batcher.@Nullable Outcome expecting(int count, CollectionChange change) {
        if (change.state.property().entityElement() != null || change.writer.hidesRows()) {
            return null;
        }
        return actual -> {
            if (!actual.equals(count)) {
                mismatched.add(change);
            }
        };
    }

    private void unlinkRemoved(CollectionChange change) {
        ReferenceProperty element = requireNonNull(change.state.property().entityElement());
        boolean all = dependencies.linksLast(change);
        for (Object[] row : change.removed) {
            Object entity = requireNonNull(row[element.objectSlot()]);
            if (all
                    || ((!changes.context().isRemoved(element.target(), entity)
                                    || element.target().deleteLeavesRow())
                            && !relinked(change.state.property()).contains(element.key(row)))) {
                add(change.writer.link(rows.ownerKey(change.state), row, modelOf(element, row), false), null);
            }
        }
    }

    /** The keys of the elements that this flush adds to a collection, in any owner. */
    private Set<Object> relinked(CollectionProperty collection) {
        return relinked.computeIfAbsent(collection, key -> {
            Set<Object> keys = new HashSet<>();
            for (CollectionChange change : changes.collections) {
                if (change.state.property() == collection) {
                    change.added.forEach(row ->
                            keys.add(requireNonNull(collection.entityElement()).key(row)));
                }
            }
            return keys;
        });
    }

    private void link(CollectionChange change, @Nullable Object[] row) {
        if (!done.add(row)) {
            return;
        }
        Object owner = rows.ownerKey(change.state);
        if (change.state.property().mapping().table() != null) {
            add(change.writer.setIndex(owner, row), null);
            return;
        }
        ReferenceProperty element = requireNonNull(change.state.property().entityElement());
        Entry entry = changes.target(element, row);
        Change insert = entry == null || entry.status() != Status.NEW ? null : changes.of(entry);
        if ((entry != null && entry.status().isRemoved())
                || (insert != null && insert.holdings.stream().anyMatch(holding -> holding.row() == row))) {
            return;
        }
        EntityModel model = modelOf(element, row);
        add(change.writer.link(owner, row, model, true), count -> {
            if (count.equals(0)) {
                throw StaleRows.changed(model.describe(element.key(row)), requireNonNull(row[element.objectSlot()]));
            }
        });
    }

    /** The class of an element whose row is about to change. */
    private EntityModel modelOf(ReferenceProperty element, @Nullable Object[] row) {
        EntityModel model = element.target().runtime().requireModelOf(row[element.objectSlot()]);
        support.cache().willWrite(model, element.key(row));
        return model;
    }

    private void empty(CollectionState state) {
        CollectionWriter writer = support.plans().of(state.property());
        if (!done.add(state)
                || !state.isStored()
                || (state.isLoaded() && !writer.hidesRows() && !hasSurvivors(state, writer))) {
            return;
        }
        removeAll(state, writer);
    }

    private void removeAll(CollectionState state, CollectionWriter writer) {
        Entry owner = state.owner();
        Object key = owner.model().keyFor(state.property().mapping().ownerKey(), owner.row());
        if (key != null && writer.ownsRows()) {
            add(writer.deleteAll(key), null);
        } else if (key != null && writer.linksElements() && writer.mayUnlink()) {
            EntityModel target =
                    requireNonNull(state.property().entityElement()).target();
            support.cache().willWriteAll(target.mapping());
            for (EntityModel holder : target.withOwnTables()) {
                add(writer.unlinkAll(key, holder), null);
            }
        }
    }

    private boolean hasSurvivors(CollectionState state, CollectionWriter writer) {
        ReferenceProperty element = state.property().entityElement();
        if (writer.ownsRows() || element == null) {
            return !state.rows().isEmpty();
        }
        Change owner = requireNonNull(changes.of(state.owner()));
        return writer.linksElements()
                && state.rows().stream()
                        .anyMatch(row -> element.target().deleteLeavesRow()
                                || changes.deleteBefore(owner, state.property(), row) == null);
    }

    private void add(TableWriter.Write write, Batcher.@Nullable Outcome outcome) {
        batcher.add(write.statement(), write.values(), 0, outcome);
    }
}
