package dev.thaw.internal.flush;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.lifecycle.Orphans;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Compares a context with its snapshots, once cascades and callbacks have nothing more to add. */
final class ChangeFinder {
    private final FlushSupport support;
    private final EntityContext context;
    private final Set<Entry> forced;
    private final Set<Entry> notified;
    private final List<Entry> dirty = new ArrayList<>();
    private final List<Entry> relinked = new ArrayList<>();

    /**
     * Starts a search.
     *
     * @param forced entities whose version goes up although nothing changed
     * @param notified entities whose {@code PreUpdate} has run in this flush; the search adds to it
     */
    ChangeFinder(FlushSupport support, Set<Entry> forced, Set<Entry> notified) {
        this.support = support;
        this.context = support.context();
        this.forced = forced;
        this.notified = notified;
    }

    ChangeSet find() {
        ChangeSet changes;
        do {
            cascade();
            changes = compare();
        } while (callPreUpdate());
        for (Entry entry : context.insertions()) {
            if (entry.status() == Status.NEW) {
                changes.insert(entry);
            }
        }
        for (Entry entry : dirty) {
            changes.update(
                    entry,
                    isFrozen(entry)
                            ? entry.row().clone()
                            : entry.model().access().changed(entry.entity(), entry.row()));
        }
        for (Entry entry : context.removals()) {
            if (entry.status() == Status.REMOVED) {
                changes.delete(entry);
            }
        }
        if (!changes.isEmpty() || !relinked.isEmpty()) {
            new ReferenceCheck(changes, support.strict()).requireNoneDangling(relinked, support.loader());
        }
        return changes;
    }

    /** Makes the snapshots refer to what the entities do, where that took no write. */
    void rememberReferences() {
        for (Entry entry : relinked) {
            for (ReferenceProperty reference : entry.layout().references()) {
                entry.row()[reference.objectSlot()] = reference.get(entry.entity());
            }
        }
    }

    private void cascade() {
        if (!context.hasAssociations()) {
            return;
        }
        Orphans.find(context).forEach(orphan -> support.remover().remove(orphan.entity()));
        boolean anyRemoved = !context.removals().isEmpty();
        int walk = context.newWalk();
        context.forEach(entry -> {
            if (entry.model().cascades(CascadeType.PERSIST)
                    && (entry.status() == Status.NEW
                            || (entry.status() == Status.STORED
                                    && (anyRemoved || entry.associationsMayHaveChanged())))) {
                support.persister().persist(entry.entity(), walk);
            }
        });
    }

    private ChangeSet compare() {
        ChangeSet changes = new ChangeSet(context, support.plans());
        dirty.clear();
        relinked.clear();
        context.forEach(entry -> {
            if (entry.status() == Status.STORED) {
                compareStored(entry, changes);
            } else if (entry.status() == Status.NEW) {
                compareCollections(entry, changes);
            }
        });
        return changes;
    }

    private void compareStored(Entry entry, ChangeSet changes) {
        boolean frozen = isFrozen(entry);
        boolean changed = !frozen && !entry.model().access().matches(entry.entity(), entry.row());
        if (entry.layout().hasAssociations()) {
            changed |= compareCollections(entry, changes)
                    && !frozen
                    && entry.model().version() != null;
            if (!frozen && entry.referencesOthers()) {
                relinked.add(entry);
            }
        }
        if (changed || (!forced.isEmpty() && forced.contains(entry))) {
            dirty.add(entry);
        }
    }

    static boolean isFrozen(Entry entry) {
        return entry.isReadOnly() || entry.model().isImmutable();
    }

    /** Returns whether the owner counts as changed. */
    private boolean compareCollections(Entry entry, ChangeSet changes) {
        boolean changesOwner = false;
        for (CollectionProperty collection : entry.layout().collections()) {
            CollectionState state = entry.collection(collection);
            if (!state.mayHaveChanged()) {
                continue;
            }
            if (state.isUntouched()) {
                changes.queued.add(state);
            } else {
                CollectionChange change =
                        new CollectionChange(state, support.plans().of(collection), context);
                changes.collections.add(change);
                changesOwner |= change.changesOwner();
            }
        }
        return changesOwner;
    }

    /** Returns whether any ran, and so may have changed anything. */
    private boolean callPreUpdate() {
        boolean ran = false;
        for (Entry entry : dirty) {
            if (entry.model().callbacks().has(Callback.Event.PRE_UPDATE) && notified.add(entry)) {
                ran |= entry.model().callbacks().run(Callback.Event.PRE_UPDATE, entry.entity());
            }
        }
        return ran;
    }
}
