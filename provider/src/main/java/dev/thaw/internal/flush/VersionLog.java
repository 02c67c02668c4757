package dev.thaw.internal.flush;

import dev.thaw.internal.context.Entry;
import dev.thaw.internal.state.BasicProperty;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The versions that a transaction has raised. A rollback puts the old ones back, since a version that the database
 * never got could later match another transaction's and let a merge overwrite its work.
 */
final class VersionLog {
    private final List<Raised> raised = new ArrayList<>(0);

    private record Raised(
            Object entity, BasicProperty version, @Nullable Object from) {}

    void advance(Entry entry, BasicProperty version, @Nullable Object stored) {
        raised.add(new Raised(entry.entity(), version, entry.version()));
        version.set(entry.entity(), version.type().fromStored(stored));
    }

    void undo() {
        for (int i = raised.size() - 1; i >= 0; i--) {
            Raised last = raised.get(i);
            last.version.set(last.entity, last.version.type().fromStored(last.from));
        }
        forget();
    }

    void forget() {
        raised.clear();
    }
}
