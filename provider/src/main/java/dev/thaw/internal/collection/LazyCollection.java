package dev.thaw.internal.collection;

import java.io.Serial;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What lazy lists and sets share. */
abstract class LazyCollection<C extends Collection<Object>> extends LazyContainer<C> implements Collection<Object> {
    @Serial
    private static final long serialVersionUID = 1;

    LazyCollection() {}

    @Override
    public int size() {
        return content().size();
    }

    @Override
    public boolean isEmpty() {
        return content().isEmpty();
    }

    @Override
    public boolean contains(@Nullable Object element) {
        return content().contains(element);
    }

    @Override
    public boolean containsAll(Collection<?> elements) {
        return content().containsAll(elements);
    }

    @Override
    public Iterator<Object> iterator() {
        Iterator<Object> elements = content().iterator();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return elements.hasNext();
            }

            @Override
            public Object next() {
                return elements.next();
            }

            @Override
            public void remove() {
                elements.remove();
                setEdited(true);
            }
        };
    }

    @Override
    public Spliterator<Object> spliterator() {
        return content().spliterator();
    }

    @Override
    public Object[] toArray() {
        return content().toArray();
    }

    @Override
    public <T> T[] toArray(T[] array) {
        return content().toArray(array);
    }

    @Override
    public boolean add(Object element) {
        return noting(content().add(element));
    }

    @Override
    public boolean addAll(Collection<?> elements) {
        return !elements.isEmpty() && noting(content().addAll(elements));
    }

    @Override
    public boolean remove(@Nullable Object element) {
        return noting(content().remove(element));
    }

    @Override
    public boolean removeAll(Collection<?> elements) {
        return !elements.isEmpty() && noting(content().removeAll(elements));
    }

    @Override
    public boolean removeIf(Predicate<? super Object> filter) {
        return noting(content().removeIf(filter));
    }

    @Override
    public boolean retainAll(Collection<?> elements) {
        return noting(content().retainAll(elements));
    }

    @Override
    @SuppressWarnings("UndefinedEquals") // The content is a list or a set.
    public boolean equals(@Nullable Object other) {
        return other == this || content().equals(other);
    }

    @Override
    public int hashCode() {
        return content().hashCode();
    }
}
