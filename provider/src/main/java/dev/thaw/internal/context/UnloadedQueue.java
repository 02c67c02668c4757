package dev.thaw.internal.context;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Entries that had something of one kind left to load, in the order of their arrival. */
public final class UnloadedQueue {
    private final NavigableMap<Long, Entry> entries = new TreeMap<>();
    private final Map<Entry, Long> places = new HashMap<>();
    private long next;

    public void add(Entry entry) {
        if (places.putIfAbsent(entry, next) == null) {
            entries.put(next++, entry);
        }
    }

    /** Takes out an entry and its neighbours: those after it, and if that leaves room, those just before. */
    public List<Entry> takeAround(Entry first, int size, Predicate<Entry> isUnloaded) {
        List<Entry> batch = new ArrayList<>(List.of(first));
        long place = Objects.requireNonNullElse(places.remove(first), -1L);
        entries.remove(place);
        take(entries.tailMap(place, false), size, isUnloaded, batch);
        take(entries.headMap(place, false).descendingMap(), size, isUnloaded, batch);
        return batch;
    }

    private void take(Map<Long, Entry> from, int size, Predicate<Entry> isUnloaded, List<Entry> batch) {
        for (Iterator<Entry> open = from.values().iterator(); batch.size() < size && open.hasNext(); ) {
            Entry entry = open.next();
            open.remove();
            places.remove(entry);
            if (isUnloaded.test(entry)) {
                batch.add(entry);
            }
        }
    }

    void dropDetached() {
        entries.values().removeIf(entry -> entry.status() == Status.DETACHED);
        places.keySet().removeIf(entry -> entry.status() == Status.DETACHED);
    }
}
