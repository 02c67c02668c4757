package dev.thaw.internal.context;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.LazyFailures;
import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.collection.CollectionLoader;
import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.collection.LazyContainers;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.CollectionSlot;
import dev.thaw.internal.state.LoadStates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One collection of one entity: its snapshot, and the container that was handed out for it. */
public final class CollectionState implements CollectionSlot, CollectionLoader {
    private final Entry owner;
    private final CollectionProperty property;
    private @Nullable LazyContainer<?> lazy;

    /** What the attribute held at the snapshot: the container, null, or something that could not be wrapped. */
    private @Nullable Object held;

    private @Nullable LazySource source;
    private @Nullable List<@Nullable Object[]> rows;
    private List<Entry> siblings = List.of();
    private int boundAt;
    private boolean stored;
    private boolean given;

    /** What it held as its owner was persisted, or what was queued as it loaded. No row stands for these yet. */
    private List<@Nullable Object[]> unwritten = List.of();

    private CollectionState(Entry owner, CollectionProperty property) {
        this.owner = owner;
        this.property = property;
    }

    public static CollectionState unloaded(Entry owner, CollectionProperty property, LazySource source) {
        CollectionState state = new CollectionState(owner, property);
        state.lazy = LazyContainers.unloaded(property.mapping(), state);
        state.held = state.lazy;
        state.source = source;
        state.stored = true;
        return state;
    }

    /** Puts a container around the application's collection, which stays its content. */
    public static CollectionState ofNewEntity(Entry owner, CollectionProperty property) {
        CollectionState state = new CollectionState(owner, property);
        state.rows = List.of();
        if (property.mapping().isInverse()
                && state.current() instanceof LazyContainer<?> former
                && !former.isLoaded()) {
            // The entity is a copy of another, and no row points at it yet.
            Object content = property.newContainer();
            property.set(owner.entity(), former.queued().isEmpty() ? content : property.copyOf(former.queued()));
        }
        state.wrapCurrent();
        state.rememberElements();
        return state;
    }

    public Entry owner() {
        return owner;
    }

    public CollectionProperty property() {
        return property;
    }

    @Override
    public @Nullable LazyContainer<?> container() {
        return lazy;
    }

    /** What the attribute holds now. */
    public @Nullable Object current() {
        return property.get(owner.entity());
    }

    public boolean isLoaded() {
        return rows != null;
    }

    /** Whether the database may have rows for it, which it has not before the first flush. */
    public boolean isStored() {
        return stored;
    }

    /** Whether its content is a collection that the application made, and not one that was loaded. */
    public boolean wasGiven() {
        return given;
    }

    public void forgetGiven() {
        given = false;
    }

    /** The snapshot, loaded if need be. */
    public List<@Nullable Object[]> rows() {
        if (rows == null) {
            requireSource().load(this, false);
        }
        return requireNonNull(rows);
    }

    /** Takes the rows that were read. */
    public void fill(List<@Nullable Object[]> read) {
        LazyContainer<?> container = requireNonNull(lazy);
        Object content = property.newContainerForRows(read.size());
        List<@Nullable Object[]> snapshot = ElementRows.fill(property, content, withoutUnplaced(read));
        if (property.removesOrphans() && container.hasQueue()) {
            unwritten = ElementRows.of(property, container.queued());
        }
        source = null;
        siblings = List.of();
        setRows(snapshot);
        container.fill(content);
    }

    /** A queued element whose row was inserted at once has no position until the flush. */
    private List<@Nullable Object[]> withoutUnplaced(List<@Nullable Object[]> read) {
        if (!property.hasPositions() || queued().isEmpty()) {
            return read;
        }
        Set<Object> queued = Collections.newSetFromMap(new IdentityHashMap<>());
        queued().forEach(element -> queued.add(Proxies.plain(element)));
        List<@Nullable Object[]> placed = new ArrayList<>(read);
        placed.removeIf(row -> row[requireNonNull(property.index()).slot()] == null
                && queued.contains(
                        Proxies.plain(requireNonNull(property.element().assemble(row)))));
        return placed;
    }

    public boolean belongsTo(EntityContext context) {
        return source != null && context.get(owner.model(), owner.key()) == owner;
    }

    /** The owners, its own among them, whose collections a subselect loads together. */
    public List<Entry> siblings(EntityContext context) {
        return boundAt == context.flushes() ? siblings : List.of();
    }

    /** True also if the other has none. */
    public boolean sharesSiblingsWith(CollectionState other, EntityContext context) {
        return other.siblings(context).isEmpty() || siblings == other.siblings;
    }

    public void setSiblings(List<Entry> owners, EntityContext context) {
        siblings = owners;
        boundAt = context.flushes();
    }

    /** Gives it the siblings of a newer result. */
    public void moveTo(LazySource newer) {
        if (source != null) {
            source = newer;
        }
    }

    /** After a refresh, makes the container that the application may hold, which never loaded, the attribute's again. */
    public void keepContainerOf(CollectionState earlier) {
        LazyContainer<?> container = requireNonNull(earlier.lazy);
        if (rows != null) {
            container.forgetQueue();
            container.fill(requireNonNull(lazy).content());
            container.setSnapshot(rows);
        } else {
            LazyContainers.rebind(container, property.mapping(), this);
        }
        lazy = container;
        held = container;
        property.set(owner.entity(), container);
    }

    public void written(List<@Nullable Object[]> snapshot) {
        if (isReplaced()) {
            wrapCurrent();
        }
        source = null;
        stored = true;
        unwritten = List.of();
        setRows(snapshot);
        if (lazy != null) {
            lazy.setEdited(false);
        }
    }

    public void queuedWritten() {
        requireNonNull(lazy).forgetQueue();
    }

    /** Sets the snapshot. A merge leaves out the rows that its source never knew, so that they are left alone. */
    public void setRows(List<@Nullable Object[]> snapshot) {
        rows = snapshot;
        if (lazy != null) {
            lazy.setSnapshot(snapshot);
        }
    }

    /** After a rollback the snapshot may hold rows that the database never got. */
    public void distrustSnapshot() {
        if (lazy != null) {
            lazy.setSnapshot(null);
        }
    }

    /** Notes what a new owner holds, as an element that leaves before the first flush is an orphan too. */
    public void rememberElements() {
        if (property.removesOrphans()) {
            Object current = current();
            unwritten = LoadStates.isLoaded(current) ? ElementRows.of(property, current) : List.of();
        }
    }

    /** Notes an element that a merged collection has let go of. It is an orphan, also if its row has left already. */
    public void rememberElement(Object element) {
        Object[] row = property.layout().newRow();
        property.element().extract(element, row);
        if (unwritten.isEmpty()) {
            unwritten = new ArrayList<>();
        }
        unwritten.add(row);
        if (lazy != null) {
            lazy.setEdited(true);
        }
    }

    /** The entities that it is known to have held since the last flush. It may repeat them. */
    public List<@Nullable Object> formerElements() {
        List<@Nullable Object> former = new ArrayList<>();
        for (Object[] row : rows()) {
            former.add(property.element().assemble(row));
        }
        for (Object[] row : unwritten) {
            former.add(property.element().assemble(row));
        }
        return former;
    }

    /** Whether the attribute still holds the lazy container, and that is not loaded. */
    public boolean isUntouched() {
        return rows == null && current() == held;
    }

    /** Whether the attribute was given another collection, or null. */
    public boolean isReplaced() {
        return current() != held;
    }

    /** Whether the container was edited, though perhaps only back to what it held. */
    public boolean isEdited() {
        return lazy != null && lazy.isEdited();
    }

    public boolean wasCleared() {
        return lazy != null && lazy.wasCleared();
    }

    /** The elements that were added without loading. */
    public List<Object> queued() {
        return lazy == null ? List.of() : lazy.queued();
    }

    /** False if it is as its snapshot. True need not mean that anything is to be written: the order may differ. */
    public boolean mayHaveChanged() {
        Object current = current();
        if (current != held) {
            return true;
        }
        if (rows == null) {
            return requireNonNull(lazy).hasQueue();
        }
        return !stored || isEdited() || !ElementRows.match(property, current, rows);
    }

    private void wrapCurrent() {
        Object current = current();
        held = current;
        lazy = null;
        given = true;
        // A getter that makes a view or a copy each time does not show the field, so the field stays as it is.
        if (current == null || !LoadStates.isLoaded(current) || current() != current) {
            return;
        }
        Object content = current instanceof LazyContainer<?> other ? other.content() : current;
        LazyContainer<?> container = LazyContainers.around(property.mapping(), content);
        Object spare = property.isSetByMethod() ? property.copyOf(content) : null;
        property.set(owner.entity(), container);
        if (current() == container) {
            lazy = container;
        } else if (spare != null && !ElementRows.match(property, current(), ElementRows.of(property, spare))) {
            // A setter that empties its field and then copies the argument has just emptied both.
            property.set(owner.entity(), spare);
        }
        held = current();
    }

    void detach(@Nullable LazySource later) {
        source = rows == null ? later : null;
        siblings = List.of();
    }

    @Override
    public boolean canLoad() {
        return source != null;
    }

    @Override
    public void load() {
        requireSource().load(this, true);
    }

    private LazySource requireSource() {
        if (source == null) {
            throw LazyFailures.unreachable(describe());
        }
        return source;
    }

    @Override
    public String describe() {
        return property + " of " + owner;
    }
}
