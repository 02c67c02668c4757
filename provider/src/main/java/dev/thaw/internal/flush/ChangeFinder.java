package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.EntityGroup;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares a context with its snapshots, once the cascades have run. Each entity is looked at once, in the order of
 * arrival, so what a {@code PreUpdate} callback changes in an earlier one waits for the next flush.
 */
final class ChangeFinder {
    private final FlushSupport support;
    private final EntityContext context;
    private final ReferenceCheck references;
    private final VersionLog versions;
    private final ChangeSet changes;
    private final List<Entry> relinked = new ArrayList<>();
    private boolean calledBack;

    ChangeFinder(FlushSupport support, ReferenceCheck references, VersionLog versions) {
        this.versions = versions;
        this.support = support;
        this.context = support.context();
        this.references = references;
        this.changes = new ChangeSet(context, support.plans());
    }

    ChangeSet find() {
        List<Change> inserts = PendingInserts.all(support, references);
        int arrivals = context.arrivals();
        if (context.groups().stream().anyMatch(EntityGroup::hasPreUpdate)) {
            List<Entry> entries = new ArrayList<>();
            context.forEach(entries::add);
            entries.sort(Entry.BY_ARRIVAL);
            entries.forEach(this::compare);
        } else {
            context.forEach(this::compare);
        }
        if (calledBack) {
            changes.dropUnmanaged();
            // What is written of a collection is what it holds by now, whichever callback has edited it.
            changes.collections.replaceAll(change -> change.state.isUntouched() ? change : changeOf(change.state));
            inserts = PendingInserts.all(support, references);
            context.forEach(entry -> {
                if (entry.arrivedAfter(arrivals) && entry.status().isFlushed()) {
                    compareWithoutCallback(entry);
                }
            });
        }
        return finish(inserts);
    }

    /** Only what the callbacks that followed the last writes have persisted, removed or edited in written collections. */
    ChangeSet findPending(int arrivals, List<CollectionState> edited) {
        edited.forEach(state -> changes.collections.add(changeOf(state)));
        List<Change> inserts = PendingInserts.all(support, references);
        context.forEach(entry -> {
            if (entry.arrivedAfter(arrivals) && entry.status().isFlushed()) {
                compareWithoutCallback(entry);
            }
        });
        return finish(inserts);
    }

    private ChangeSet finish(List<Change> inserts) {
        inserts.forEach(changes::insert);
        changes.sortByArrival();
        for (Entry entry : context.removals()) {
            if (entry.status() == Status.REMOVED) {
                changes.delete(entry);
            } else if (entry.status() == Status.WITHDRAWN) {
                changes.withdrawn.add(entry);
            }
        }
        if (!changes.isEmpty() || !relinked.isEmpty()) {
            references.requireNoneDangling(changes, relinked);
        }
        return changes;
    }

    /** Makes the snapshots refer to what the entities do, where that took no write. */
    void rememberReferences() {
        Set<Entry> updated = new HashSet<>();
        if (!relinked.isEmpty()) {
            changes.updates.forEach(update -> updated.add(update.entry));
        }
        for (Entry entry : relinked) {
            for (ReferenceProperty reference : entry.layout().references()) {
                Object target = reference.get(entry.entity());
                if (reference.matches(target, entry.row())) {
                    // Hibernate knows of a new target only once its owner is updated, and until then keeps it as an
                    // orphan.
                    boolean unnoticed = !support.strict()
                            && !updated.contains(entry)
                            && reference.mapping().orphanRemoval()
                            && target != entry.row()[reference.objectSlot()]
                            && !reference.mapping().owning();
                    entry.row()[reference.objectSlot()] = unnoticed ? null : target;
                }
            }
        }
    }

    static boolean isFrozen(Entry entry) {
        return entry.isReadOnly() || entry.model().isImmutable();
    }

    private void compare(Entry entry) {
        compare(entry, true);
    }

    /** What a callback has changed in an entity that it loaded or persisted itself waits for the next flush. */
    private void compareWithoutCallback(Entry entry) {
        if (entry.status() == Status.NEW && entry.referencesOthers()) {
            compare(entry, false);
        } else {
            changedCollections(entry).stream()
                    .filter(change -> !change.state.isStored())
                    .forEach(changes.collections::add);
        }
    }

    private void compare(Entry entry, boolean notifies) {
        if (!entry.status().isFlushed()) {
            return;
        }
        boolean frozen = isFrozen(entry);
        boolean changed = !frozen && stateDiffers(entry);
        if (!changed && !entry.layout().hasAssociations()) {
            return;
        }
        List<CollectionChange> collections = changedCollections(entry);
        boolean replaces = !frozen && collections.stream().anyMatch(collection -> collection.replaced);
        // Hibernate looks for edits in place only if no attribute has a new value.
        boolean raisesVersion = changed
                || (!entry.model().isImmutable()
                        && collections.stream().anyMatch(one -> one.replaced == replaces && one.raisesVersion()));
        if (raisesVersion || replaces) {
            if (notifies && entry.model().callbacks().has(Callback.Event.PRE_UPDATE)) {
                if (callPreUpdate(entry)) {
                    // If they leave nothing changed but another inverse collection, there is no version to raise.
                    raisesVersion = !replaces
                            || stateDiffers(entry)
                            || collections.stream().anyMatch(one -> one.replaced && one.raisesVersion());
                }
                if (!entry.status().isFlushed()) {
                    return;
                }
                support.persister().cascadeWritten(entry);
                collections = changedCollections(entry);
            }
            if (replaces && raisesVersion && entry.status() == Status.STORED) {
                showNextVersion(entry);
            }
            changes.update(entry, frozen ? entry.row().clone() : currentRow(entry), raisesVersion, replaces);
        }
        changes.collections.addAll(collections);
        for (CollectionProperty collection : entry.layout().collections()) {
            CollectionState state = entry.collection(collection);
            if (!state.isLoaded() && state.isUntouched() && state.mayHaveChanged()) {
                changes.queued.add(state);
                CollectionWriter writer = support.plans().of(collection);
                if (writer.writesIndex() && collection.hasPositions()) {
                    changes.collections.add(new CollectionChange(
                            state, writer, context, QueuedPositions.rowsOf(state, support.loader(), context)));
                }
            }
        }
        if (!frozen && entry.referencesOthers()) {
            relinked.add(entry);
        }
    }

    /**
     * Returns whether the callbacks changed the entity. It then shows its next version at once, as in Hibernate, also
     * where a query has asked and nothing is written yet.
     */
    private boolean callPreUpdate(Entry entry) {
        calledBack = true;
        BasicProperty version = entry.model().version();
        Object[] before = version == null ? null : currentRow(entry);
        entry.model().callbacks().run(Callback.Event.PRE_UPDATE, entry.entity());
        if (version == null
                || !entry.status().isFlushed()
                || entry.model().access().matches(entry.entity(), requireNonNull(before))) {
            return false;
        }
        if (stateDiffers(entry)) {
            showNextVersion(entry);
        }
        return true;
    }

    private void showNextVersion(Entry entry) {
        BasicProperty version = entry.model().version();
        if (version != null) {
            Object next = Flusher.nextVersion(entry, version);
            versions.add(entry, next);
            version.set(entry.entity(), version.type().fromStored(next));
        }
    }

    private static @Nullable Object[] currentRow(Entry entry) {
        return entry.model().access().changed(entry.entity(), entry.row());
    }

    private static boolean stateDiffers(Entry entry) {
        return !entry.model().access().matches(entry.entity(), entry.row());
    }

    private CollectionChange changeOf(CollectionState state) {
        return new CollectionChange(state, support.plans().of(state.property()), context);
    }

    /** Hibernate does not look into the values in a collection of an entity that a read-only query has loaded. */
    private static boolean hasOnlyIgnoredEdits(CollectionState state) {
        Entry owner = state.owner();
        return owner.wasFilledReadOnly()
                && state.property().entityElement() == null
                && state.isStored()
                && !state.isReplaced()
                && !state.isEdited()
                && CollectionProperty.elementsOf(state.current()).length
                        == state.rows().size();
    }

    private List<CollectionChange> changedCollections(Entry entry) {
        List<CollectionChange> found = List.of();
        for (CollectionProperty collection : entry.layout().collections()) {
            CollectionState state = entry.collection(collection);
            if (state.mayHaveChanged() && !state.isUntouched() && !hasOnlyIgnoredEdits(state)) {
                found = found.isEmpty() ? new ArrayList<>() : found;
                found.add(changeOf(state));
            }
        }
        return found;
    }
}
