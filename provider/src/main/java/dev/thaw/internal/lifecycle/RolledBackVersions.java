package dev.thaw.internal.lifecycle;

import dev.thaw.internal.state.BasicProperty;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The detached instances whose version a rolled-back flush has raised. The database never got that version, so it could
 * later match another transaction's, and let a merge overwrite its work. It is shared by threads, and keeps no instance
 * alive.
 */
public final class RolledBackVersions {
    private final Map<Key, Raised> raised = new ConcurrentHashMap<>();
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

    /** Stored values of the version. */
    private record Raised(@Nullable Object from, @Nullable Object to) {}

    public void add(Object entity, @Nullable Object from, @Nullable Object to) {
        for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
            raised.remove(gone);
        }
        raised.put(new Key(entity, collected), new Raised(from, to));
    }

    /** The version that an instance's state goes back to: the one that it shows, unless that was rolled back. */
    @Nullable
    Object versionOf(Object entity, BasicProperty version) {
        Object shown = version.get(entity);
        Raised known = raised.isEmpty() ? null : raised.get(new Key(entity, null));
        return known != null && version.type().matches(shown, known.to)
                ? version.type().fromStored(known.from)
                : shown;
    }

    private static final class Key extends WeakReference<Object> {
        private final int hash;

        Key(Object entity, @Nullable ReferenceQueue<Object> queue) {
            super(entity, queue);
            this.hash = System.identityHashCode(entity);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            Object entity = get();
            return other == this || (entity != null && other instanceof Key key && key.refersTo(entity));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
