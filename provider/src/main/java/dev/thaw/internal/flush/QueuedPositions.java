package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.ElementRows;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives their positions to the elements that were added to an ordered inverse list without loading it. */
final class QueuedPositions {
    private QueuedPositions() {}

    /** The rows of the queued elements, which follow those that the database has. */
    static List<@Nullable Object[]> rowsOf(CollectionState state, Loader loader, EntityContext context) {
        CollectionProperty list = state.property();
        Property index = requireNonNull(list.index());
        ReferenceProperty element = requireNonNull(list.entityElement());
        int next = 0;
        Set<@Nullable Object> placed = new HashSet<>();
        for (Object[] stored : loader.peek(state)) {
            if (index.assemble(stored) instanceof Integer position && !hasLeft(stored, state, context)) {
                next = Math.max(next, position + 1);
                placed.add(element.key(stored));
            }
        }
        List<@Nullable Object[]> rows = ElementRows.of(list, state.queued());
        rows.removeIf(row -> placed.contains(element.key(row)));
        for (Object[] row : rows) {
            index.extract(next++, row);
        }
        return rows;
    }

    /** Whether the update that comes first takes an element away from the list's owner. */
    private static boolean hasLeft(@Nullable Object[] stored, CollectionState list, EntityContext context) {
        ReferenceProperty element = requireNonNull(list.property().entityElement());
        String mappedBy = list.property().mapping().mappedBy();
        Entry entry = context.get(element.target(), requireNonNull(element.key(stored)));
        return mappedBy != null
                && entry != null
                && entry.status() == Status.STORED
                && !ChangeFinder.isFrozen(entry)
                && entry.model().propertyAt(mappedBy) instanceof ReferenceProperty back
                && !back.matches(back.get(entry.entity()), entry.row());
    }
}
