package dev.thaw.internal.flush;

import dev.thaw.internal.flush.WriteStatement.Kind;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a flush that are sure to take a unique value which another row gives up. */
final class Collisions {
    private final ChangeSet changes;
    private final Constraints constraints;
    private final JdbcSession jdbc;
    private final Map<Change, List<OwnerValue>> fromOwners = new HashMap<>();

    /** With {@code byId}, the new entity has the very id of the removed one. */
    record Collision(Change freer, Change taker, boolean byId) {}

    Collisions(ChangeSet changes, Constraints constraints, JdbcSession jdbc) {
        this.changes = changes;
        this.constraints = constraints;
        this.jdbc = jdbc;
    }

    List<Collision> find() {
        Set<Object> families = suspects();
        if (families.isEmpty()) {
            return List.of();
        }
        changes.collections.forEach(this::noteOwners);
        Map<Object, Change> freed = new HashMap<>();
        for (List<Change> freers : List.of(changes.updates, changes.deletes)) {
            for (Change freer : freers) {
                forEachValue(freer, freer.before, families, (value, byId) -> freed.put(value, freer));
            }
        }
        List<Collision> found = new ArrayList<>();
        for (List<Change> takers : List.of(changes.inserts, changes.updates)) {
            for (Change taker : freed.isEmpty() ? List.<Change>of() : takers) {
                forEachValue(taker, taker.after, families, (value, byId) -> {
                    Change freer = freed.remove(value);
                    if (freer != null && freer.entry != taker.entry) {
                        found.add(new Collision(freer, taker, byId));
                    }
                });
            }
        }
        return found;
    }

    /** The database is asked only about tables where a row goes, or a key of the mapping changes, beside another write. */
    private Set<Object> suspects() {
        Set<Object> suspects = new HashSet<>();
        changes.deletes.forEach(delete -> suspects.add(familyOf(delete)));
        Map<Object, Change> rekeyed = new HashMap<>();
        for (Change update : changes.updates) {
            if (constraints.changesDeclaredKey(update)) {
                rekeyed.put(familyOf(update), update);
            }
        }
        suspects.addAll(rekeyed.keySet());
        Set<Object> taking = new HashSet<>();
        for (List<Change> others : List.of(changes.inserts, changes.updates)) {
            for (Change other : suspects.isEmpty() ? List.<Change>of() : others) {
                if (rekeyed.get(familyOf(other)) != other) {
                    taking.add(familyOf(other));
                }
            }
        }
        changes.deletes.stream()
                .map(this::familyOf)
                .filter(rekeyed::containsKey)
                .forEach(taking::add);
        suspects.retainAll(taking);
        return suspects;
    }

    private Object familyOf(Change change) {
        return constraints.familyOf(change.entry.model());
    }

    private void noteOwners(CollectionChange collection) {
        ReferenceProperty element = collection.state.property().entityElement();
        if (element == null
                || !collection.state.isStored()
                || collection.writer.columnsInElements().isEmpty()) {
            return;
        }
        EntityModel owner = collection.state.owner().model();
        Object key = owner.keyFor(
                collection.state.property().mapping().ownerKey(),
                collection.state.owner().row());
        for (Kind kind : List.of(Kind.DELETE, Kind.INSERT)) {
            for (Object[] row : kind == Kind.DELETE ? collection.removed : collection.added) {
                Change change = changes.toTarget(element, row, kind);
                if (change != null) {
                    fromOwners
                            .computeIfAbsent(change, first -> new ArrayList<>())
                            .addAll(collection.writer.valuesInElement(key, row));
                }
            }
        }
    }

    private void forEachValue(
            Change change, @Nullable Object[] row, Set<Object> families, BiConsumer<Object, Boolean> action) {
        if (!families.contains(familyOf(change))) {
            return;
        }
        List<UniqueKey> keys = constraints.uniqueKeys(jdbc, change.entry.model());
        for (int i = 0; i < keys.size(); i++) {
            UniqueKey key = keys.get(i);
            boolean unknownId = i == 0 && change.kind == Kind.INSERT && !change.entry.hasKey();
            Object value = unknownId || (change.kind == Kind.UPDATE && !key.differs(change.before, change.after))
                    ? null
                    : key.valueIn(row, fromOwners.getOrDefault(change, List.of()));
            if (value != null) {
                action.accept(value, i == 0);
            }
        }
    }
}
