package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.StaleRows;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the changes of entities into statements, once their turn has come and the keys that they need are known. */
final class RowWrites {
    private final ChangeSet changes;
    private final FlushSupport support;
    private final Batcher batcher;
    private final GuardedUpdates guarded;
    private final boolean lateKeys;
    private final List<Change> incomplete = new ArrayList<>();
    private boolean insertsMayFollow;

    RowWrites(ChangeSet changes, FlushSupport support, Batcher batcher) {
        this.changes = changes;
        this.support = support;
        this.batcher = batcher;
        this.guarded = new GuardedUpdates(support, batcher);
        boolean late = false;
        for (Change insert : changes.inserts) {
            late |= !insert.entry.hasKey();
        }
        this.lateKeys = late;
    }

    /** Whether some ids come only from the inserts, so that rows extracted before them hold wrong foreign keys. */
    boolean hasLateKeys() {
        return lateKeys;
    }

    static boolean mayBeNullMeanwhile(ReferenceProperty reference, Change referrer) {
        if (referrer.entry.model().idSources().contains(reference)) {
            return false;
        }
        boolean writable = false;
        for (Column column : reference.mapping().columns()) {
            boolean inOptionalTable = referrer.writer.tables.stream()
                    .anyMatch(table ->
                            table.table().optional() && Sql.isSame(table.table().name(), column.table()));
            if (column.updatable() && !column.nullable() && !inOptionalTable) {
                return false;
            }
            writable |= column.updatable();
        }
        return writable;
    }

    void write(Change change) {
        if (lateKeys && change.kind != WriteStatement.Kind.DELETE) {
            settleKeys(change);
        }
        support.cache().willWrite(change.entry.model(), change.entry.hasKey() ? change.entry.key() : null);
        switch (change.kind) {
            case INSERT -> insert(change, withoutPostponed(change));
            case UPDATE -> update(change, withoutPostponed(change));
            case DELETE -> delete(change);
        }
    }

    /** Writes the references that were postponed. */
    void complete() {
        batcher.barrier();
        for (Change change : incomplete) {
            if (lateKeys || insertsMayFollow) {
                batcher.send();
            }
            for (int slot : change.entry.model().identity().slots()) {
                change.before[slot] = change.after[slot];
            }
            for (ReferenceProperty reference : change.postponed) {
                reference.extract(change.after[reference.objectSlot()], change.after);
            }
            update(change, change.after);
        }
    }

    /** Sets a foreign key to null ahead of the referrer's own change. Returns the batch that does it. */
    int release(Change referrer, ReferenceProperty reference) {
        Object[] released = referrer.before.clone();
        reference.extract(null, released);
        support.cache().willWrite(referrer.entry.model(), referrer.entry.key());
        update(referrer, released);
        return referrer.lastBatch;
    }

    private @Nullable Object[] withoutPostponed(Change change) {
        if (change.postponed.isEmpty()) {
            return change.after;
        }
        if (change.followUp == null) {
            incomplete.add(change);
        }
        Object[] row = change.after.clone();
        change.postponed.forEach(reference -> reference.extract(null, row));
        return row;
    }

    private void settleKeys(Change change) {
        boolean waits = false;
        for (Change.Need need : change.needs) {
            waits |= need.first().progress == Change.Progress.WRITTEN
                    && !need.first().entry.hasKey();
        }
        if (waits) {
            batcher.send();
        }
        Entry entry = change.entry;
        if (change.followsInsert && entry.hasKey()) {
            Keys.write(entry.key(), change.after, entry.model().identity().slots());
        }
        if (!entry.hasKey() && !entry.model().idSources().isEmpty()) {
            if (!support.persister().deriveId(entry)) {
                throw new PersistenceException("Cannot insert " + entry + ": its id comes from "
                        + entry.model().idSources() + ", which has none yet");
            }
            for (Property id : entry.model().identity().properties()) {
                id.extract(id.get(entry.entity()), change.after);
            }
        }
        for (Change.Need need : change.needs) {
            ReferenceProperty reference = need.reference();
            if (reference != null && !change.postponed.contains(reference)) {
                if (!need.first().entry.hasKey()) {
                    throw new PersistenceException(
                            "Cannot insert " + entry + ": " + reference
                                    + " is part of a cycle of foreign keys that are all not null, among entities whose ids the database picks. Make one of them nullable, or use a sequence");
                }
                reference.extract(change.after[reference.objectSlot()], change.after);
            }
        }
        if (!entry.hasKey() && entry.model().identity().pickedByDatabase() == null) {
            support.persister().claimKey(entry);
        }
    }

    private void insert(Change change, @Nullable Object[] row) {
        List<OwnerValue> fromOwners = valuesFromOwners(change);
        for (int i = 0; i < change.writer.tables.size(); i++) {
            TableWriter table = change.writer.tables.get(i);
            if (table.table().optional() && !table.hasValues(row)) {
                continue;
            }
            if (i > 0 && !change.entry.hasKey()) {
                batcher.send();
            }
            TableWriter.Write write = table.insert(row, fromOwners);
            add(change, write, write.statement().generatedKey() == null ? null : key -> takeKey(change, row, key));
        }
        change.before = row;
        if (change.followUp != null) {
            change.followUp.before = row;
            change.followUp.writesNothing &= change.postponed.isEmpty();
        }
    }

    private List<OwnerValue> valuesFromOwners(Change change) {
        if (change.holdings.isEmpty()) {
            return List.of();
        }
        List<OwnerValue> values = new ArrayList<>();
        List<Change.Holding> inserted = new ArrayList<>();
        for (Change.Holding holding : change.holdings) {
            Entry owner = holding.collection().owner();
            Change ofOwner = changes.of(owner);
            // In a cycle the owner comes later, and an update then links the element.
            if (owner.hasKey()
                    && (ofOwner == null
                            || ofOwner.kind != WriteStatement.Kind.INSERT
                            || ofOwner.progress == Change.Progress.WRITTEN)) {
                CollectionProperty collection = holding.collection().property();
                ReferenceProperty.refreshKeys(collection.layout(), holding.row());
                values.addAll(
                        support.plans().of(collection).valuesInElement(ownerKey(holding.collection()), holding.row()));
                inserted.add(holding);
            }
        }
        change.holdings = inserted;
        return values;
    }

    /** The key by which the rows of a collection point at its owner. */
    Object ownerKey(CollectionState collection) {
        Entry owner = collection.owner();
        ForeignKey foreignKey = collection.property().mapping().ownerKey();
        Change change = foreignKey.referencesId() ? null : changes.of(owner);
        Object key = foreignKey.referencesId()
                ? owner.key()
                : owner.model().keyFor(foreignKey, change == null ? owner.row() : change.after);
        if (key == null) {
            throw new PersistenceException("Cannot write " + collection.describe() + ": its rows point at "
                    + foreignKey.referenced() + ", which is null");
        }
        return key;
    }

    private void takeKey(Change change, @Nullable Object[] row, Object stored) {
        Entry entry = change.entry;
        BasicProperty id = requireNonNull(entry.model().identity().pickedByDatabase());
        id.set(entry.entity(), id.type().fromStored(stored));
        row[id.slot()] = stored;
        change.after[id.slot()] = stored;
        Object key = requireNonNull(Keys.of(row, entry.model().identity().slots()));
        Entry holder = changes.context().get(entry.model(), key);
        if (holder != null && !holder.status().isRemoved() && holder.status() != Status.HOLLOW) {
            // The database has given out the id of a row that is gone.
            changes.context().detach(holder);
        }
        support.persister().claimKey(entry);
    }

    private void update(Change change, @Nullable Object[] row) {
        if (change.kind != WriteStatement.Kind.INSERT
                && change.entry.model().version() == null
                && change.entry.hasKey()) {
            support.written().updated(change.entry.model().mapping(), change.entry.key());
        }
        if (change.kind != WriteStatement.Kind.INSERT && GuardedUpdates.appliesTo(change.entry)) {
            guarded.write(change, row);
        } else {
            updateTables(change, row);
        }
        change.before = row;
    }

    private void updateTables(Change change, @Nullable Object[] row) {
        Object[] before = change.before;
        BasicProperty version = change.entry.model().version();
        // No other transaction can hold a new row, nor any row of an entity whose version this one has raised.
        boolean takesLocks = change.kind != WriteStatement.Kind.INSERT;
        for (TableWriter table : change.writer.tables) {
            if (!table.differs(before, row)) {
                continue;
            }
            if (!table.table().optional() || (table.hasValues(before) && table.hasValues(row))) {
                add(change, updateOf(table, change, row), count -> requireOneRow(change.entry, count), takesLocks);
            } else if (table.hasValues(row)) {
                // A row of nulls reads like no row, so only trying tells.
                add(change, updateOf(table, change, row), count -> insertIfAbsent(table, row, count), takesLocks);
                insertsMayFollow = true;
            } else {
                add(change, table.deleteEmpty(before), null);
            }
            takesLocks &= version == null
                    || !change.entry
                            .model()
                            .isIn(version.column(), table.table().name());
        }
    }

    /** What the database made up in the insert of the same flush is not known yet, and must not be overwritten. */
    private static TableWriter.Write updateOf(TableWriter table, Change change, @Nullable Object[] row) {
        boolean justInserted = change.kind == WriteStatement.Kind.INSERT || change.followsInsert;
        return change.writesVersionAlone || (justInserted && !change.writer.computedOnInsert.isEmpty())
                ? table.updateChanged(change.before, row)
                : table.update(change.before, row);
    }

    /** Whether an update may turn out to need an insert, which must then go out before anything that counts on it. */
    boolean insertsMayFollow() {
        return insertsMayFollow;
    }

    private void insertIfAbsent(TableWriter table, @Nullable Object[] row, Object count) {
        if (count.equals(0)) {
            TableWriter.Write write = table.insert(row, List.of());
            batcher.add(write.statement(), write.values(), 0, null);
        }
    }

    private void delete(Change change) {
        support.written().deleted(change.entry.model());
        for (int i = change.writer.tables.size() - 1; i >= 0; i--) {
            TableWriter table = change.writer.tables.get(i);
            TableWriter.Write write = table.delete(change.before);
            if (write != null) {
                add(change, write, table.table().optional() ? null : count -> requireOneRow(change.entry, count));
            }
        }
    }

    private void add(Change change, TableWriter.Write write, Batcher.@Nullable Outcome outcome) {
        add(change, write, outcome, true);
    }

    private void add(Change change, TableWriter.Write write, Batcher.@Nullable Outcome outcome, boolean takesLocks) {
        change.lastBatch = batcher.add(write.statement(), write.values(), change.lastBatch, outcome, takesLocks);
    }

    static void requireOneRow(Entry entry, Object count) {
        if (count.equals(0)) {
            throw StaleRows.changed(entry);
        }
        if ((Integer) count > 1) {
            throw new PersistenceException(
                    "Writing " + entry + " touched " + count + " rows, so its id is not unique in its table");
        }
    }
}
