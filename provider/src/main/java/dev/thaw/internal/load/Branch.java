package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One association of all the members of a cohort.
 *
 * <p>The first miss selects just what is asked for. Later ones also read the rows of siblings, in growing chunks, and
 * hold them aside for as long as {@link ReadAhead} allows. They enter the context only when they are asked for.
 */
final class Branch {
    private static final int FIRST_CHUNK = 128;
    private static final int LEAST_ROW_LIMIT = 1024;
    private static final int MOST_ROWS = 8192;
    private static final int FEW_KEYS = 8;

    private final Loader loader;
    private final List<Row> members;
    private final Property association;
    private final boolean classesOnly;
    private final LoadOptions options;
    private final Cohort targets;
    private final @Nullable Branch before;
    private final Map<Object, List<Row>> held = new HashMap<>();
    private ReadAhead.Stamp stamp;
    private long readSince;
    private Set<Object> justRead = Set.of();
    private boolean locked;
    private int firstChunk = FIRST_CHUNK;
    private int chunk;
    private int taken;
    private int rowsPerKey;
    private int firstWanting;
    private int cursor;

    Branch(Loader loader, Cohort owners, Property association, boolean classesOnly) {
        this.loader = loader;
        this.members = owners.members();
        this.association = association;
        this.classesOnly = classesOnly;
        this.options = owners.options();
        this.targets = new Cohort(loader, options, this);
        this.before = owners.origin();
        this.stamp = loader.readAhead().stamp();
    }

    /** The cohort of the rows that this gives. */
    Cohort targets() {
        return targets;
    }

    /** Makes sure that the rows of the keys are held, to be taken next. */
    void read(Collection<Object> keys) {
        if (chunk > 0 && !loader.readAhead().isCurrent(stamp, association)) {
            drop();
        }
        justRead = new LinkedHashSet<>(keys);
        justRead.removeIf(held::containsKey);
        if (!justRead.isEmpty()) {
            select();
        }
    }

    /** As {@link #read(Collection)}, for a load that may have to lock them. */
    void read(Collection<Object> keys, Load load) {
        RowLock lock = classesOnly || !isJoined() ? null : load.lockFor(association);
        locked = lock != null;
        if (lock == null) {
            read(keys);
        } else {
            List<Object> all = new ArrayList<>(keys);
            justRead = Set.copyOf(keys);
            hold(all, loader.selects().lockedTargets(association, all, lock));
        }
    }

    /** Hibernate's joins end where an association comes round again. */
    private boolean isJoined() {
        Branch earlier = before;
        while (earlier != null && earlier.locked && earlier.association != association) {
            earlier = earlier.before;
        }
        return earlier == null;
    }

    /** A row becomes a snapshot, so it is given out once. */
    List<Row> take(Object key) {
        taken++;
        List<Row> rows = requireNonNull(held.remove(key));
        if (!classesOnly && !justRead.contains(key)) {
            loader.selects().offer(rows, readSince, options);
        }
        return rows;
    }

    /** When the rows of a key that was just asked for were read, or null if that was now. */
    ReadAhead.@Nullable Stamp readAheadAt(Object key) {
        return justRead.contains(key) ? null : stamp;
    }

    /** Work that keeps dropping its rows reads only as far ahead as it got last time. */
    private void drop() {
        if (!held.isEmpty()) {
            firstChunk = Math.min(2 * taken, FIRST_CHUNK);
        }
        held.clear();
        chunk = 0;
        taken = 0;
        cursor = firstWanting;
    }

    private void select() {
        if (chunk == 0) {
            stamp = loader.readAhead().stamp();
            readSince = loader.cache().readSince();
        }
        int start = cursor;
        int expected = Math.max(1, rowsPerKey);
        Set<Object> siblings = siblings(Math.min(chunk, MOST_ROWS / 2 / expected) - justRead.size());
        List<Object> keys = new ArrayList<>(justRead);
        keys.addAll(siblings);
        int limit = Math.max(LEAST_ROW_LIMIT, Math.min(Integer.highestOneBit(keys.size() * expected) * 4, MOST_ROWS));
        KeyedSelect.Ahead ahead =
                new KeyedSelect.Ahead(siblings, association instanceof CollectionProperty ? limit : 0);
        Map<Object, List<Row>> found = classesOnly
                ? loader.selects().classes(((ReferenceProperty) association).target(), keys, ahead, options)
                : loader.selects().targets(association, keys, ahead, options);
        int average = (hold(keys, found) + found.size() - 1) / found.size();
        rowsPerKey = rowsPerKey == 0 ? average : (rowsPerKey + average) / 2;
        chunk = chunk == 0 ? firstChunk : Math.min(chunk * 4, KeyedSelect.MAX_KEYS);
        if (!siblings.isEmpty() && found.size() == justRead.size()) {
            // Too many rows. Fewer keys are tried next time, or if they were few already, others.
            rowsPerKey = Math.max(average, 2 * limit / keys.size());
            cursor = keys.size() > FEW_KEYS ? Math.max(start, firstWanting) : cursor;
        }
    }

    /** Returns the number of rows. */
    private int hold(List<Object> keys, Map<Object, List<Row>> found) {
        held.putAll(found);
        int count = 0;
        for (Object key : keys) {
            for (Row row : found.getOrDefault(key, List.of())) {
                count++;
                Row member = row instanceof ValueRow element && element.target() != null ? element.target() : row;
                if (!classesOnly && member.layout().hasAssociations()) {
                    targets.add(member);
                }
            }
        }
        return count;
    }

    private Set<Object> siblings(int most) {
        if (most <= 0 || !loader.readAhead().isOn()) {
            return Set.of();
        }
        Set<Object> keys = new LinkedHashSet<>();
        for (; keys.size() < most && cursor < members.size(); cursor++) {
            Object key = wantedKey(members.get(cursor));
            if (key == null && cursor == firstWanting) {
                firstWanting++;
            } else if (key != null && !held.containsKey(key) && !justRead.contains(key)) {
                keys.add(key);
            }
        }
        return keys;
    }

    private @Nullable Object wantedKey(Row member) {
        if (!member.layout().has(association)
                || (member instanceof Entry entry && !entry.status().hasSnapshot())) {
            return null;
        }
        Object[] row = member.row();
        if (association instanceof ReferenceProperty reference) {
            Object key = Cohort.keyOf(reference, member);
            if (key != null && reference.holdsTargetId()) {
                Entry target = loader.context().get(reference.target(), key);
                return target == null || (target.status() == Status.HOLLOW && !classesOnly) ? key : null;
            }
            return row[reference.objectSlot()] == null && !(member instanceof Entry) ? key : null;
        }
        return row[association.slot()] instanceof CollectionState state && state.isLoaded()
                ? null
                : Cohort.keyOf(association, member);
    }
}
