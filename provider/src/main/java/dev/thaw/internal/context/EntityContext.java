package dev.thaw.internal.context;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.state.EntityModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The instances that one {@code EntityManager} manages, grouped by hierarchy. An instance is found through its id, so
 * managing it costs no identity hash; only those that have no place under a key are found by identity.
 */
public final class EntityContext {
    private static final EntityGroup[] NO_GROUPS = {};

    private @Nullable EntityGroup[] byNumber = NO_GROUPS;
    private final List<EntityGroup> groups = new ArrayList<>();
    private final List<Entry> insertions = new ArrayList<>();
    private final List<Entry> removals = new ArrayList<>();
    private @Nullable IdentityHashMap<Object, Entry> unkeyed;
    private boolean hasAssociations;
    private boolean hasDetachedByCall;
    private boolean hasRemoved;
    private boolean mayTakeDeletedForNew;
    private boolean wasBypassed;
    private boolean connectionShared;
    private int cascades;
    private short transaction = 1;
    private int walks;
    private int arrivals;
    private int epoch;
    private int flushes;
    private final @Nullable LazySource afterDetach;

    /** What an entity leaves lazy fails to load once it is detached, unless there is a source for {@code afterDetach}. */
    public EntityContext(@Nullable LazySource afterDetach) {
        this.afterDetach = afterDetach;
    }

    /** Visits every entry, detached ones included, and also those that the action adds to a group not yet left. */
    public void forEach(Consumer<Entry> action) {
        for (int group = 0; group < groups.size(); group++) {
            List<Entry> entries = groups.get(group).entries();
            for (int i = 0; i < entries.size(); i++) {
                action.accept(entries.get(i));
            }
        }
    }

    /** The groups in use, in the order of first use. */
    public List<EntityGroup> groups() {
        return groups;
    }

    /** False if no entry has an association. */
    public boolean hasAssociations() {
        return hasAssociations;
    }

    public @Nullable EntityGroup groupIfUsed(int number) {
        return number < byNumber.length ? byNumber[number] : null;
    }

    public EntityGroup group(EntityModel model) {
        int number = model.group();
        EntityGroup group = groupIfUsed(number);
        if (group == null) {
            if (number >= byNumber.length) {
                byNumber = Arrays.copyOf(byNumber, number + 4);
            }
            group = new EntityGroup();
            byNumber[number] = group;
            groups.add(group);
        }
        return group;
    }

    /** The entry under a key in the model's hierarchy, which may be of any class in it. */
    public @Nullable Entry get(EntityModel model, Object key) {
        EntityGroup group = groupIfUsed(model.group());
        return group == null ? null : group.get(key);
    }

    /** The entry of this very instance, which may be a proxy or the plain one behind it. */
    public @Nullable Entry entryOf(EntityModel model, Object instance) {
        Object entity = Proxies.plain(instance);
        Entry entry = unkeyed == null || unkeyed.isEmpty() ? null : unkeyed.get(entity);
        if (entry != null || groupIfUsed(model.group()) == null) {
            return entry;
        }
        Object key = model.identity().keyOf(entity);
        entry = key == null ? null : get(model, key);
        return entry != null && (entry.entity() == entity || entry.visible() == instance) ? entry : null;
    }

    /** Whether an entity is new, and was persisted after another. */
    public boolean isNewAfter(Entry earlier, EntityModel model, Object entity) {
        Entry entry = entryOf(model, entity);
        return entry != null && entry.status() == Status.NEW && Entry.BY_ARRIVAL.compare(entry, earlier) > 0;
    }

    public boolean isRemoved(EntityModel model, Object entity) {
        Entry entry = entryOf(model, entity);
        return entry != null && entry.status().isRemoved();
    }

    /** Like {@link #entryOf}, but it also finds an instance whose id the application has changed, by a slow search. */
    public @Nullable Entry search(EntityModel model, Object entity) {
        Entry found = entryOf(model, entity);
        if (found != null) {
            return found;
        }
        for (Entry entry : group(model).entries()) {
            if (entry.entity() == Proxies.plain(entity) && entry.status() != Status.DETACHED) {
                return entry;
            }
        }
        return null;
    }

    /** The key must be free. It is null if it is not known yet. */
    public Entry add(EntityModel model, Object entity, @Nullable Object key, Status status) {
        Entry entry = new Entry(model, entity, status);
        EntityGroup group = group(model);
        group.append(entry);
        arrived(entry);
        hasAssociations |= model.layout().hasAssociations();
        if (key == null) {
            unkeyed().put(entity, entry);
        } else {
            entry.key = key;
            group.link(entry);
        }
        return entry;
    }

    /** Puts an entry last in {@link Entry#BY_ARRIVAL}, as when a proxy is loaded. */
    public void arrived(Entry entry) {
        entry.arrival = ++arrivals;
    }

    public int arrivals() {
        return arrivals;
    }

    /** Puts an entry that was found by identity under a key, which must be free. */
    public void assignKey(Entry entry, Object key) {
        unkeyed().remove(entry.entity());
        entry.key = key;
        group(entry.model()).link(entry);
    }

    /** Lets a new entity take the place of a reference to its id. Call it before the entity is put under the key. */
    public void adoptProxy(Entry hollow, Entry persisted) {
        detach(hollow);
        if (hollow.model().type().isInstance(persisted.entity())) {
            persisted.takeProxyOf(hollow);
        }
    }

    /** Gives a hollow entry an empty instance of the class that its row has, which may be a subclass of its own. */
    public void embody(Entry hollow, EntityModel actual) {
        hollow.embody(actual, actual.access().newInstance());
        group(actual).admit(actual);
        hasAssociations |= actual.layout().hasAssociations();
    }

    /** Frees the key of a removed entry for another instance. */
    public void releaseKey(Entry entry) {
        group(entry.model()).unlink(entry);
        unkeyed().put(entry.entity(), entry);
    }

    /** New entries in the order of their inserts. Check the status: some may have been removed or detached since. */
    public List<Entry> insertions() {
        return insertions;
    }

    /** Removed entries in the order of deletion. Check the status, and expect repeats. */
    public List<Entry> removals() {
        return removals;
    }

    public void markDeleted(Entry entry) {
        entry.setStatus(Status.DELETED);
        releaseKey(entry);
        mayTakeDeletedForNew |= entry.model().version() == null
                && entry.model().identity().generated().isEmpty();
    }

    /** Whether, since the last call, it has deleted an entity that nothing tells from a new one. */
    public boolean hasJustDeletedLookalikeOfNew() {
        boolean deleted = mayTakeDeletedForNew;
        mayTakeDeletedForNew = false;
        return deleted;
    }

    /** Queues the delete of an entity. */
    public void remove(Entry entry) {
        removals.add(entry);
        hasRemoved = true;
    }

    /** False if no entry was ever removed. */
    public boolean hasRemoved() {
        return hasRemoved;
    }

    public void detach(Entry entry) {
        if (entry.status() == Status.DETACHED) {
            return;
        }
        EntityGroup group = group(entry.model());
        group.unlink(entry);
        if (unkeyed != null && !unkeyed.isEmpty()) {
            unkeyed.remove(entry.entity());
        }
        entry.detach(afterDetach);
        group.countDetached();
    }

    /** Detaches an entry that managed ones may still refer to. */
    public void detachByCall(Entry entry) {
        hasDetachedByCall = true;
        detach(entry);
    }

    public boolean hasDetachedByCall() {
        return hasDetachedByCall;
    }

    /** Notes a write of its entity manager that no flush made. */
    public void bypass() {
        wasBypassed |= !groups.isEmpty();
        invalidatePrefetched();
    }

    /** Whether such a write may have outdated its snapshots. */
    public boolean wasBypassed() {
        return wasBypassed || connectionShared;
    }

    /** Whether the application holds the connection, and so may write at any moment. */
    public boolean isConnectionShared() {
        return connectionShared;
    }

    public void setConnectionShared(boolean shared) {
        wasBypassed |= connectionShared && !groups.isEmpty();
        connectionShared = shared;
    }

    /** As on Hibernate, what is unloaded at a flush no longer loads in a batch or a subselect. */
    public void dissolveBatches() {
        // Hibernate skips the flush of a context that has nothing but references.
        if (groups.stream().anyMatch(EntityGroup::hasLoaded)) {
            flushes++;
            groups.forEach(EntityGroup::forgetUnloaded);
        }
    }

    int flushes() {
        return flushes;
    }

    public void markWritten(Entry entry, @Nullable Object[] row) {
        entry.setRow(row);
        entry.setStatus(Status.STORED);
        entry.writtenIn = transaction;
    }

    public void forgetWritten(Entry entry) {
        entry.writtenIn = 0;
    }

    public boolean wasWrittenInTransaction(Entry entry) {
        return entry.writtenIn == transaction;
    }

    /** Forgets the deleted instances, and what else held only in the transaction. */
    public void committed() {
        transaction = (short) (transaction % Short.MAX_VALUE + 1);
        invalidatePrefetched();
        if (unkeyed != null && !unkeyed.isEmpty()) {
            for (Entry entry : new ArrayList<>(unkeyed.values())) {
                if (entry.status() == Status.DELETED) {
                    detach(entry);
                }
            }
        }
    }

    public void clear() {
        for (EntityGroup group : groups) {
            for (Entry entry : group.entries()) {
                entry.detach(afterDetach);
            }
        }
        groups.clear();
        byNumber = NO_GROUPS;
        insertions.clear();
        removals.clear();
        unkeyed = null;
        hasDetachedByCall = false;
        hasRemoved = false;
        wasBypassed = false;
        invalidatePrefetched();
    }

    /** Runs work that passes through states which must not be flushed, as a callback's query might. */
    public void cascading(Runnable work) {
        cascades++;
        try {
            work.run();
        } finally {
            cascades--;
        }
    }

    public boolean isCascading() {
        return cascades > 0;
    }

    /** A number for {@link Entry#visit}. */
    public int newWalk() {
        return ++walks;
    }

    /** Rows that were read ahead are good for one epoch. */
    public int epoch() {
        return epoch;
    }

    /** To be called at every write, lock and transaction boundary. */
    public void invalidatePrefetched() {
        epoch++;
    }

    private IdentityHashMap<Object, Entry> unkeyed() {
        if (unkeyed == null) {
            unkeyed = new IdentityHashMap<>();
        }
        return unkeyed;
    }
}
