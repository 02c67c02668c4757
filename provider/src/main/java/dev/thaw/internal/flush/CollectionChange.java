package dev.thaw.internal.flush;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.ElementRows;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.SameInstance;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The difference between a collection and what the database holds of it. */
final class CollectionChange {
    final CollectionState state;
    final CollectionWriter writer;
    final List<@Nullable Object[]> rows;
    final List<@Nullable Object[]> removed = new ArrayList<>();
    final List<@Nullable Object[]> added = new ArrayList<>();

    /** Whether the attribute was given another collection, which changes its owner like any new value. */
    final boolean replaced;

    /** Whether all the rows that the database has make way for the new ones, whatever they are. */
    final boolean rewritten;

    private final List<@Nullable Object[]> stored;
    private final EntityContext context;

    /** It may load the stored rows if the application replaced the collection without loading it. */
    CollectionChange(CollectionState state, CollectionWriter writer, EntityContext context) {
        this.state = state;
        this.writer = writer;
        this.context = context;
        this.rows = ElementRows.of(state.property(), contentToWrite(state));
        ReferenceProperty element = state.property().entityElement();
        if (element != null && writer.ownsRows() && state.current() instanceof Set<?>) {
            // A set takes an entity a second time once its new id has changed its hash code.
            Set<@Nullable Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(rows.size()));
            rows.removeIf(row -> !seen.add(element.assemble(row)));
        }
        this.replaced = state.isReplaced();
        boolean wasLoaded = state.isLoaded();
        boolean mayRewrite =
                replaced && state.isStored() && !state.property().removesOrphans() && canDropAllRows(writer);
        // Loading entities only to compare them would run their callbacks.
        boolean blind = mayRewrite && !wasLoaded && state.property().layout().references().length > 0;
        this.stored = state.isStored() && !blind ? state.rows() : List.of();
        compare();
        // Rows that were read earlier may not be all that there are by now.
        boolean whole = blind || (mayRewrite && wasLoaded && (differs() || context.wasBypassed())) || needsWholeBag();
        this.rewritten = whole && !writer.hidesRows();
        if (whole) {
            removed.clear();
            removed.addAll(rewritten ? List.of() : stored);
            added.clear();
            added.addAll(rows);
        }
    }

    /** The additions to a list that stays unloaded. */
    CollectionChange(
            CollectionState state, CollectionWriter writer, EntityContext context, List<@Nullable Object[]> appended) {
        this.state = state;
        this.writer = writer;
        this.context = context;
        this.rows = appended;
        this.replaced = false;
        this.rewritten = false;
        this.stored = List.of();
        added.addAll(appended);
    }

    /** Hibernate numbers the elements of an inverse list anew when it writes one, and so closes its gaps. */
    private static @Nullable Object contentToWrite(CollectionState state) {
        Object current = state.current();
        return state.property().mapping().isInverse()
                        && state.property().hasPositions()
                        && current instanceof List<?> list
                ? list.stream().filter(Objects::nonNull).toList()
                : current;
    }

    private static boolean canDropAllRows(CollectionWriter writer) {
        return !writer.hidesRows()
                && (writer.linksElements()
                        ? writer.columnsInElements().stream()
                                .allMatch(column -> column.nullable() && column.updatable())
                        : writer.ownsRows() || !writer.writesIndex());
    }

    private void compare() {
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

    private boolean differs() {
        return !removed.isEmpty() || !added.isEmpty();
    }

    /** Hibernate writes a changed bag anew. Writing the difference must leave the same rows in the same order. */
    private boolean needsWholeBag() {
        Plural mapping = state.property().mapping();
        if (!mapping.isBag() || !writer.ownsRows() || !state.isStored()) {
            return false;
        }
        if (!differs() && !replaced && !state.isEdited()) {
            return false;
        }
        return context.wasBypassed()
                || (differs() && state.wasCleared())
                || (mapping.order().isEmpty() && !differenceKeepsOrder());
    }

    /** A bag reads back in the order of its inserts, and a delete takes all rows that are alike. */
    private boolean differenceKeepsOrder() {
        int[] slots = state.property().layout().columnSlots();
        Set<Object> deleted = new HashSet<>();
        removed.forEach(row -> deleted.add(Keys.allowingNulls(row, slots)));
        int place = 0;
        for (Object[] row : stored) {
            Object key = Keys.allowingNulls(row, slots);
            if (!deleted.contains(key) && !key.equals(keyOf(rows.get(place++), slots))) {
                return false;
            }
        }
        return place + added.size() == rows.size();
    }

    boolean isEmpty() {
        return !takesAway() && added.isEmpty();
    }

    boolean takesAway() {
        return rewritten || !removed.isEmpty();
    }

    /** Whether the application changed it in place, if only back to what it held. */
    boolean isEdited() {
        return !replaced && (state.isEdited() || (state.isStored() && !isEmpty()));
    }

    boolean raisesVersion() {
        return state.owner().model().version() != null
                && !state.property().mapping().isInverse()
                && (replaced || isEdited());
    }

    /** Whether Hibernate would have work for its table, so that a query on that flushes. */
    boolean isPending() {
        return state.isStored() ? replaced || !isEmpty() || isEdited() : state.current() != null;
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
