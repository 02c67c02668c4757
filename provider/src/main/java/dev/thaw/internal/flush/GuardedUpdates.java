package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.StaleRows;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.load.RowLock;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.types.BasicType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Updates an entity that has no version and whose row was read ahead. Its snapshot may be older than its first use, so
 * only the changed columns are written, and only if they still hold what was read.
 *
 * <p>The statement makes the comparison where it can. SQL may take equal values for different, as with floats, so a
 * statement that meets no row proves nothing: the row is then locked, read, and compared here.
 */
final class GuardedUpdates {
    private static final RowLock LOCK = new RowLock(true, Dialect.WAIT);

    private final FlushSupport support;
    private final Batcher batcher;

    /** The update of one table, with the slots that must still hold what was read. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Update(
            Entry entry,
            TableWriter table,
            @Nullable Object[] before,
            @Nullable Object[] after,
            int[] compared,
            boolean isFirst) {}

    GuardedUpdates(FlushSupport support, Batcher batcher) {
        this.support = support;
        this.batcher = batcher;
    }

    static boolean appliesTo(Entry entry) {
        return entry.wasReadAhead() && entry.model().version() == null;
    }

    void write(Change change, @Nullable Object[] after) {
        Object[] before = change.before;
        // The snapshot of a column that it has written is its own value, which the database may have rounded.
        BitSet written = change.writer.slotsWrittenBy(change.entry);
        boolean isFirst = written.isEmpty();
        for (TableWriter table : change.writer.tables) {
            int[] changed = table.changedSlots(before, after);
            int[] compared = Arrays.stream(changed)
                    .filter(slot -> !written.get(slot) && !change.writer.isStamped(slot))
                    .toArray();
            Arrays.stream(changed).forEach(written::set);
            if (changed.length > 0) {
                write(change, new Update(change.entry, table, before, after, compared, isFirst));
            }
        }
    }

    private void write(Change change, Update update) {
        boolean empties = update.table.table().optional() && !update.table.hasValues(update.after);
        if (empties || !update.table.canCompare(update.before, update.compared)) {
            batcher.send();
            compareAndWrite(update);
            return;
        }
        TableWriter.Write write = update.table.updateIfHolding(update.before, update.after, update.compared);
        change.lastBatch = batcher.add(write.statement(), write.values(), change.lastBatch, count -> {
            if (count.equals(0)) {
                compareAndWrite(update);
            } else {
                RowWrites.requireOneRow(update.entry, count);
            }
        });
    }

    private void compareAndWrite(Update update) {
        Entry entry = update.entry;
        TableWriter table = update.table;
        Object[] stored = update.before.clone();
        Object key = requireNonNull(Keys.of(stored, entry.model().identity().slots()));
        boolean exists = LOCK.read(support.jdbc(), entry.model(), table.table(), key, stored);
        if (!(exists || table.table().optional())
                || !(holds(update, stored)
                        || mayBeOwnDoing(update)
                        || support.loader().readAhead().mayBeWrittenAfterUse(entry))) {
            throw StaleRows.changed(entry);
        }
        Object[] merged = stored.clone();
        for (int slot : table.changedSlots(update.before, update.after)) {
            merged[slot] = update.after[slot];
        }
        if (table.table().optional() && !table.hasValues(merged)) {
            sendNow(table.deleteEmpty(update.before));
        } else {
            sendNow(exists ? table.updateChanged(update.before, update.after) : table.insert(merged, List.of()));
        }
    }

    private static boolean holds(Update update, @Nullable Object[] stored) {
        for (int slot : update.compared) {
            BasicType type = requireNonNull(update.entry.layout().column(slot)).type();
            Object read = update.before[slot];
            if (!Objects.equals(Keys.of(stored[slot]), Keys.of(read))
                    && !type.matches(type.fromStored(stored[slot]), read)) {
                return false;
            }
        }
        return true;
    }

    /** This transaction may have changed any column through another entity on the table, or through a trigger. */
    private boolean mayBeOwnDoing(Update update) {
        TableName table = update.table.table().name();
        JdbcSession jdbc = support.jdbc();
        return support.plans().constraints().isShared(table.name())
                || jdbc.database().catalog().triggeredBeside(jdbc, table).stream()
                        .anyMatch(name -> name.equalsIgnoreCase(table.name().text())
                                ? !update.isFirst
                                : support.written().includes(name));
    }

    /** The row is locked, so its count is not checked: a driver may count only the rows whose values change. */
    private void sendNow(TableWriter.Write write) {
        Batcher now = new Batcher(support.jdbc(), support.plans());
        now.add(write.statement(), write.values(), 0, null);
        now.send();
    }
}
