package dev.thaw.internal.lifecycle;

import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.Keys;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The snapshot of a collection after a detached one was merged into it. The flush then writes only what the application
 * did to the detached one, and leaves alone the rows that others have added or deleted since that was read.
 */
final class MergedRows {
    private MergedRows() {}

    /**
     * Returns the rows to compare with.
     *
     * @param known the detached collection's own snapshot
     * @param sure whether the database had just the known rows once, and not some of them
     * @param stored the rows that the managed collection has
     * @param merged the rows of the merged content
     */
    static List<@Nullable Object[]> snapshot(
            CollectionProperty property,
            List<@Nullable Object[]> known,
            boolean sure,
            List<@Nullable Object[]> stored,
            List<@Nullable Object[]> merged) {
        int[] all = property.layout().columnSlots();
        int[] place = property.index() == null
                ? all
                : property.layout().columnSlots(0, property.element().slot());
        Set<Object> knownRows = keys(known, all);
        List<@Nullable Object[]> snapshot = new ArrayList<>(merged);
        snapshot.removeIf(row -> !sure || !knownRows.contains(Keys.allowingNulls(row, all)));

        Set<Object> editedPlaces = keys(known, place);
        editedPlaces.addAll(keys(merged, place));
        editedPlaces.removeAll(keys(snapshot, place));
        for (Object[] row : stored) {
            if (editedPlaces.contains(Keys.allowingNulls(row, place))) {
                snapshot.add(row);
            }
        }
        return snapshot;
    }

    /** The rows of both lists. Those that it adds hold no entities, as they go to a detached collection. */
    static List<@Nullable Object[]> union(
            CollectionProperty property, List<@Nullable Object[]> known, List<@Nullable Object[]> merged) {
        int[] all = property.layout().columnSlots();
        Set<Object> seen = keys(known, all);
        List<@Nullable Object[]> union = new ArrayList<>(known);
        for (Object[] row : merged) {
            if (seen.add(Keys.allowingNulls(row, all))) {
                union.add(property.layout().columnsOnly(row));
            }
        }
        return union;
    }

    private static Set<Object> keys(List<@Nullable Object[]> rows, int[] slots) {
        Set<Object> keys = new HashSet<>();
        for (Object[] row : rows) {
            keys.add(Keys.allowingNulls(row, slots));
        }
        return keys;
    }
}
