package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Puts the pending inserts in order, and makes each one's snapshot fit to be written at its turn. A reference to an
 * entity that has no row by then is null in the insert, which leaves the entity changed; if it cannot be null, the
 * insert waits for that of its target.
 */
final class PendingInserts {
    private static final Object NEVER = new Object();

    private final FlushSupport support;
    private final EntityContext context;
    private final boolean isFlush;
    private final Function<Change, @Nullable Object> awaitedOwner;
    private final List<Change> ordered = new ArrayList<>();
    private final Set<Object> placed = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Object> unsaved = Collections.newSetFromMap(new IdentityHashMap<>(2));
    private final IdentityHashMap<Object, List<Change>> waitingFor = new IdentityHashMap<>(2);
    private final IdentityHashMap<Entry, Integer> positions = new IdentityHashMap<>(2);

    /** For an insert that needs the key of an owner, {@code awaitedOwner} gives its entry, or another object if there is none. */
    private PendingInserts(FlushSupport support, boolean isFlush, Function<Change, @Nullable Object> awaitedOwner) {
        this.isFlush = isFlush;
        this.support = support;
        this.context = support.context();
        this.awaitedOwner = awaitedOwner;
    }

    /** All of them. Those that wait for each other come last. */
    static List<Change> all(FlushSupport support, ReferenceCheck references) {
        PendingInserts pending = new PendingInserts(support, true, insert -> null);
        List<Change> inserts = pending.sort(pending.context.insertions(), references);
        if (pending.ordered.size() < inserts.size()) {
            for (Change insert : inserts) {
                if (!pending.placed.contains(insert.entry)) {
                    pending.place(insert);
                }
            }
        }
        return pending.ordered;
    }

    /** Those that can be written now. */
    static List<Change> ready(
            FlushSupport support, ReferenceCheck references, Function<Change, @Nullable Object> awaitedOwner) {
        PendingInserts pending = new PendingInserts(support, false, awaitedOwner);
        pending.sort(pending.context.insertions(), references);
        return pending.ordered;
    }

    private List<Change> sort(List<Entry> entries, ReferenceCheck references) {
        List<Change> inserts = new ArrayList<>(entries.size());
        for (Entry entry : entries) {
            if (entry.status() == Status.NEW) {
                inserts.add(new Change(
                        WriteStatement.Kind.INSERT, entry, support.plans().of(entry.model()), entry.row()));
            }
        }
        if (context.hasAssociations()) {
            inserts.forEach(insert -> references.checkOwning(insert.entry, insert.after));
            references.finish().forEach(dangling -> unsaved.add(dangling.target()));
        }
        for (Change insert : inserts) {
            complete(insert);
            offer(insert);
        }
        return inserts;
    }

    /** Hibernate refuses an entity that is persisted without a required value. Here it may still come. */
    private void complete(Change insert) {
        Entry entry = insert.entry;
        Object[] row = insert.after;
        List<BasicProperty> basics = entry.layout().basics();
        for (int i = 0; i < basics.size(); i++) {
            BasicProperty basic = basics.get(i);
            if (row[basic.slot()] == null
                    && !(basic.isOptional() && basic.column().nullable())) {
                Object value = basic.get(entry.entity());
                if (value != null) {
                    basic.extract(value, row);
                }
            }
        }
        for (ReferenceProperty reference : entry.layout().references()) {
            Object target = row[reference.objectSlot()];
            if (reference.mapping().owning()) {
                boolean lacking = target == null || !willHaveRow(reference, target);
                // The target may have got its id since.
                reference.extract(
                        lacking && isRequired(reference, insert) ? reference.get(entry.entity()) : target, row);
            }
        }
        if (entry.hasKey()) {
            Keys.write(entry.key(), row, entry.model().identity().slots());
        }
    }

    private static boolean isRequired(ReferenceProperty reference, Change insert) {
        return !mayBeSetLater(reference, insert)
                && (!reference.mapping().optional()
                        || reference.mapping().columns().stream().anyMatch(column -> !column.nullable()));
    }

    private boolean willHaveRow(ReferenceProperty reference, Object target) {
        Entry entry = context.entryOf(reference.target(), target);
        return entry == null
                ? !unsaved.contains(target)
                : entry.status() != Status.WITHDRAWN && entry.status() != Status.DELETED;
    }

    private void offer(Change first) {
        if (!context.hasAssociations()) {
            ordered.add(first);
            return;
        }
        List<Change> due = new ArrayList<>(List.of(first));
        for (int i = 0; i < due.size(); i++) {
            Change insert = due.get(i);
            Object awaited = awaited(insert);
            if (awaited != null) {
                waitingFor.computeIfAbsent(awaited, key -> new ArrayList<>(1)).add(insert);
            } else {
                place(insert);
                due.addAll(Objects.requireNonNullElse(waitingFor.remove(insert.entry), List.of()));
            }
        }
    }

    /** What must be inserted before this row can be, or null. */
    private @Nullable Object awaited(Change insert) {
        for (ReferenceProperty reference : insert.entry.layout().references()) {
            Object missing = missingTarget(reference, insert);
            if (missing != null && missing != insert.entry && !mayBeSetLater(reference, insert)) {
                return missing;
            }
        }
        Object owner = awaitedOwner.apply(insert);
        return owner == insert.entry || (owner instanceof Entry entry && hasRow(entry)) ? null : owner;
    }

    private void place(Change insert) {
        for (ReferenceProperty reference : insert.entry.layout().references()) {
            if (missingTarget(reference, insert) != null && mayBeSetLater(reference, insert)) {
                Object target = requireNonNull(insert.after[reference.objectSlot()]);
                reference.extract(null, insert.after);
                if (isFlush && context.isRemoved(reference.target(), target) && !cameLater(reference, target, insert)) {
                    // To have let go of an entity that will never be inserted is still a change.
                    insert.after[reference.objectSlot()] = target;
                }
            }
        }
        placed.add(insert.entry);
        ordered.add(insert);
    }

    /** Hibernate's snapshot has null for a target that was persisted after the entity, so null is no change. */
    private boolean cameLater(ReferenceProperty reference, Object target, Change insert) {
        if (positions.isEmpty()) {
            context.insertions().forEach(entry -> positions.putIfAbsent(entry, positions.size()));
        }
        Entry entry = context.entryOf(reference.target(), target);
        return positions.getOrDefault(entry, -1) > positions.getOrDefault(insert.entry, -1);
    }

    private static boolean mayBeSetLater(ReferenceProperty reference, Change insert) {
        return reference.mapping().optional() && RowWrites.mayBeNullMeanwhile(reference, insert);
    }

    /** The entry of a target that has no row at this point, or {@link #NEVER} if none is coming. */
    private @Nullable Object missingTarget(ReferenceProperty reference, Change insert) {
        Object target = reference.mapping().owning() ? insert.after[reference.objectSlot()] : null;
        if (target == null) {
            return null;
        }
        if (!willHaveRow(reference, target)) {
            return NEVER;
        }
        Entry entry = context.entryOf(reference.target(), target);
        // A row may point at itself if its id is known beforehand.
        return entry == null || hasRow(entry) || (entry == insert.entry && entry.hasKey()) ? null : entry;
    }

    private boolean hasRow(Entry entry) {
        return entry.status() == Status.NEW ? placed.contains(entry) : entry.status() != Status.ARRIVING;
    }
}
