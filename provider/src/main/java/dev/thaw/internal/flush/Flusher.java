package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.EntityGroup;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.lifecycle.FlushCascade;
import dev.thaw.internal.lifecycle.RolledBackVersions;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.types.Versions;
import jakarta.persistence.PersistenceException;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes the changes of one entity manager. After it has thrown, the transaction must roll back. */
public final class Flusher {
    /** Callbacks that answer each write with another would never let a flush end. */
    private static final int MAX_ROUNDS = 10;

    private final FlushSupport support;
    private final EntityContext context;
    private final ReferenceCheck references;
    private final LeavingValues leaving;
    private final VersionLog versions = new VersionLog();
    private boolean flushing;
    private boolean sending;

    public Flusher(FlushSupport support) {
        this.support = support;
        this.context = support.context();
        this.leaving = new LeavingValues(support);
        this.references = new ReferenceCheck(context, support.loader(), support.strict());
    }

    /** Does nothing when a callback of a running flush or cascade causes it. */
    public void flush() {
        flushIf(() -> true, changes -> true);
    }

    /** Flushes if that would write one of the tables, and returns whether it did. The cascades run in any case. */
    public boolean flushFor(Set<TableName> tables) {
        FlushScopes scopes = support.plans().scopes();
        return flushIf(() -> mayHaveChangesFor(tables), changes -> scopes.writesAny(changes, tables));
    }

    /** As {@link #flushFor}. If it does not flush, {@code onRelease} is told of a pending write that lets go of a row in them. */
    public boolean flushForBulkDelete(Set<TableName> tables, Runnable onRelease) {
        FlushScopes scopes = support.plans().scopes();
        return flushIf(() -> true, changes -> {
            boolean writes = scopes.writesAny(changes, tables);
            if (!writes && scopes.releasesAny(changes, tables)) {
                onRelease.run();
            }
            return writes;
        });
    }

    private boolean flushIf(BooleanSupplier worthComparing, Predicate<ChangeSet> needed) {
        if (flushing || sending || context.isCascading() || context.groups().isEmpty()) {
            return false;
        }
        flushing = true;
        try {
            FlushCascade.run(context, support.persister(), support.remover());
            if (!worthComparing.getAsBoolean()) {
                references.requireTargetsOfPending();
                return false;
            }
            ChangeFinder finder = new ChangeFinder(support, references, versions);
            ChangeSet changes = finder.find();
            if (!needed.test(changes)) {
                return false;
            }
            support.loader().verifyReadAhead();
            write(finder, changes, 1);
            context.dissolveBatches();
            return true;
        } finally {
            flushing = false;
        }
    }

    /** What the callbacks after the writes persist or remove is written too. What they change waits for the next flush. */
    private void write(ChangeFinder finder, ChangeSet changes, int round) {
        if (changes.refusedIfWritten != null) {
            throw changes.refusedIfWritten.refusal();
        }
        context.insertions().clear();
        context.removals().clear();
        references.forget();
        leaving.forget();
        if (changes.isEmpty()) {
            finder.rememberReferences();
            return;
        }
        Execution execution = new Execution(changes, support);
        send(execution);
        finder.rememberReferences();
        int arrivals = context.arrivals();
        List<CollectionState> edited = execution.runPostCallbacks() ? editedSince(changes) : List.of();
        if (edited.isEmpty()
                && context.insertions().isEmpty()
                && context.removals().isEmpty()
                && context.arrivals() == arrivals) {
            return;
        }
        if (round == MAX_ROUNDS) {
            throw new PersistenceException("Cannot finish the flush: after " + MAX_ROUNDS
                    + " rounds, the callbacks that run after each write still cause more writes");
        }
        ChangeFinder next = new ChangeFinder(support, references, versions);
        write(next, next.findPending(arrivals, edited), round + 1);
    }

    /** Hibernate writes collections after the callbacks of the entities, and so with what those add to them. */
    private static List<CollectionState> editedSince(ChangeSet written) {
        return written.collections.stream()
                .map(change -> change.state)
                .filter(state -> state.owner().status() == Status.STORED
                        && state.isLoaded()
                        && !state.isReplaced()
                        && state.isEdited())
                .toList();
    }

    private void send(Execution execution) {
        sending = true;
        try {
            execution.run(versions);
        } finally {
            sending = false;
        }
    }

    /** False if no entity that could write the tables has changed, nor any that a callback tells of its change. */
    private boolean mayHaveChangesFor(Set<TableName> tables) {
        BitSet writers = support.plans().scopes().reaching(tables);
        for (EntityGroup group : context.groups()) {
            List<Entry> entries = group.entries();
            boolean writes =
                    !entries.isEmpty() && writers.get(entries.get(0).model().group());
            for (int i = writes || group.hasPreUpdate() ? entries.size() - 1 : -1; i >= 0; i--) {
                if (mayHaveChanged(entries.get(i), writes)) {
                    return true;
                }
            }
            // Such an entity shows its next version at any query, also at one that flushes nothing.
            if (group.hasVersionedCollections() && entries.stream().anyMatch(Flusher::hasReplacedCollection)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasReplacedCollection(Entry entry) {
        if (entry.status() == Status.STORED) {
            for (CollectionProperty collection : entry.layout().collections()) {
                if (entry.collection(collection).isReplaced()) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean mayHaveChanged(Entry entry, boolean writesTables) {
        return switch (entry.status()) {
            case NEW -> writesTables || entry.mayHaveChanged() || refersToLaterEntity(entry);
            case REMOVED, WITHDRAWN -> writesTables;
            case STORED -> ChangeFinder.isFrozen(entry) ? entry.associationsMayHaveChanged() : entry.mayHaveChanged();
            case HOLLOW, LOADING, ARRIVING, DELETED, DETACHED -> false;
        };
    }

    /** Such a key is null in the insert, and set by an update. */
    private boolean refersToLaterEntity(Entry entry) {
        for (ReferenceProperty reference : entry.layout().references()) {
            Object target = reference.mapping().owning() ? entry.row()[reference.objectSlot()] : null;
            if (target != null && context.isNewAfter(entry, reference.target(), target)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Inserts the entities just persisted whose id the database picks, and those that were persisted before them.
     * Returns whether that took a whole flush.
     */
    public boolean insertIdentities(List<Entry> entries) {
        if (sending) {
            return false;
        }
        IdentityInserts inserts = new IdentityInserts(support, references, entries);
        if (inserts.isEmpty()) {
            return false;
        }
        if (inserts.needsDeletesFirst(leaving)) {
            return flushIf(() -> true, changes -> true);
        }
        Execution execution = inserts.execution();
        send(execution);
        context.insertions().removeIf(entry -> entry.status() != Status.NEW && entry.status() != Status.WITHDRAWN);
        context.cascading(execution::runPostCallbacks);
        return false;
    }

    /** Raises the version of a stored entity now, and writes nothing else of it. */
    public void incrementNow(Entry entry) {
        BasicProperty version = requireNonNull(entry.model().version());
        Object[] row = entry.row().clone();
        row[version.slot()] = nextVersion(entry, version);
        support.cache().willWrite(entry.model(), entry.key());
        context.invalidatePrefetched();
        Batcher batcher = new Batcher(support.jdbc(), support.plans());
        for (TableWriter table : support.plans().of(entry.model()).tables) {
            if (table.differs(entry.row(), row)) {
                TableWriter.Write write = table.updateChanged(entry.row(), row);
                batcher.add(write.statement(), write.values(), 0, count -> RowWrites.requireOneRow(entry, count));
            }
        }
        batcher.send();
        versions.add(entry, row[version.slot()]);
        version.set(entry.entity(), version.assemble(row));
        entry.setRow(row);
    }

    static @Nullable Object nextVersion(Entry entry, BasicProperty version) {
        return version.type()
                .toStored(Versions.next(version.type(), version.type().fromStored(entry.version())));
    }

    /** To be called when the context is cleared, so that nothing keeps its entities alive. */
    public void forget() {
        versions.forget();
        references.forget();
        leaving.forget();
    }

    /** To be called before the context is cleared. */
    public void rolledBack(RolledBackVersions rolledBack) {
        versions.rolledBack(rolledBack);
        context.forEach(entry -> {
            for (CollectionProperty collection : entry.layout().collections()) {
                if (entry.status().hasSnapshot()) {
                    entry.collection(collection).distrustSnapshot();
                }
            }
        });
        forget();
    }
}
