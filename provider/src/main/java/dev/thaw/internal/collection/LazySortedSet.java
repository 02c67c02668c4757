package dev.thaw.internal.collection;

import java.io.Serial;
import java.util.Comparator;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** A lazy {@code SortedSet}. */
@SuppressWarnings("JdkObsolete") // It is the type that applications declare.
public class LazySortedSet extends LazySet implements SortedSet<Object> {
    @Serial
    private static final long serialVersionUID = 1;

    LazySortedSet() {}

    private SortedSet<Object> sorted() {
        return (SortedSet<Object>) content();
    }

    @Override
    public @Nullable Comparator<? super Object> comparator() {
        return sorted().comparator();
    }

    @Override
    public SortedSet<Object> subSet(Object from, Object to) {
        return sorted().subSet(from, to);
    }

    @Override
    public SortedSet<Object> headSet(Object to) {
        return sorted().headSet(to);
    }

    @Override
    public SortedSet<Object> tailSet(Object from) {
        return sorted().tailSet(from);
    }

    @Override
    public Object first() {
        return sorted().first();
    }

    @Override
    public Object last() {
        return sorted().last();
    }
}
