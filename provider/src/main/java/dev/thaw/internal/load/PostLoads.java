package dev.thaw.internal.load;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code PostLoad} callbacks of one load. As on Hibernate, an entity's follow those of what it refers to, and of the
 * elements in its own row.
 */
final class PostLoads {
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Entry, List<@Nullable Object>> firstElements = new HashMap<>();

    void add(Entry entry) {
        entries.add(entry);
    }

    void joinedFirst(CollectionState collection, Row element) {
        ReferenceProperty target = collection.property().entityElement();
        if (target != null) {
            firstElements
                    .computeIfAbsent(collection.owner(), key -> new ArrayList<>())
                    .add(element.row()[target.objectSlot()]);
        }
    }

    void run() {
        boolean related = entries.size() > 1
                && entries.stream().anyMatch(entry -> entry.layout().hasAssociations());
        for (Entry entry : related ? targetsFirst() : entries) {
            entry.model().callbacks().run(Callback.Event.POST_LOAD, entry.entity());
        }
    }

    private List<Entry> targetsFirst() {
        IdentityHashMap<Object, Entry> waiting = new IdentityHashMap<>(entries.size());
        entries.forEach(entry -> waiting.put(entry.visible(), entry));
        List<Entry> order = new ArrayList<>(entries.size());
        Deque<Entry> path = new ArrayDeque<>();
        for (Entry root : entries) {
            if (waiting.remove(root.visible()) != null) {
                path.push(root);
            }
            while (!path.isEmpty()) {
                Entry target = takeTarget(path.element(), waiting);
                if (target == null) {
                    order.add(path.pop());
                } else {
                    path.push(target);
                }
            }
        }
        return order;
    }

    private @Nullable Entry takeTarget(Entry entry, IdentityHashMap<Object, Entry> waiting) {
        for (ReferenceProperty reference : entry.layout().references()) {
            Entry target = waiting.remove(entry.row()[reference.objectSlot()]);
            if (target != null) {
                return target;
            }
        }
        for (Object element : firstElements.getOrDefault(entry, List.of())) {
            Entry target = waiting.remove(element);
            if (target != null) {
                return target;
            }
        }
        return null;
    }
}
