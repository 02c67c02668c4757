package dev.thaw.internal.lifecycle;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.Callback;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The entities just persisted whose id the database picks. Each is due at once, but they go out together at the end of
 * the call as long as none of the application's code runs in between and could tell.
 */
final class IdentityQueue {
    private final EntityContext context;
    private final Consumer<List<Entry>> insertUpTo;
    private final List<Entry> waiting = new ArrayList<>();
    private int tried;

    IdentityQueue(EntityContext context, Consumer<List<Entry>> insertUpTo) {
        this.context = context;
        this.insertUpTo = insertUpTo;
    }

    void add(Entry entry) {
        waiting.add(entry);
        if (entry.model().callbacks().has(Callback.Event.POST_PERSIST)) {
            insertBeforeCallback();
        }
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    void insertBeforeCallback() {
        // Many that are stuck are not all tried again for each one that joins them.
        if (waiting.size() > tried + tried / 16) {
            tried = waiting.size();
            insertUpTo.accept(List.copyOf(waiting));
            waiting.removeIf(entry -> entry.status() != Status.NEW);
            tried = waiting.size();
        }
    }

    /** To be called as an operation ends. What cannot be inserted even then waits for the flush. */
    void insertAll() {
        if (context.isCascading()) {
            // A callback has persisted it, and may use its id next.
            insertBeforeCallback();
        } else if (!waiting.isEmpty()) {
            List<Entry> due = List.copyOf(waiting);
            waiting.clear();
            tried = 0;
            insertUpTo.accept(due);
        }
    }
}
