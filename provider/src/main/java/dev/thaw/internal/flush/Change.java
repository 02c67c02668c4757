package dev.thaw.internal.flush;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The insert, update or delete of one entity, and what must be written before it. */
final class Change {
    final WriteStatement.Kind kind;
    final Entry entry;
    final EntityWriter writer;
    /** What the database holds; unused in an insert. */
    @Nullable
    Object[] before;
    /** What it is to hold; unused in a delete. */
    @Nullable
    Object[] after;

    List<Need> needs = List.of();
    /** The collections that keep columns in a new entity's row. */
    List<Holding> holdings = List.of();
    /** References that a cycle makes it write as null at first. */
    List<ReferenceProperty> postponed = List.of();

    /** Of an insert, the update that the same flush has for its entity. */
    @Nullable
    Change followUp;

    /** Of an update, whether the entity had no row yet as it was compared. */
    boolean followsInsert;

    boolean raisesVersion;

    /** Of an update that edits to a collection cause. It leaves the other columns alone. */
    boolean writesVersionAlone;

    /** Of an update, whether only its callbacks and its validation are left of it. */
    boolean writesNothing;

    /** Its place in the default order. */
    int order;

    /** Whether its needs include those of foreign keys that only the database knows. */
    boolean knowsHiddenNeeds;

    Progress progress = Progress.WAITING;
    int nextNeed;
    int lastBatch;

    enum Progress {
        WAITING,
        ON_STACK,
        WRITTEN
    }

    /**
     * A change that must come first.
     *
     * @param reference the foreign key behind it, or null for a unique value or a key that the mapping does not know
     * @param guessed whether only their tables are known to be linked, and not the rows
     */
    record Need(Change first, @Nullable ReferenceProperty reference, boolean guessed) {}

    /** The row of a collection in which the entity is the element. */
    @SuppressWarnings("ArrayRecordComponent")
    record Holding(CollectionState collection, @Nullable Object[] row) {}

    Change(WriteStatement.Kind kind, Entry entry, EntityWriter writer, @Nullable Object[] after) {
        this.kind = kind;
        this.entry = entry;
        this.writer = writer;
        this.before = entry.row();
        this.after = after;
    }

    void need(Change first, @Nullable ReferenceProperty reference) {
        needs = plus(needs, new Need(first, reference, false));
    }

    void mayNeed(Change first) {
        needs = plus(needs, new Need(first, null, true));
    }

    void heldBy(CollectionState collection, @Nullable Object[] row) {
        holdings = plus(holdings, new Holding(collection, row));
    }

    void postpone(ReferenceProperty reference) {
        postponed = plus(postponed, reference);
    }

    /** Most changes have none of these, and allocate nothing. */
    private static <T> List<T> plus(List<T> list, T item) {
        List<T> more = list instanceof ArrayList<T> ? list : new ArrayList<>(2);
        more.add(item);
        return more;
    }
}
