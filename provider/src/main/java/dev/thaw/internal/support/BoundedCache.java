package dev.thaw.internal.support;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A cache for many threads, whose reads take no lock and write nothing in the common case.
 *
 * <p>It has two generations. New entries go to the young one, and a hit in the old one is copied there. When the young
 * one is full it becomes the old one, so an entry that was not used for a whole generation is dropped.
 */
public final class BoundedCache<K, V> {
    private record Weighed<V>(V value, int weight) {}

    private record Generations<K, V>(Map<K, Weighed<V>> young, Map<K, Weighed<V>> old, AtomicLong youngWeight) {
        Generations(Map<K, Weighed<V>> old) {
            this(new ConcurrentHashMap<>(), old, new AtomicLong());
        }
    }

    private final int generationWeight;
    private final AtomicReference<Generations<K, V>> generations = new AtomicReference<>(new Generations<>(Map.of()));

    /** The cache holds entries of about this total weight at most. An entry weighs one unless told otherwise. */
    public BoundedCache(int capacity) {
        generationWeight = Math.max(1, capacity / 2);
    }

    public @Nullable V get(K key) {
        Generations<K, V> current = requireNonNull(generations.get());
        Weighed<V> entry = current.young.get(key);
        if (entry == null) {
            entry = current.old.get(key);
            if (entry == null) {
                return null;
            }
            add(key, entry);
        }
        return entry.value;
    }

    /** Threads that miss at the same time each compute the value. */
    public V get(K key, Function<? super K, ? extends V> compute) {
        V value = get(key);
        if (value == null) {
            value = compute.apply(key);
            put(key, value);
        }
        return value;
    }

    public void put(K key, V value) {
        put(key, value, 1);
    }

    /** An entry too heavy for one generation is not kept. */
    public void put(K key, V value, int weight) {
        if (weight <= generationWeight) {
            add(key, new Weighed<>(value, weight));
        }
    }

    public void clear() {
        generations.set(new Generations<>(Map.of()));
    }

    private void add(K key, Weighed<V> entry) {
        Generations<K, V> current = requireNonNull(generations.get());
        if (current.young.put(key, entry) == null && current.youngWeight.addAndGet(entry.weight) >= generationWeight) {
            generations.compareAndSet(current, new Generations<>(current.young));
        }
    }
}
