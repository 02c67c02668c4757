package dev.thaw.internal.context;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.bytecode.LazyFailures;
import dev.thaw.internal.collection.CollectionLoader;
import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.CollectionSlot;
import dev.thaw.internal.state.ReferenceProperty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One collection of one entity: its snapshot, and the lazy container that was handed out for it. */
public final class CollectionState implements CollectionSlot, CollectionLoader {
    private final Entry owner;
    private final CollectionProperty property;
    private @Nullable LazyContainer<?> lazy;
    private @Nullable LazySource source;
    private @Nullable List<@Nullable Object[]> rows;
    private boolean stored;
    private List<@Nullable Object> cascadedTo = List.of();

    private CollectionState(Entry owner, CollectionProperty property) {
        this.owner = owner;
        this.property = property;
    }

    public static CollectionState unloaded(Entry owner, CollectionProperty property, LazySource source) {
        CollectionState state = new CollectionState(owner, property);
        state.lazy = property.newLazyContainer(state);
        state.source = source;
        state.stored = true;
        return state;
    }

    /** The application's own collection stays in the attribute. */
    public static CollectionState ofNewEntity(Entry owner, CollectionProperty property) {
        CollectionState state = new CollectionState(owner, property);
        state.rows = List.of();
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

    /** The snapshot, loaded if need be. */
    public List<@Nullable Object[]> rows() {
        if (rows == null) {
            load();
        }
        return requireNonNull(rows);
    }

    /**
     * Takes the rows that were read. An entity that is removed already is left out of the content, so that no cascade
     * brings it back, but stays in the snapshot, so that its link is deleted.
     */
    public void fill(List<@Nullable Object[]> read, EntityContext context) {
        Object content = property.newContainer();
        List<@Nullable Object[]> snapshot = ElementRows.fill(property, content, read);
        ReferenceProperty element = property.entityElement();
        if (element != null && !context.removals().isEmpty()) {
            Collection<?> elements = content instanceof Map<?, ?> map ? map.values() : (Collection<?>) content;
            elements.removeIf(entity -> entity != null && context.isRemoved(element.target(), entity));
        }
        rows = snapshot;
        source = null;
        requireNonNull(lazy).fill(content);
    }

    public boolean belongsTo(EntityContext context) {
        return source != null && context.get(owner.model(), owner.key()) == owner;
    }

    /** Gives it the siblings of a newer result. */
    public void moveTo(LazySource newer) {
        if (source != null) {
            source = newer;
        }
    }

    public void written(List<@Nullable Object[]> snapshot) {
        rows = snapshot;
        stored = true;
        cascadedTo = List.of();
    }

    public void queuedWritten() {
        requireNonNull(lazy).clearQueued();
        cascadedTo = List.of();
    }

    /** Remembers the elements as a cascade persists them, as one that leaves before the next flush is an orphan too. */
    public void noteCascade() {
        if (!property.removesOrphans() || !mayHaveChanged()) {
            return;
        }
        List<@Nullable Object> elements =
                isUntouched() ? new ArrayList<>(queued()) : Arrays.asList(CollectionProperty.elementsOf(current()));
        if (!cascadedTo.isEmpty()) {
            Set<@Nullable Object> all = Collections.newSetFromMap(new IdentityHashMap<>());
            all.addAll(elements);
            elements = new ArrayList<>(elements);
            cascadedTo.stream().filter(all::add).forEach(elements::add);
        }
        cascadedTo = elements;
    }

    /** The entities that it is known to have held since the last flush. It may repeat them. */
    public List<@Nullable Object> formerElements() {
        List<@Nullable Object> former = new ArrayList<>(cascadedTo);
        for (Object[] row : rows()) {
            former.add(property.element().assemble(row));
        }
        return former;
    }

    /** Whether the attribute still holds the lazy container, and that is not loaded. */
    public boolean isUntouched() {
        return rows == null && current() == lazy;
    }

    /** The elements that were added without loading. */
    public List<Object> queued() {
        return lazy == null ? List.of() : lazy.queued();
    }

    /** False if it is as its snapshot. True need not mean that anything is to be written: the order may differ. */
    public boolean mayHaveChanged() {
        Object current = current();
        if (rows == null) {
            return current != lazy || !queued().isEmpty();
        }
        return !stored || !cascadedTo.isEmpty() || !ElementRows.match(property, current, rows);
    }

    void detach(@Nullable LazySource later) {
        source = rows == null ? later : null;
    }

    @Override
    public void load() {
        if (source == null) {
            throw LazyFailures.unreachable(describe());
        }
        source.load(this);
    }

    @Override
    public String describe() {
        return property + " of " + owner;
    }
}
