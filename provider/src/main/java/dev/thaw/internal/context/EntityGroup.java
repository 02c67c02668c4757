package dev.thaw.internal.context;

import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.state.EntityModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries of one hierarchy, by key and in the order of their arrival. */
public final class EntityGroup {
    private @Nullable Entry[] buckets = new Entry[8];
    private int keyed;
    private List<Entry> entries = new ArrayList<>();
    private @Nullable Map<Object, UnloadedQueue> unloaded;
    private int gone;
    private boolean cascadesAtFlush;
    private boolean hasPreUpdate;
    private boolean hasVersionedCollections;

    /** It may hold detached entries. A list that is being walked only ever grows. */
    public List<Entry> entries() {
        return entries;
    }

    public @Nullable Entry get(Object key) {
        int hash = spread(key);
        for (Entry entry = buckets[hash & (buckets.length - 1)]; entry != null; entry = entry.next) {
            if (entry.hash == hash && key.equals(entry.key)) {
                return entry;
            }
        }
        return null;
    }

    /** False if no entry {@linkplain EntityModel#cascadesAtFlush cascades at a flush}. */
    public boolean cascadesAtFlush() {
        return cascadesAtFlush;
    }

    /** False if no entry has a {@code PreUpdate} callback. */
    public boolean hasPreUpdate() {
        return hasPreUpdate;
    }

    /** False if no entry has both a version and a collection. */
    public boolean hasVersionedCollections() {
        return hasVersionedCollections;
    }

    /** The queue of a collection attribute's owners, or for the root class, that of proxies. */
    public UnloadedQueue unloaded(Object kind) {
        unloaded = unloaded == null ? new HashMap<>() : unloaded;
        return unloaded.computeIfAbsent(kind, key -> new UnloadedQueue());
    }

    boolean hasLoaded() {
        return entries.stream().anyMatch(entry -> entry.status() != Status.HOLLOW && entry.status() != Status.DETACHED);
    }

    void forgetUnloaded() {
        unloaded = null;
    }

    void append(Entry entry) {
        entries.add(entry);
        admit(entry.model());
    }

    void admit(EntityModel model) {
        cascadesAtFlush |= model.cascadesAtFlush();
        hasPreUpdate |= model.callbacks().has(Callback.Event.PRE_UPDATE);
        hasVersionedCollections |= model.version() != null && model.layout().collections().length > 0;
    }

    void countDetached() {
        if (++gone > 16 && gone > entries.size() / 2) {
            List<Entry> kept = new ArrayList<>(entries);
            kept.removeIf(entry -> entry.status() == Status.DETACHED);
            entries = kept;
            gone = 0;
            if (unloaded != null) {
                unloaded.values().forEach(UnloadedQueue::dropDetached);
            }
        }
    }

    void link(Entry entry) {
        if (++keyed > buckets.length) {
            grow();
        }
        entry.hash = spread(entry.key());
        push(entry, buckets);
    }

    void unlink(Entry entry) {
        int bucket = entry.hash & (buckets.length - 1);
        Entry before = null;
        for (Entry at = buckets[bucket]; at != null; before = at, at = at.next) {
            if (at == entry) {
                if (before == null) {
                    buckets[bucket] = at.next;
                } else {
                    before.next = at.next;
                }
                entry.next = null;
                keyed--;
                return;
            }
        }
    }

    private void grow() {
        Entry[] larger = new Entry[buckets.length * 4];
        for (Entry first : buckets) {
            for (Entry entry = first; entry != null; ) {
                Entry following = entry.next;
                push(entry, larger);
                entry = following;
            }
        }
        buckets = larger;
    }

    private static void push(Entry entry, @Nullable Entry[] table) {
        int bucket = entry.hash & (table.length - 1);
        entry.next = table[bucket];
        table[bucket] = entry;
    }

    private static int spread(Object key) {
        int hash = key.hashCode();
        return hash ^ (hash >>> 16) ^ (hash >>> 8);
    }
}
