package dev.thaw.internal.collection;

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

/** A lazy {@code List} or plain {@code Collection}. */
public class LazyList extends LazyCollection<List<Object>> implements List<Object>, RandomAccess {
    @Serial
    private static final long serialVersionUID = 1;

    private boolean queuesAdditions;
    private @Nullable ArrayList<Object> queued;

    LazyList() {}

    @Override
    void bind(CollectionLoader source, boolean queues) {
        super.bind(source, queues);
        queuesAdditions = queues;
    }

    @Override
    public void fill(Object loaded) {
        super.fill(loaded);
        if (queued != null) {
            // A queued element may have reached the database already, through the owning side.
            Set<Object> present = Collections.newSetFromMap(new IdentityHashMap<>());
            present.addAll(content());
            queued.removeIf(present::contains);
            content().addAll(queued);
            queued = null;
        }
    }

    @Override
    public List<Object> queued() {
        return queued == null ? List.of() : queued;
    }

    @Override
    public void clearQueued() {
        queued = null;
    }

    @Override
    public boolean add(Object element) {
        return (isLoaded() || !queuesAdditions) ? content().add(element) : queue().add(element);
    }

    @Override
    public boolean addAll(Collection<?> elements) {
        if (isLoaded() || !queuesAdditions) {
            return content().addAll(elements);
        }
        // Reading the argument may load this very list.
        List<Object> added = new ArrayList<>(elements);
        return isLoaded() ? content().addAll(added) : queue().addAll(added);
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
    }

    @Override
    public boolean addAll(int index, Collection<?> elements) {
        return content().addAll(index, elements);
    }

    @Override
    public Object get(int index) {
        return content().get(index);
    }

    @Override
    public Object set(int index, Object element) {
        return content().set(index, element);
    }

    @Override
    public Object remove(int index) {
        return content().remove(index);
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
        return content().listIterator();
    }

    @Override
    public ListIterator<Object> listIterator(int index) {
        return content().listIterator(index);
    }

    @Override
    public List<Object> subList(int from, int to) {
        return content().subList(from, to);
    }

    @Override
    public Spliterator<Object> spliterator() {
        return content().spliterator();
    }
}
