package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.EntityGroup;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.types.Versions;
import jakarta.persistence.PersistenceException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the changes of one entity manager. After it has thrown, the transaction must roll back. */
public final class Flusher {
    /** Callbacks that answer each write with another would never let a flush end. */
    private static final int MAX_ROUNDS = 10;

    private final FlushSupport support;
    private final EntityContext context;
    private final VersionLog versions = new VersionLog();
    private Set<Entry> forced = Set.of();
    private boolean flushing;

    public Flusher(FlushSupport support) {
        this.support = support;
        this.context = support.context();
    }

    /** Does nothing when a callback of a running flush or cascade causes it. */
    public void flush() {
        if (flushing || context.isCascading()) {
            return;
        }
        flushing = true;
        try {
            Set<Entry> notified = new HashSet<>();
            Set<Entry> updated = new HashSet<>();
            for (int round = 1; flushOnce(notified, updated); round++) {
                if (round == MAX_ROUNDS) {
                    throw new PersistenceException("Cannot finish the flush: after " + MAX_ROUNDS
                            + " rounds, the callbacks that run after each write still cause more writes");
                }
            }
        } finally {
            flushing = false;
        }
    }

    /** Returns whether callbacks ran after the writes. What they change is written too, without calling them again. */
    private boolean flushOnce(Set<Entry> notified, Set<Entry> updated) {
        ChangeFinder finder = new ChangeFinder(support, forced, notified);
        ChangeSet changes = finder.find();
        forced = Set.of();
        context.insertions().clear();
        context.removals().clear();
        support.persister().takeAwaitingIdentity();
        if (changes.isEmpty()) {
            finder.rememberReferences();
            return false;
        }
        Execution execution = new Execution(changes, support, versions);
        execution.run();
        finder.rememberReferences();
        boolean again = execution.runPostCallbacks(updated);
        if (again) {
            changes.updates.forEach(change -> updated.add(change.entry));
        }
        return again || !context.insertions().isEmpty();
    }

    /** Whether a flush could change what a query on these tables sees. */
    public boolean hasChangesFor(Set<TableName> tables) {
        if (flushing || context.groups().isEmpty()) {
            return false;
        }
        BitSet writers = new BitSet();
        BitSet triggers = new BitSet();
        for (TableName table : tables) {
            FlushScopes.Scope scope = support.plans().scopes().of(table);
            writers.or(scope.writers());
            triggers.or(scope.triggers());
        }
        triggers.or(writers);
        for (int number = triggers.nextSetBit(0); number >= 0; number = triggers.nextSetBit(number + 1)) {
            EntityGroup group = context.groupIfUsed(number);
            if (group != null && hasChanges(group, writers.get(number))) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasChanges(EntityGroup group, boolean writes) {
        List<Entry> entries = group.entries();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Entry entry = entries.get(i);
            boolean changed = switch (entry.status()) {
                case NEW, REMOVED -> true;
                case STORED ->
                    (writes && !ChangeFinder.isFrozen(entry))
                            ? entry.mayHaveChanged()
                            : entry.associationsMayHaveChanged();
                case HOLLOW, LOADING, ARRIVING, DELETED, DETACHED -> false;
            };
            if (changed) {
                return true;
            }
        }
        return false;
    }

    /** Inserts the entities just persisted whose id the database picks. */
    public void insertIdentities(List<Entry> entries) {
        if (flushing) {
            return;
        }
        IdentityInserts inserts = new IdentityInserts(support, versions, entries);
        if (!inserts.gather()) {
            return;
        }
        if (inserts.needsDeletesFirst()) {
            flush();
            return;
        }
        flushing = true;
        try {
            inserts.execution().run();
        } finally {
            flushing = false;
        }
        List<Entry> insertions = context.insertions();
        while (!insertions.isEmpty() && insertions.get(insertions.size() - 1).status() == Status.STORED) {
            insertions.remove(insertions.size() - 1);
        }
        inserts.execution().runPostCallbacks(Set.of());
    }

    /** Has the next flush raise the version of a stored entity, changed or not. */
    public void forceIncrement(Entry entry) {
        if (forced.isEmpty()) {
            forced = new HashSet<>();
        }
        forced.add(entry);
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
                TableWriter.Write write = table.update(entry.row(), row);
                batcher.add(write.statement(), write.values(), 0, count -> RowWrites.requireOneRow(entry, count));
            }
        }
        batcher.send();
        versions.advance(entry, version, row[version.slot()]);
        entry.setRow(row);
    }

    static @Nullable Object nextVersion(Entry entry, BasicProperty version) {
        return version.type()
                .toStored(Versions.next(version.type(), version.type().fromStored(entry.version())));
    }

    /** To be called when the context is cleared, so that nothing keeps its entities alive. */
    public void forget() {
        forced = Set.of();
        versions.forget();
    }

    public void rolledBack() {
        versions.undo();
        forget();
    }
}
