package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.EntityProxy;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.lifecycle.Standing;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Layout;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Refuses to write a reference to an entity that has no row and will get none. */
final class ReferenceCheck {
    private final EntityContext context;
    private final Loader loader;
    private final boolean strict;
    private final Map<EntityModel, Map<Object, List<Dangling>>> uncertain = new LinkedHashMap<>();
    private final List<Dangling> dangling = new ArrayList<>(0);

    /** The keys that the database was found to have since the last flush. */
    private final Map<EntityModel, Set<Object>> existing = new HashMap<>();

    /** A reference to an entity that is new, or removed. */
    record Dangling(Entry owner, ReferenceProperty reference, Object target, boolean removed) {
        IllegalStateException refusal() {
            EntityModel model = owner.model().runtime().requireModelOf(target);
            String remedy = removed
                    ? "is removed. Take it out of the association, or remove the owner too"
                    : "was never persisted. Persist it first, or cascade PERSIST";
            Object key = Standing.keyOf(model, target);
            return new IllegalStateException("Cannot flush " + owner + ": " + reference + " refers to "
                    + model.describe(key) + ", which " + remedy);
        }
    }

    ReferenceCheck(EntityContext context, Loader loader, boolean strict) {
        this.context = context;
        this.loader = loader;
        this.strict = strict;
    }

    void forget() {
        existing.clear();
        uncertain.clear();
        dangling.clear();
    }

    /** Checks just what the entities that wait for their insert refer to, as before a query that needs no flush. */
    void requireTargetsOfPending() {
        for (Entry entry : context.hasAssociations() ? context.insertions() : List.<Entry>of()) {
            for (ReferenceProperty reference : entry.layout().references()) {
                if (entry.status() == Status.NEW && reference.mapping().owning()) {
                    check(entry, reference, reference.get(entry.entity()), true);
                }
            }
        }
        for (Dangling link : finish()) {
            throw link.refusal();
        }
    }

    /** Checks all that a flush is about to write, and what points at the rows that it deletes. */
    void requireNoneDangling(ChangeSet changes, List<Entry> relinked) {
        for (Change insert : changes.inserts) {
            for (ReferenceProperty reference : insert.entry.layout().references()) {
                check(insert.entry, reference, reference.get(insert.entry.entity()), true);
            }
        }
        for (Entry entry : relinked) {
            for (ReferenceProperty reference : entry.layout().references()) {
                Object target = reference.get(entry.entity());
                if (target != entry.row()[reference.objectSlot()]) {
                    check(entry, reference, target, true);
                }
            }
        }
        for (CollectionChange change : changes.collections) {
            for (Object[] row : change.added) {
                checkAll(change.state.owner(), change.state.property().layout(), row);
            }
        }
        for (CollectionState state : changes.queued) {
            for (Object element : state.queued()) {
                check(state.owner(), requireNonNull(state.property().entityElement()), element, true);
            }
        }
        if (!changes.deletes.isEmpty() || !changes.withdrawn.isEmpty()) {
            checkSurvivors(changes);
        }
        for (Dangling link : finish()) {
            // The database may have a rule of its own for the key, such as "on delete set null".
            if (!strict && link.removed && link.target instanceof EntityProxy) {
                changes.leftToDatabase = link;
                continue;
            }
            CollectionProperty collection = holding(link.owner, link.reference);
            if (strict
                    || link.removed
                    || collection == null
                    || !collection.mapping().isInverse()) {
                throw link.refusal();
            }
            if (collection.index() != null) {
                changes.refusedIfWritten = link;
                continue;
            }
            // Applications fill both sides first and persist the element later, with a query between.
            if (link.reference.isFirstWarning()) {
                LoggerFactory.getLogger(ReferenceCheck.class)
                        .warn(
                                "{} holds an entity that was not persisted when it was flushed. It is not saved unless it is persisted later; consider cascading PERSIST",
                                link.reference);
            }
        }
    }

    /** Checks just the references that an insert writes. */
    void checkOwning(Entry entry, @Nullable Object[] row) {
        for (ReferenceProperty reference : entry.layout().references()) {
            if (reference.mapping().owning()) {
                check(entry, reference, row[reference.objectSlot()], true);
            }
        }
    }

    private void checkAll(Entry owner, Layout layout, @Nullable Object[] row) {
        for (ReferenceProperty reference : layout.references()) {
            check(owner, reference, row[reference.objectSlot()], true);
        }
    }

    private void checkSurvivors(ChangeSet changes) {
        BitSet deletedGroups = new BitSet();
        changes.deletes.forEach(delete -> deletedGroups.set(delete.entry.model().group()));
        changes.withdrawn.forEach(entry -> deletedGroups.set(entry.model().group()));
        context.forEach(entry -> {
            if (entry.status() != Status.STORED) {
                return;
            }
            for (ReferenceProperty reference : entry.layout().references()) {
                if (deletedGroups.get(reference.target().group())) {
                    check(entry, reference, reference.get(entry.entity()), false);
                }
            }
            for (CollectionProperty collection : entry.layout().collections()) {
                for (ReferenceProperty reference : collection.layout().references()) {
                    if (deletedGroups.get(reference.target().group())
                            && !entry.collection(collection).isUntouched()) {
                        collection.forEachTarget(
                                collection.get(entry.entity()),
                                reference,
                                target -> check(entry, reference, target, false));
                    }
                }
            }
        });
    }

    private void check(Entry owner, ReferenceProperty reference, @Nullable Object target, boolean isNewLink) {
        if (target == null) {
            return;
        }
        EntityModel model = owner.model().runtime().requireModelOf(target);
        Entry entry = context.entryOf(model, target);
        Standing standing = entry != null ? Standing.DETACHED : Standing.of(model, target);
        Object key = entry != null || standing == Standing.NEW
                ? null
                : model.identity().keyOf(target);
        Entry namesake = key == null ? entry : context.get(model, key);
        if (entry != null && entry.status() == Status.ARRIVING) {
            if (isWritten(owner, reference)) {
                dangling.add(new Dangling(owner, reference, target, false));
            }
        } else if (namesake != null) {
            // A copy of a removed entity may have been meant to keep it, as with an orphan.
            boolean mayBeKept =
                    namesake != entry && (isNewLink || reference.mapping().orphanRemoval());
            if (namesake.status().isRemoved() && (mayBeKept || !survivesRemoval(owner, reference, model))) {
                dangling.add(new Dangling(owner, reference, target, true));
            }
        } else if (isNewLink && standing == Standing.NEW) {
            dangling.add(new Dangling(owner, reference, target, false));
        } else if (isNewLink
                && standing == Standing.UNKNOWN
                && !existing.getOrDefault(model.root(), Set.of()).contains(key)) {
            uncertain
                    .computeIfAbsent(model.root(), root -> new LinkedHashMap<>())
                    .computeIfAbsent(key, id -> new ArrayList<>(1))
                    .add(new Dangling(owner, reference, target, false));
        }
    }

    private static boolean isWritten(Entry owner, ReferenceProperty reference) {
        CollectionProperty collection = holding(owner, reference);
        return collection == null
                ? reference.mapping().owning()
                : !collection.mapping().isInverse() || collection.index() != null;
    }

    /** The collection whose element the reference is, if any. */
    private static @Nullable CollectionProperty holding(Entry owner, ReferenceProperty reference) {
        for (CollectionProperty collection : owner.layout().collections()) {
            if (collection.element() == reference) {
                return collection;
            }
        }
        return null;
    }

    /** Whether no foreign key is left pointing at nothing. The specification refuses even then; Hibernate does not. */
    private boolean survivesRemoval(Entry owner, ReferenceProperty reference, EntityModel target) {
        if (reference.mapping().clearedByDatabase() || target.deleteLeavesRow()) {
            return true;
        }
        CollectionProperty collection = holding(owner, reference);
        return !strict
                && (collection == null
                        ? !reference.mapping().owning()
                        : collection.mapping().isInverse()
                                || collection.mapping().table() == null);
    }

    /** Ends a round of checks. It asks the database about assigned ids, with one select for each entity class. */
    List<Dangling> finish() {
        if (uncertain.isEmpty() && dangling.isEmpty()) {
            return List.of();
        }
        uncertain.forEach((model, byKey) -> {
            Set<Object> found = loader.existing(model, byKey.keySet());
            existing.computeIfAbsent(model, key -> new HashSet<>()).addAll(found);
            byKey.keySet().removeAll(found);
            byKey.values().forEach(dangling::addAll);
        });
        List<Dangling> found = List.copyOf(dangling);
        uncertain.clear();
        dangling.clear();
        return found;
    }
}
