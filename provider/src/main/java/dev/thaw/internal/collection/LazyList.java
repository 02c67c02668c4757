package dev.thaw.internal.collection;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.mapping.CollectionIndex;
import dev.thaw.internal.mapping.Plural;
import java.io.Serial;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.RandomAccess;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A lazy {@code List} or plain {@code Collection}. With no order column it is a bag. */
public class LazyList extends LazyCollection<List<Object>> implements List<Object>, RandomAccess {
    @Serial
    private static final long serialVersionUID = 1;

    /** The bags that this thread is comparing, as their elements may compare their owner in turn. */
    private static final ThreadLocal<Set<Object>> COMPARING =
            ThreadLocal.withInitial(() -> Collections.newSetFromMap(new IdentityHashMap<>()));

    private boolean bag;
    private boolean queuesAdditions;
    private @Nullable ArrayList<Object> queued;

    LazyList() {}

    @Override
    void bind(Plural mapping, @Nullable CollectionLoader source) {
        super.bind(mapping, source);
        bag = mapping.isBag();
        // An order column that cannot be null needs its value at the insert, and so the list's size at once.
        queuesAdditions = isUnwritten(mapping)
                || (mapping.isInverse()
                        && mapping.table() == null
                        && mapping.index() instanceof CollectionIndex.Position position
                        && position.column().nullable());
    }

    @Override
    public void fill(Object loaded) {
        super.fill(loaded);
        if (queued != null && bag) {
            // A queued element may have reached the database already, through the owning side, or been added twice.
            Set<@Nullable Object> present = Collections.newSetFromMap(new IdentityHashMap<>());
            content().forEach(element -> present.add(element == null ? null : Proxies.plain(element)));
            queued.removeIf(element -> element != null && !present.add(Proxies.plain(element)));
        }
        if (queued != null) {
            content().addAll(queued);
            queued = null;
        }
    }

    @Override
    public List<Object> queued() {
        return queued == null ? List.of() : queued;
    }

    @Override
    public void forgetQueue() {
        super.forgetQueue();
        queued = null;
    }

    @Override
    public boolean add(Object element) {
        return (isLoaded() || !queuesAdditions) ? super.add(element) : noting(queue().add(element));
    }

    @Override
    public boolean addAll(Collection<?> elements) {
        if (isLoaded() || !queuesAdditions) {
            return super.addAll(elements);
        }
        // Reading the argument may load this very list.
        List<Object> added = new ArrayList<>(elements);
        return isLoaded() ? super.addAll(added) : noting(queue().addAll(added));
    }

    private List<Object> queue() {
        if (queued == null) {
            queued = new ArrayList<>();
        }
        return queued;
    }

    @Override
    public void add(int index, Object element) {
        content().add(index, element);
        setEdited(true);
    }

    @Override
    public boolean addAll(int index, Collection<?> elements) {
        return noting(content().addAll(index, elements));
    }

    @Override
    public Object get(int index) {
        return content().get(index);
    }

    @Override
    public Object set(int index, Object element) {
        Object before = content().set(index, element);
        setEdited(true);
        return before;
    }

    @Override
    public Object remove(int index) {
        Object before = content().remove(index);
        setEdited(true);
        return before;
    }

    @Override
    public int indexOf(@Nullable Object element) {
        return content().indexOf(element);
    }

    @Override
    public int lastIndexOf(@Nullable Object element) {
        return content().lastIndexOf(element);
    }

    @Override
    public ListIterator<Object> listIterator() {
        return listIterator(0);
    }

    @Override
    public ListIterator<Object> listIterator(int index) {
        return new EditedListIterator(this, content().listIterator(index));
    }

    @Override
    public List<Object> subList(int from, int to) {
        return content().subList(from, to);
    }

    @Override
    public Spliterator<Object> spliterator() {
        return content().spliterator();
    }

    /** A bag equals no other bag, so that entities may compare theirs. It does equal a plain list of its elements. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!bag || other == this) {
            return super.equals(other);
        }
        if (!(other instanceof List<?>) || other instanceof LazyList || !(isLoaded() || canLoad())) {
            return false;
        }
        if (!COMPARING.get().add(this)) {
            return true;
        }
        try {
            return super.equals(other);
        } finally {
            COMPARING.get().remove(this);
        }
    }

    /** That of a bag ignores its elements, whose own hash code may include their owner's. */
    @Override
    public int hashCode() {
        return bag ? System.identityHashCode(this) : super.hashCode();
    }
}
