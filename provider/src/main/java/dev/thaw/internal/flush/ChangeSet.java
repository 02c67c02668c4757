package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.lifecycle.Standing;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that one flush writes, in the default order: inserts as persisted, updates, collections, deletes. */
final class ChangeSet {
    final List<Change> inserts = new ArrayList<>();
    final List<Change> updates = new ArrayList<>();
    final List<CollectionChange> collections = new ArrayList<>();
    final List<Change> deletes = new ArrayList<>();
    /** Unloaded collections with additions, which only the other side writes. */
    final List<CollectionState> queued = new ArrayList<>();

    /** Entities that were removed before their insert. */
    final Set<Entry> withdrawn = new LinkedHashSet<>();

    /** A lazy reference to a removed entity, which is refused only if a foreign key objects. */
    ReferenceCheck.@Nullable Dangling leftToDatabase;

    /** An unsaved element whose position would be written. It may yet be persisted if a query needs no flush. */
    ReferenceCheck.@Nullable Dangling refusedIfWritten;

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
        return inserts.isEmpty()
                && updates.isEmpty()
                && collections.isEmpty()
                && deletes.isEmpty()
                && queued.isEmpty()
                && withdrawn.isEmpty();
    }

    void insert(Change insert) {
        inserts.add(insert);
        byEntry = null;
    }

    void update(Entry entry, @Nullable Object[] row, boolean raisesVersion, boolean replacesCollection) {
        Change update = new Change(WriteStatement.Kind.UPDATE, entry, plans.of(entry.model()), row);
        update.raisesVersion = raisesVersion;
        update.writesVersionAlone = !replacesCollection;
        update.followsInsert = entry.status() == Status.NEW;
        updates.add(update);
    }

    void delete(Entry entry) {
        if (of(entry) == null) {
            Change delete = new Change(WriteStatement.Kind.DELETE, entry, plans.of(entry.model()), entry.row());
            deletes.add(delete);
            requireNonNull(byEntry).put(entry, delete);
        }
    }

    /** Forgets the changes of entities that a callback has removed or detached since. */
    void dropUnmanaged() {
        updates.removeIf(update -> !update.entry.status().isFlushed());
        collections.removeIf(collection -> !collection.state.owner().status().isFlushed());
        queued.removeIf(state -> !state.owner().status().isFlushed());
    }

    void sortByArrival() {
        updates.sort(Comparator.comparing(update -> update.entry, Entry.BY_ARRIVAL));
        collections.sort(Comparator.comparing(collection -> collection.state.owner(), Entry.BY_ARRIVAL));
    }

    /** For an entity that is inserted and then updated, the insert. */
    @Nullable
    Change of(@Nullable Entry entry) {
        if (entry == null) {
            return null;
        }
        if (byEntry == null) {
            byEntry = new IdentityHashMap<>(inserts.size() + updates.size() + deletes.size());
            for (Change change : all()) {
                byEntry.putIfAbsent(change.entry, change);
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
        Object key = entry != null ? null : Standing.keyOf(model.runtime().requireModelOf(entity), entity);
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

    /** The delete of an element, if it is to precede that of the owner which links it. If not, the link is cut first. */
    @Nullable
    Change deleteBefore(Change owner, CollectionProperty collection, @Nullable Object[] row) {
        Change delete = toTarget(requireNonNull(collection.entityElement()), row, WriteStatement.Kind.DELETE);
        return delete != null
                        && (delete.order <= owner.order || !plans.of(collection).mayUnlink())
                ? delete
                : null;
    }
}
