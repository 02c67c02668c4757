package dev.thaw.internal.collection;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.LazyFailures;
import dev.thaw.internal.bytecode.PlainCopies;
import dev.thaw.internal.mapping.CollectionIndex;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The collection or map in an attribute of a managed entity. It loads on first use, and from then on forwards to an
 * ordinary one. What a flush writes comes from comparing that with a snapshot; the container only notes the edits that
 * leave no difference, as they still raise the owner's version.
 *
 * @param <C> the ordinary collection or map
 */
public abstract class LazyContainer<C> implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // Always one of the JDK's serializable collections.
    private @Nullable C content;

    /** What a merge queued, for when the owner is detached before the rows are read. */
    @SuppressWarnings("serial")
    private @Nullable C merged;

    @SuppressWarnings("serial") // Stored values are serializable, and so are the entities of a serialized graph.
    private @Nullable List<@Nullable Object[]> snapshot;

    private transient @Nullable CollectionLoader loader;
    private transient @Nullable List<Object> droppedFromQueue;
    private String description = "";
    private boolean queuesClear;
    private boolean clearIsQueued;
    private boolean edited;
    private transient boolean cleared;
    private boolean snapshotIsSure;

    LazyContainer() {}

    void bind(Plural mapping, @Nullable CollectionLoader source) {
        loader = source;
        queuesClear = isUnwritten(mapping) && !(mapping.element() instanceof ToOne element && element.orphanRemoval());
    }

    /** Only the other side writes such a collection, so edits to it need not load it. */
    static boolean isUnwritten(Plural mapping) {
        return mapping.isInverse() && !(mapping.index() instanceof CollectionIndex.Position);
    }

    public final boolean isLoaded() {
        return content != null;
    }

    /** Null once it is loaded, and after serialization. */
    public final @Nullable CollectionLoader loader() {
        return loader;
    }

    /** The ordinary collection or map, loaded if need be. */
    public final C content() {
        if (content == null) {
            if (merged != null && !canLoad()) {
                content = merged;
            } else if (loader == null) {
                throw LazyFailures.unreachable(description);
            } else {
                loader.load();
            }
        }
        return requireNonNull(content);
    }

    final boolean canLoad() {
        return loader != null && loader.canLoad();
    }

    /** Takes content, which must be of the kind that this container stands for, and applies what was queued. */
    @SuppressWarnings("unchecked")
    public void fill(Object loaded) {
        content = (C) loaded;
        loader = null;
        merged = null;
        if (clearIsQueued) {
            boolean wasEdited = edited;
            clearIsQueued = false;
            clear();
            edited = wasEdited;
        }
    }

    /** Empties it, as {@code Collection.clear} and {@code Map.clear} do. */
    public final void clear() {
        if (!isLoaded() && queuesClear() && canLoad()) {
            queueClear();
        } else if (content() instanceof Map<?, ?> map) {
            edited |= !map.isEmpty();
            map.clear();
        } else {
            cleared |= noting(!((Collection<?>) content()).isEmpty());
            ((Collection<?>) content()).clear();
        }
    }

    /** Empties it without loading it. After the next flush it has what the rows say. */
    public final void queueClear() {
        List<Object> dropped = everQueued();
        forgetQueue();
        droppedFromQueue = new ArrayList<>(dropped);
        merged = null;
        clearIsQueued = true;
        edited = true;
    }

    /** Whether {@link #clear} leaves it unloaded. */
    public final boolean queuesClear() {
        return queuesClear;
    }

    /** Elements that were added without loading. */
    public List<Object> queued() {
        return List.of();
    }

    /** These and the ones that a later {@link #clear} has dropped. Hibernate cascades to them all. */
    public final List<Object> everQueued() {
        if (droppedFromQueue == null) {
            return queued();
        }
        List<Object> all = new ArrayList<>(droppedFromQueue);
        all.addAll(queued());
        return all;
    }

    /** Whether it was cleared or added to without loading. */
    public final boolean hasQueue() {
        return clearIsQueued || !queued().isEmpty();
    }

    /** Forgets the queued edits: the rows now say what it holds. */
    public void forgetQueue() {
        edited = false;
        clearIsQueued = false;
        droppedFromQueue = null;
    }

    @SuppressWarnings("unchecked")
    public final void rememberMerged(Object elements) {
        merged = (C) elements;
    }

    /** Whether anything was put in or taken out since the snapshot. It may miss an edit that leaves a difference. */
    public final boolean isEdited() {
        return edited;
    }

    public final void setEdited(boolean edited) {
        this.edited = edited;
        cleared &= edited;
    }

    /** Whether it was emptied since the snapshot, so that it is meant to have just the elements added after that. */
    public final boolean wasCleared() {
        return cleared;
    }

    /** Notes an edit, if there was one, and returns whether there was. */
    final boolean noting(boolean changed) {
        edited |= changed;
        return changed;
    }

    /** The rows as last read or written. They stay with a detached entity, so that a merge can tell its own edits. */
    public final @Nullable List<@Nullable Object[]> snapshot() {
        return snapshot;
    }

    public final void setSnapshot(@Nullable List<@Nullable Object[]> rows) {
        snapshot = rows;
        snapshotIsSure = true;
    }

    /** Takes all the rows that it has held up to a merge. It is open which of them the database has from then on. */
    public final void widenSnapshot(List<@Nullable Object[]> rows) {
        snapshot = rows;
        snapshotIsSure = false;
    }

    public final boolean isSnapshotSure() {
        return snapshotIsSure;
    }

    /** The reading JVM may lack a generated subclass. */
    @Serial
    protected final Object writeReplace() {
        if (loader != null) {
            description = loader.describe();
        }
        return getClass().isSynthetic() ? PlainCopies.of(this, getClass().getSuperclass()) : this;
    }

    @Override
    public final String toString() {
        return content().toString();
    }
}
