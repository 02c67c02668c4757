package dev.thaw.internal.flush;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything that one flush writes, in the default order: inserts as persisted, updates, collections, deletes. */
final class ChangeSet {
    final List<Change> inserts = new ArrayList<>();
    final List<Change> updates = new ArrayList<>();
    final List<CollectionChange> collections = new ArrayList<>();
    final List<Change> deletes = new ArrayList<>();
    /** Unloaded collections with additions, which only the other side writes. */
    final List<CollectionState> queued = new ArrayList<>();

    private final EntityContext context;
    private final WritePlans plans;
    private @Nullable IdentityHashMap<Entry, Change> byEntry;

    ChangeSet(EntityContext context, WritePlans plans) {
        this.context = context;
        this.plans = plans;
    }

    EntityContext context() {
        return context;
    }

    boolean isEmpty() {
        return inserts.isEmpty() && updates.isEmpty() && collections.isEmpty() && deletes.isEmpty() && queued.isEmpty();
    }

    Change insert(Entry entry) {
        Object[] row = entry.row().clone();
        entry.model().access().extract(entry.entity(), row);
        return add(WriteStatement.Kind.INSERT, entry, row, inserts);
    }

    void update(Entry entry, @Nullable Object[] row) {
        add(WriteStatement.Kind.UPDATE, entry, row, updates);
    }

    void delete(Entry entry) {
        if (of(entry) == null) {
            add(WriteStatement.Kind.DELETE, entry, entry.row(), deletes);
        }
    }

    private Change add(WriteStatement.Kind kind, Entry entry, @Nullable Object[] row, List<Change> list) {
        Change change = new Change(kind, entry, plans.of(entry.model()), row);
        list.add(change);
        if (byEntry != null) {
            byEntry.put(entry, change);
        }
        return change;
    }

    @Nullable
    Change of(@Nullable Entry entry) {
        if (entry == null) {
            return null;
        }
        if (byEntry == null) {
            byEntry = new IdentityHashMap<>(inserts.size() + updates.size() + deletes.size());
            for (Change change : all()) {
                byEntry.put(change.entry, change);
            }
        }
        return byEntry.get(entry);
    }

    List<Change> all() {
        List<Change> all = new ArrayList<>(inserts.size() + updates.size() + deletes.size());
        all.addAll(inserts);
        all.addAll(updates);
        all.addAll(deletes);
        return all;
    }

    /** The entry of the instance that a row refers to, or else that of another instance with its id. */
    @Nullable
    Entry target(ReferenceProperty reference, @Nullable Object[] row) {
        Object entity = row[reference.objectSlot()];
        if (entity == null) {
            return null;
        }
        EntityModel model = reference.target();
        Entry entry = context.entryOf(model, entity);
        Object key = entry != null || model.identity().awaitsGeneration(entity)
                ? null
                : model.identity().keyOf(entity);
        return key == null ? entry : context.get(model, key);
    }

    /** The change of the given kind to the entity that a row refers to. */
    @Nullable
    Change toTarget(ReferenceProperty reference, @Nullable Object[] row, WriteStatement.Kind kind) {
        Entry entry = target(reference, row);
        Change change =
                entry == null || entry.status() != (kind == WriteStatement.Kind.INSERT ? Status.NEW : Status.REMOVED)
                        ? null
                        : of(entry);
        return change != null && change.kind == kind ? change : null;
    }
}
