package dev.thaw.internal.load;

import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.Row;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an entity, and the associations that are joined to it, into the context. */
final class EntityValue implements RowValue {
    private final EntityColumns columns;
    private final Joined[] fetches;
    private final boolean selected;
    private final boolean cacheable;

    /** Reads an association of the entity or element in the current row. */
    interface Joined {
        void read(ResultSet result, Load load, Row owner) throws SQLException;
    }

    /**
     * Reads one entity.
     *
     * @param selected whether it is an item of the result, not an association of one
     * @param cacheable whether the columns are sure to hold just what the tables do
     */
    EntityValue(EntityColumns columns, List<Joined> fetches, boolean selected, boolean cacheable) {
        this.columns = columns;
        this.fetches = fetches.toArray(new Joined[0]);
        this.selected = selected;
        this.cacheable = cacheable;
    }

    @Override
    public @Nullable Object read(ResultSet result, Load load) throws SQLException {
        Entry entry = readEntry(result, load, null);
        return entry == null ? null : entry.visibleAs(columns.model().type());
    }

    /** An entity that is found by the key {@code asked} gets that very object as its id. */
    @Nullable
    Entry readEntry(ResultSet result, Load load, @Nullable Object asked) throws SQLException {
        Object key = columns.key(result);
        if (key == null) {
            return null;
        }
        if (asked != null && asked.equals(key)) {
            key = asked;
        }
        Entry entry = load.context().get(columns.model(), key);
        if (entry == null || entry.status() == Status.HOLLOW || (selected && load.rereads(entry))) {
            entry = load.accept(columns.read(result, key), entry, selected, cacheable);
        } else {
            load.meet(entry);
        }

        if (selected) {
            load.selected(entry);
        }
        for (Joined fetch : fetches) {
            fetch.read(result, load, entry);
        }
        return entry;
    }
}
