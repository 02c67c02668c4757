package dev.thaw.internal.flush;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.ElementRows;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.SameInstance;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The difference between a collection and what the database holds of it. */
final class CollectionChange {
    final CollectionState state;
    final CollectionWriter writer;
    final List<@Nullable Object[]> rows;
    final List<@Nullable Object[]> removed = new ArrayList<>();
    final List<@Nullable Object[]> added = new ArrayList<>();
    private final List<@Nullable Object[]> stored;
    private final EntityContext context;

    /** It loads the stored rows if the application replaced the collection without loading it. */
    CollectionChange(CollectionState state, CollectionWriter writer, EntityContext context) {
        this.state = state;
        this.writer = writer;
        this.context = context;
        this.rows = ElementRows.of(state.property(), state.current());
        this.stored = state.isStored() ? state.rows() : List.of();
        if (stored.isEmpty()) {
            added.addAll(rows);
            return;
        }
        int[] slots = state.property().layout().columnSlots();
        Map<Object, Deque<@Nullable Object[]>> unmatched = new LinkedHashMap<>();
        for (Object[] row : stored) {
            unmatched
                    .computeIfAbsent(Keys.allowingNulls(row, slots), key -> new ArrayDeque<>(1))
                    .add(row);
        }
        for (Object[] row : rows) {
            Deque<@Nullable Object[]> same = unmatched.get(keyOf(row, slots));
            if (same == null || same.poll() == null) {
                added.add(row);
            }
        }
        unmatched.values().forEach(removed::addAll);
    }

    boolean isEmpty() {
        return removed.isEmpty() && added.isEmpty();
    }

    /** Whether it counts as a change of the owner, whose version then goes up. */
    boolean changesOwner() {
        return state.isStored() && !isEmpty() && !state.property().mapping().isInverse();
    }

    List<@Nullable Object[]> stored() {
        return stored;
    }

    /** A key for some slots of a current row. An entity that is yet to be inserted equals no stored one. */
    Object keyOf(@Nullable Object[] row, int[] slots) {
        Object[] compared = row;
        for (ReferenceProperty reference : state.property().layout().references()) {
            Object target = row[reference.objectSlot()];
            Entry entry = target == null ? null : context.entryOf(reference.target(), target);
            if (entry != null && entry.status() == Status.NEW && reference.keySlots().length > 0) {
                compared = compared == row ? row.clone() : compared;
                compared[reference.slot()] = new SameInstance(entry.entity());
            }
        }
        return Keys.allowingNulls(compared, slots);
    }
}
