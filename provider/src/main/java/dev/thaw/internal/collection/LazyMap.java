package dev.thaw.internal.collection;

import java.io.Serial;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A lazy {@code Map}. */
public class LazyMap extends LazyContainer<Map<Object, Object>> implements Map<Object, Object> {
    @Serial
    private static final long serialVersionUID = 1;

    LazyMap() {}

    @Override
    public int size() {
        return content().size();
    }

    @Override
    public boolean isEmpty() {
        return content().isEmpty();
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return content().containsKey(key);
    }

    @Override
    public boolean containsValue(@Nullable Object value) {
        return content().containsValue(value);
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return content().get(key);
    }

    @Override
    public @Nullable Object put(Object key, Object value) {
        Object before = content().put(key, value);
        noting(before != value);
        return before;
    }

    @Override
    public @Nullable Object remove(@Nullable Object key) {
        noting(containsKey(key));
        return content().remove(key);
    }

    @Override
    public void putAll(Map<?, ?> entries) {
        entries.forEach(this::put);
    }

    @Override
    public Set<Object> keySet() {
        return content().keySet();
    }

    @Override
    public Collection<Object> values() {
        return content().values();
    }

    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
        return content().entrySet();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || content().equals(other);
    }

    @Override
    public int hashCode() {
        return content().hashCode();
    }
}
