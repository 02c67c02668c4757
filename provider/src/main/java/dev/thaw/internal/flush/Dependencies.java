package dev.thaw.internal.flush;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.flush.WriteStatement.Kind;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out which changes the constraints of the database want before which. */
final class Dependencies {
    private final ChangeSet changes;
    private final Constraints constraints;
    private final JdbcSession jdbc;
    private @Nullable Map<Kind, Map<TableName, Deque<Change>>> waiting;

    Dependencies(ChangeSet changes, Constraints constraints, JdbcSession jdbc) {
        this.changes = changes;
        this.constraints = constraints;
        this.jdbc = jdbc;
    }

    /** Adds the needs of foreign and unique keys. Returns the changes that go before all others. */
    Collection<Change> resolve() {
        List<Change> all = changes.all();
        for (int i = 0; i < all.size(); i++) {
            all.get(i).order = i;
            followReferences(all.get(i));
        }
        changes.collections.forEach(this::followNewElements);
        changes.deletes.forEach(this::followOldElements);
        if (changes.deletes.isEmpty() && changes.updates.isEmpty()) {
            return List.of();
        }
        Set<Change> first = new LinkedHashSet<>(EarlyOrphans.in(changes));
        for (Collisions.Collision collision : new Collisions(changes, constraints, jdbc).find()) {
            Change freer = collision.freer();
            if (freer.order > collision.taker().order) {
                // A trigger may deal with the collision itself.
                if (!collision.byId()
                        && (constraints.hasTriggers(jdbc, freer) || constraints.hasTriggers(jdbc, collision.taker()))) {
                    continue;
                }
                first.add(freer);
            }
            collision.taker().need(freer, null);
        }
        return first;
    }

    /** The deletes among some changes that move ahead, and among all that must precede those. */
    List<Change> deletesNeededBy(Collection<Change> moved) {
        List<Change> all = new ArrayList<>(moved);
        Set<Change> seen = new HashSet<>(moved);
        for (int i = 0; i < all.size(); i++) {
            keepBehindHiddenKeys(all.get(i));
            for (Change.Need need : all.get(i).needs) {
                if (seen.add(need.first())) {
                    all.add(need.first());
                }
            }
        }
        all.removeIf(change -> change.kind != Kind.DELETE);
        return all;
    }

    /** Whether one of the changes needs a later one, and a trigger or a counter could tell if that went ahead. */
    boolean mustKeepPlaces(List<Change> phase) {
        Set<EntityWriter> awaited = new HashSet<>();
        for (Change change : phase) {
            for (Change.Need need : change.needs) {
                if (need.first().progress == Change.Progress.WAITING && need.first().order > change.order) {
                    awaited.add(need.first().writer);
                }
            }
        }
        if (awaited.isEmpty()) {
            return false;
        }
        Map<String, Integer> rows = new HashMap<>();
        for (Change change : phase) {
            if (constraints.hasTriggers(jdbc, change)) {
                return true;
            }
            if (change.kind == Kind.INSERT) {
                change.writer.tables.forEach(table -> rows.merge(nameOf(table), 1, Integer::sum));
            }
        }
        return awaited.stream()
                .flatMap(writer -> writer.tables.stream())
                .anyMatch(table -> rows.getOrDefault(nameOf(table), 0) > 1
                        && constraints.numbersRows(jdbc, table.table().name()));
    }

    private static String nameOf(TableWriter table) {
        return Keys.folded(table.table().name().name().text());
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
        if (element == null
                || property.mapping().table() != null
                || !collection.writer.writesAnything()
                || linksLast(collection)) {
            return;
        }
        for (Object[] row : collection.added) {
            Change inserted = changes.toTarget(element, row, Kind.INSERT);
            if (inserted != null) {
                hold(inserted, collection.state, row);
            }
        }
    }

    /**
     * Whether the old elements must lose their owner and index before any other takes them, as a unique key has those
     * columns. New elements are then inserted without, as Hibernate does.
     */
    boolean linksLast(CollectionChange collection) {
        if (collection.rewritten) {
            return true;
        }
        if (collection.removed.isEmpty() || collection.added.isEmpty() || !collection.writer.linksElements()) {
            return false;
        }
        List<Column> columns = collection.writer.columnsInElements();
        return columns.stream().allMatch(column -> column.nullable() && column.updatable())
                && constraints.isInUniqueKey(jdbc, columns);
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
                    Change deleted = changes.deleteBefore(owner, collection, row);
                    if (deleted != null && deleted != owner) {
                        owner.need(deleted, null);
                    }
                }
            }
        }
    }

    /** A change that leaves its place must not pass one that a foreign key unknown to the mapping ties it to. */
    void keepBehindHiddenKeys(Change moved) {
        if (moved.knowsHiddenNeeds) {
            return;
        }
        moved.knowsHiddenNeeds = true;
        for (Kind kind : moved.kind == Kind.DELETE ? List.of(Kind.UPDATE, Kind.DELETE) : List.of(Kind.INSERT)) {
            waiting(kind).forEach((table, queue) -> {
                while (!queue.isEmpty() && queue.peek().progress == Change.Progress.WRITTEN) {
                    queue.remove();
                }
                if (!queue.isEmpty() && queue.peek().order < moved.order && isTied(moved, table)) {
                    queue.stream()
                            .takeWhile(passed -> passed.order < moved.order)
                            .filter(passed -> passed.progress == Change.Progress.WAITING)
                            .forEach(moved::mayNeed);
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
