package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.Entry;
import dev.thaw.internal.lifecycle.RolledBackVersions;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The versions that a transaction has raised. */
final class VersionLog {
    private final List<Raised> raised = new ArrayList<>(0);

    private record Raised(
            Object entity, @Nullable Object from, @Nullable Object to) {}

    /** To be called while the entry still has its old snapshot. */
    void add(Entry entry, @Nullable Object stored) {
        raised.add(new Raised(entry.entity(), entry.version(), stored));
    }

    void rolledBack(RolledBackVersions versions) {
        IdentityHashMap<Object, Raised> first = new IdentityHashMap<>();
        for (Raised step : raised) {
            first.putIfAbsent(step.entity, step);
            versions.add(step.entity, requireNonNull(first.get(step.entity)).from, step.to);
        }
    }

    void forget() {
        raised.clear();
    }
}
