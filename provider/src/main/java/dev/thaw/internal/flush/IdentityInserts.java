package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.ElementRows;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.state.CollectionProperty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Inserts entities whose id the database picks as soon as they are persisted, after the inserts that were pending
 * before them, and leaves everything else to the flush.
 */
final class IdentityInserts {
    private static final Object NO_OWNER = new Object();

    private final FlushSupport support;
    private final EntityContext context;
    private final ChangeSet changes;
    private final Map<CollectionState, IdentityHashMap<Object, @Nullable Object[]>> rowsByElement = new HashMap<>();
    private final Set<CollectionState> searched = new HashSet<>();
    private final Map<Change, List<Change.Holding>> holdings = new HashMap<>();

    IdentityInserts(FlushSupport support, ReferenceCheck references, List<Entry> due) {
        this.support = support;
        this.context = support.context();
        this.changes = new ChangeSet(context, support.plans());
        List<Change> ready = PendingInserts.ready(support, references, this::awaitedBy);
        Set<Entry> wanted = new HashSet<>(due);
        int count = ready.size();
        while (count > 0 && !wanted.contains(ready.get(count - 1).entry)) {
            count--;
        }
        ready.subList(0, count).forEach(changes::insert);
    }

    boolean isEmpty() {
        return changes.inserts.isEmpty();
    }

    /**
     * A column that an owner's collection fills must go into the insert if it cannot be null until the flush. And an
     * earlier entity that still lacks a required value has until the flush to get it.
     */
    private @Nullable Object awaitedBy(Change insert) {
        if (insert.entry.model().identity().pickedByDatabase() == null
                && insert.writer.holders.isEmpty()
                && insert.writer.missingValue(insert.entry.entity(), insert.after) != null) {
            return NO_OWNER;
        }
        List<Change.Holding> found = new ArrayList<>(0);
        Entry awaited = null;
        for (CollectionProperty holder : insert.writer.holders) {
            if (support.plans().of(holder).columnsInElements().stream()
                    .anyMatch(column -> !column.nullable() && isEmptyIn(insert, column))) {
                Change.Holding holding = findOwner(insert, holder);
                if (holding == null) {
                    return NO_OWNER;
                }
                found.add(holding);
                Entry owner = holding.collection().owner();
                if (owner.status() == Status.NEW && (awaited == null || Entry.BY_ARRIVAL.compare(owner, awaited) > 0)) {
                    awaited = owner;
                }
            }
        }
        if (!found.isEmpty()) {
            holdings.put(insert, found);
        }
        return awaited;
    }

    private static boolean isEmptyIn(Change insert, Column column) {
        int slot = insert.entry.model().slotOf(column.table(), column.name());
        if (slot < 0 || !requireNonNull(insert.entry.layout().column(slot)).insertable()) {
            return true;
        }
        return insert.entry.layout().propertyAt(slot).get(insert.entry.entity()) == null;
    }

    private Change.@Nullable Holding findOwner(Change insert, CollectionProperty holder) {
        List<Entry> owners = context.group(insert.entry.model().runtime().entity(holder.owner()))
                .entries();
        // The owner is most often the newest.
        for (int i = owners.size() - 1; i >= 0; i--) {
            Entry owner = owners.get(i);
            if (owner.status().isFlushed()
                    && owner.layout().has(holder)
                    && !owner.collection(holder).isUntouched()) {
                Object[] row = rowOf(insert.entry, owner.collection(holder));
                if (row != null) {
                    return new Change.Holding(owner.collection(holder), row);
                }
            }
        }
        return null;
    }

    /** An index pays only from the second element on: with callbacks, each is inserted by itself. */
    private @Nullable Object @Nullable [] rowOf(Entry element, CollectionState state) {
        return searched.add(state)
                ? ElementRows.rowOf(state.property(), state.current(), element.entity())
                : rowsByElement
                        .computeIfAbsent(state, IdentityInserts::rowsByElement)
                        .get(element.entity());
    }

    private static IdentityHashMap<Object, @Nullable Object[]> rowsByElement(CollectionState state) {
        IdentityHashMap<Object, @Nullable Object[]> rows = new IdentityHashMap<>();
        for (Object[] row : ElementRows.of(state.property(), state.current())) {
            rows.put(Proxies.plain(requireNonNull(state.property().element().assemble(row))), row);
        }
        return rows;
    }

    /** Whether a row takes a unique value from an entity that is removed or orphaned, but not yet deleted. */
    boolean needsDeletesFirst(LeavingValues leaving) {
        return leaving.areTakenBy(changes.inserts);
    }

    Execution execution() {
        Execution execution = new Execution(changes, support);
        for (Change insert : holdings.isEmpty() ? List.<Change>of() : changes.inserts) {
            for (Change.Holding holding : holdings.getOrDefault(insert, List.of())) {
                execution.dependencies().hold(insert, holding.collection(), holding.row());
            }
        }
        return execution;
    }
}
