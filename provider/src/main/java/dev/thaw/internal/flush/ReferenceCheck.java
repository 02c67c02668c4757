package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Refuses to write a reference to an entity that has no row and will get none. */
final class ReferenceCheck {
    private final ChangeSet changes;
    private final boolean strict;
    private final Map<EntityModel, Map<Object, List<Dangling>>> uncertain = new LinkedHashMap<>();
    private final List<Dangling> dangling = new ArrayList<>();

    /** A reference to an entity that is new, or removed. */
    record Dangling(Entry owner, ReferenceProperty reference, Object target, boolean removed) {
        IllegalStateException refusal() {
            EntityModel model = owner.model().runtime().requireModelOf(target);
            String remedy = removed
                    ? "is removed. Take it out of the association, or remove the owner too"
                    : "was never persisted. Persist it first, or cascade PERSIST";
            Object key = model.identity().awaitsGeneration(target)
                    ? null
                    : model.identity().keyOf(target);
            return new IllegalStateException("Cannot flush " + owner + ": " + reference + " refers to "
                    + model.describe(key) + ", which " + remedy);
        }
    }

    ReferenceCheck(ChangeSet changes, boolean strict) {
        this.changes = changes;
        this.strict = strict;
    }

    /** Checks all that a flush is about to write, and what points at the rows that it deletes. */
    void requireNoneDangling(List<Entry> relinked, Loader loader) {
        for (Change insert : changes.inserts) {
            checkAll(insert.entry, insert.entry.layout(), insert.after);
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
        if (!changes.deletes.isEmpty()) {
            checkSurvivors();
        }
        List<Dangling> found = finish(loader);
        for (Dangling link : found) {
            if (strict
                    || link.removed
                    || isWritten(link.owner, link.reference)
                    || holding(link.owner, link.reference) == null) {
                throw link.refusal();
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
    void checkOwning(Change insert) {
        for (ReferenceProperty reference : insert.entry.layout().references()) {
            if (reference.mapping().owning()) {
                check(insert.entry, reference, insert.after[reference.objectSlot()], true);
            }
        }
    }

    private void checkAll(Entry owner, Layout layout, @Nullable Object[] row) {
        for (ReferenceProperty reference : layout.references()) {
            check(owner, reference, row[reference.objectSlot()], true);
        }
    }

    private void checkSurvivors() {
        BitSet deletedGroups = new BitSet();
        changes.deletes.forEach(delete -> deletedGroups.set(delete.entry.model().group()));
        changes.context().forEach(entry -> {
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
        Entry entry = changes.context().entryOf(model, target);
        Standing standing = entry != null ? Standing.DETACHED : Standing.of(model, target);
        Object key = entry != null || standing == Standing.NEW
                ? null
                : model.identity().keyOf(target);
        Entry namesake = key == null ? entry : changes.context().get(model, key);
        if (entry != null && entry.status() == Status.ARRIVING) {
            if (isWritten(owner, reference)) {
                dangling.add(new Dangling(owner, reference, target, false));
            }
        } else if (namesake != null) {
            // A copy of a removed entity may have been meant to keep it, as with an orphan.
            if (namesake.status().isRemoved() && (namesake != entry || !survivesRemoval(owner, reference, model))) {
                dangling.add(new Dangling(owner, reference, target, true));
            }
        } else if (isNewLink && standing == Standing.NEW) {
            dangling.add(new Dangling(owner, reference, target, false));
        } else if (isNewLink && standing == Standing.UNKNOWN) {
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
        if (reference.mapping().clearedByDatabase()
                || target.mapping().hierarchy().softDelete() != null
                || target.mapping().tables().get(0).customDelete() != null) {
            return true;
        }
        CollectionProperty collection = holding(owner, reference);
        return !strict
                && (collection == null
                        ? !reference.mapping().owning()
                        : collection.mapping().isInverse()
                                || collection.mapping().table() == null);
    }

    /** Asks the database about assigned ids, with one select for each entity class. */
    List<Dangling> finish(Loader loader) {
        uncertain.forEach((model, byKey) -> {
            byKey.keySet().removeAll(loader.existing(model, byKey.keySet()));
            byKey.values().forEach(dangling::addAll);
        });
        return dangling;
    }
}
