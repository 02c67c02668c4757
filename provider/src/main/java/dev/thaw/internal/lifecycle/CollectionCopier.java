package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.ElementRows;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EmbeddedProperty;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Copies the collections of merged instances into those of their managed counterparts. */
final class CollectionCopier {
    private final StateCopier values;
    private final ContainerFiller filler;

    CollectionCopier(StateCopier values) {
        this.values = values;
        this.filler = new ContainerFiller(values);
    }

    /** To be called once all entities have their state and their ids, on which their hash codes may depend. */
    void rehash() {
        filler.rehash();
    }

    void copy(CollectionProperty collection, Object source, Entry target) {
        Object from = collection.get(source);
        CollectionState into = target.collection(collection);
        if (source == target.entity() && from instanceof LazyContainer<?> own && isEditedByMerge(into)) {
            own.setEdited(true);
            into.forgetGiven();
        }
        if (from instanceof LazyContainer<?> lazy && !lazy.isLoaded()) {
            copyQueued(lazy, into);
        } else if (source != target.entity()) {
            replaceContent(from, into);
        } else if (holdsMergedCopies(collection, from)) {
            // Taking managed entities for their copies is no edit, and must not raise the version.
            boolean edited = into.isEdited();
            filler.fill(from, into);
            LazyContainer<?> container = into.container();
            if (container != null) {
                container.setEdited(edited);
            }
        }
    }

    /** Hibernate takes the first merge of a managed entity for an edit of embeddables that were given, not loaded. */
    private static boolean isEditedByMerge(CollectionState state) {
        return state.property().element() instanceof EmbeddedProperty
                && state.wasGiven()
                && CollectionProperty.elementsOf(state.current()).length > 0;
    }

    private boolean holdsMergedCopies(CollectionProperty collection, @Nullable Object container) {
        List<Object> replaced = new ArrayList<>();
        for (ReferenceProperty reference : collection.layout().references()) {
            collection.forEachTarget(container, reference, entity -> {
                if (values.standsForAnother(reference, entity)) {
                    replaced.add(entity);
                }
            });
        }
        return !replaced.isEmpty();
    }

    /** As on Hibernate, what was added to an unloaded collection does not pass to that of another instance. */
    private void copyQueued(LazyContainer<?> from, CollectionState state) {
        List<Object> queued = from.queued();
        if (queued.isEmpty()) {
            return;
        }
        if (from == state.current()) {
            queued.replaceAll(element -> values.copy(state.property().element(), element));
        } else {
            LoggerFactory.getLogger(CollectionCopier.class)
                    .warn(
                            "Elements were added to {} while it was not loaded, and the merge does not add them to the managed one. Load it before it is detached, or add them after the merge",
                            state.describe());
        }
    }

    private void replaceContent(@Nullable Object from, CollectionState state) {
        if (from == state.current()) {
            return;
        }
        CollectionProperty collection = state.property();
        List<@Nullable Object[]> known = from instanceof LazyContainer<?> lazy ? lazy.snapshot() : null;
        if (known != null
                && !known.isEmpty()
                && known.get(0).length != collection.layout().width()) {
            known = null;
        }
        boolean sure = from instanceof LazyContainer<?> lazy && lazy.isSnapshotSure();
        boolean edited = known == null
                || !sure
                || ((LazyContainer<?>) requireNonNull(from)).isEdited()
                || !ElementRows.match(collection, from, known);
        filler.fill(from, state);
        // Only a back reference tells an element that has been unlinked from one that has moved.
        if (edited
                && sure
                && known != null
                && collection.removesOrphans()
                && collection.mapping().isInverse()) {
            values.loadDropped(collection, known, from).forEach(state::rememberElement);
        }
        if (edited && known != null && from instanceof LazyContainer<?> lazy) {
            // A later merge of the same instance may undo these edits, or repeat them after a rollback.
            Object content = LoadStates.isLoaded(state.current()) ? state.current() : from;
            lazy.widenSnapshot(MergedRows.union(collection, known, ElementRows.of(collection, content)));
        }
        LazyContainer<?> into = state.container();
        if (!state.isStored()) {
            state.rememberElements();
        } else if (into != null && !into.isLoaded()) {
            into.setEdited(edited || collection.mapping().isMap());
        } else if (into != null
                && known != null
                && !state.isReplaced()
                && !collection.mapping().isMap()) {
            // Hibernate compares a merged map with the rows that it has now, not with those that were read.
            List<@Nullable Object[]> merged = ElementRows.of(collection, into);
            if (!edited) {
                state.setRows(merged);
                into.setEdited(false);
            } else if (!collection.allowsDuplicates() && !(collection.element() instanceof EmbeddedProperty)) {
                state.setRows(MergedRows.snapshot(collection, known, sure, state.rows(), merged));
            }
        }
    }
}
