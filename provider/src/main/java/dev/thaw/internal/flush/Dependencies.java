package dev.thaw.internal.flush;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.flush.WriteStatement.Kind;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Works out which changes the constraints of the database want before which. */
final class Dependencies {
    private final ChangeSet changes;
    private final Constraints constraints;
    private final JdbcSession jdbc;
    private final Set<Change> urgent = new LinkedHashSet<>();
    private @Nullable Map<Kind, Map<TableName, Deque<Change>>> waiting;

    Dependencies(ChangeSet changes, Constraints constraints, JdbcSession jdbc) {
        this.changes = changes;
        this.constraints = constraints;
        this.jdbc = jdbc;
    }

    /** Adds the needs of foreign and unique keys. Returns the changes that free a unique value for another. */
    Collection<Change> resolve() {
        List<Change> all = changes.all();
        for (int i = 0; i < all.size(); i++) {
            all.get(i).order = i;
            followReferences(all.get(i));
        }
        changes.collections.forEach(this::followNewElements);
        changes.deletes.forEach(this::followOldElements);
        if (!changes.deletes.isEmpty() || !changes.updates.isEmpty()) {
            followUniqueValues();
        }
        return urgent;
    }

    private void followReferences(Change change) {
        for (ReferenceProperty reference : change.entry.layout().references()) {
            if (!reference.mapping().owning()) {
                if (reference.mapping().mappedBy() == null && change.kind != Kind.UPDATE) {
                    followSharedId(change, reference);
                }
                continue;
            }
            Change inserted = change.kind == Kind.DELETE || changes.inserts.isEmpty()
                    ? null
                    : changes.toTarget(reference, change.after, Kind.INSERT);
            if (inserted != null && (inserted != change || !change.entry.hasKey())) {
                change.need(inserted, reference);
            }
            Change deleted = change.kind == Kind.INSERT || changes.deletes.isEmpty()
                    ? null
                    : changes.toTarget(reference, change.before, Kind.DELETE);
            if (deleted != null) {
                deleted.need(change, reference);
            }
        }
    }

    /** A one-to-one by primary key does not say which table has the foreign key, so the database is asked. */
    private void followSharedId(Change change, ReferenceProperty reference) {
        Change other =
                changes.toTarget(reference, change.kind == Kind.INSERT ? change.after : change.before, change.kind);
        if (other == null || other == change) {
            return;
        }
        for (TableWriter table : other.writer.tables) {
            if (isTied(change, table.table().name())) {
                change.need(other, null);
            }
        }
        for (TableWriter table : change.writer.tables) {
            if (isTied(other, table.table().name())) {
                other.need(change, null);
            }
        }
    }

    private void followNewElements(CollectionChange collection) {
        CollectionProperty property = collection.state.property();
        ReferenceProperty element = property.entityElement();
        if (element == null || property.mapping().table() != null || !collection.writer.writesAnything()) {
            return;
        }
        for (Object[] row : collection.added) {
            Change inserted = changes.toTarget(element, row, Kind.INSERT);
            if (inserted != null) {
                hold(inserted, collection.state, row);
            }
        }
    }

    /** Has the insert of an element carry the owner's key and the index. */
    void hold(Change element, CollectionState collection, @Nullable Object[] row) {
        element.heldBy(collection, row);
        Change owner = collection.owner().status() == Status.NEW ? changes.of(collection.owner()) : null;
        if (owner != null && owner != element) {
            element.need(owner, null);
        }
    }

    private void followOldElements(Change owner) {
        for (CollectionProperty collection : owner.entry.layout().collections()) {
            ReferenceProperty element = collection.entityElement();
            CollectionState state = owner.entry.collection(collection);
            if (element != null
                    && collection.mapping().table() == null
                    && !collection.mapping().isInverse()
                    && state.isLoaded()) {
                for (Object[] row : state.rows()) {
                    Change deleted = changes.toTarget(element, row, Kind.DELETE);
                    if (deleted != null && deleted != owner) {
                        owner.need(deleted, null);
                    }
                }
            }
        }
    }

    private void followUniqueValues() {
        BitSet taking = new BitSet();
        BitSet deleting = new BitSet();
        changes.inserts.forEach(change -> taking.set(change.entry.model().group()));
        changes.updates.forEach(change -> taking.set(change.entry.model().group()));
        changes.deletes.forEach(change -> deleting.set(change.entry.model().group()));
        Map<Object, List<Change>> freed = new HashMap<>();
        for (List<Change> freeing : List.of(changes.updates, changes.deletes)) {
            for (Change change : freeing) {
                if (taking.get(change.entry.model().group())) {
                    forEachValue(
                            change,
                            change.before,
                            deleting,
                            value -> freed.computeIfAbsent(value, key -> new ArrayList<>(1))
                                    .add(change));
                }
            }
        }
        for (List<Change> takers :
                freed.isEmpty() ? List.<List<Change>>of() : List.of(changes.inserts, changes.updates)) {
            for (Change taker : takers) {
                forEachValue(taker, taker.after, deleting, value -> {
                    for (Change freer : Objects.requireNonNullElse(freed.remove(value), List.<Change>of())) {
                        if (freer != taker) {
                            taker.need(freer, null);
                            urgent.add(freer);
                        }
                    }
                });
            }
        }
    }

    /** The database is asked for its own unique keys only where a row is deleted. */
    private void forEachValue(Change change, @Nullable Object[] row, BitSet deleting, Consumer<Object> action) {
        EntityModel model = change.entry.model();
        for (UniqueKey key : deleting.get(model.group())
                ? constraints.uniqueKeys(jdbc, model)
                : constraints.declaredUniqueKeys(model)) {
            Object value =
                    change.kind == Kind.UPDATE && !key.differs(change.before, change.after) ? null : key.valueIn(row);
            if (value != null) {
                action.accept(value);
            }
        }
    }

    /** A change that leaves its place must not pass one that a foreign key unknown to the mapping ties it to. */
    void keepBehindHiddenKeys(Change moved) {
        for (Kind kind : moved.kind == Kind.DELETE ? List.of(Kind.UPDATE, Kind.DELETE) : List.of(Kind.INSERT)) {
            waiting(kind).forEach((table, queue) -> {
                while (!queue.isEmpty() && queue.peek().progress == Change.Progress.WRITTEN) {
                    queue.remove();
                }
                if (!queue.isEmpty() && queue.peek().order < moved.order && isTied(moved, table)) {
                    queue.stream()
                            .takeWhile(passed -> passed.order < moved.order)
                            .filter(passed -> passed.progress == Change.Progress.WAITING)
                            .forEach(passed -> moved.need(passed, null));
                }
            });
        }
    }

    private boolean isTied(Change moved, TableName other) {
        for (TableWriter own : moved.writer.tables) {
            TableName table = own.table().name();
            if (moved.kind == Kind.DELETE
                    ? constraints.hidesForeignKey(jdbc, other, table)
                    : constraints.hidesForeignKey(jdbc, table, other)) {
                return true;
            }
        }
        return false;
    }

    private Map<TableName, Deque<Change>> waiting(Kind kind) {
        if (waiting == null) {
            waiting = new EnumMap<>(Kind.class);
            for (Change change : changes.all()) {
                for (TableWriter table : change.writer.tables) {
                    waiting.computeIfAbsent(change.kind, key -> new LinkedHashMap<>())
                            .computeIfAbsent(table.table().name(), key -> new ArrayDeque<>())
                            .add(change);
                }
            }
        }
        return waiting.getOrDefault(kind, Map.of());
    }
}
