package dev.thaw.internal.collection;

import java.io.Serial;
import java.util.Comparator;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** A lazy {@code SortedMap}. */
@SuppressWarnings("JdkObsolete") // It is the type that applications declare.
public class LazySortedMap extends LazyMap implements SortedMap<Object, Object> {
    @Serial
    private static final long serialVersionUID = 1;

    LazySortedMap() {}

    private SortedMap<Object, Object> sorted() {
        return (SortedMap<Object, Object>) content();
    }

    @Override
    public @Nullable Comparator<? super Object> comparator() {
        return sorted().comparator();
    }

    @Override
    public SortedMap<Object, Object> subMap(Object from, Object to) {
        return sorted().subMap(from, to);
    }

    @Override
    public SortedMap<Object, Object> headMap(Object to) {
        return sorted().headMap(to);
    }

    @Override
    public SortedMap<Object, Object> tailMap(Object from) {
        return sorted().tailMap(from);
    }

    @Override
    public Object firstKey() {
        return sorted().firstKey();
    }

    @Override
    public Object lastKey() {
        return sorted().lastKey();
    }
}
