package dev.thaw.internal.lifecycle;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.load.LoadOptions;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.load.RowLock;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityNotFoundException;
import org.jspecify.annotations.Nullable;

/** Overwrites entities with their rows. */
public final class Refresher {
    private Refresher() {}

    /** The lock, if any, is for the first entity alone. */
    public static void refresh(
            Entry root, EntityContext context, Loader loader, LoadOptions options, @Nullable RowLock lock) {
        // Found beforehand: a refresh replaces the collections that lead to them.
        for (Entry entry : Cascades.reach(root, CascadeType.REFRESH, context)) {
            if (entry == root) {
                if (entry.status() == Status.NEW || !loader.refresh(entry, options, lock)) {
                    throw new EntityNotFoundException("Cannot refresh " + entry + ": it has no row"
                            + (entry.status() == Status.NEW ? " yet. Flush first" : ""));
                }
            } else if (entry.status() == Status.STORED && !loader.refresh(entry, options, null)) {
                context.detach(entry);
            }
        }
    }
}
