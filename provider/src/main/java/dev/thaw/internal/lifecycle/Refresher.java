package dev.thaw.internal.lifecycle;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.load.LoadOptions;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.load.RowLock;
import dev.thaw.internal.state.CollectionProperty;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Overwrites entities with their rows. */
public final class Refresher {
    private final EntityContext context;
    private final Loader loader;
    private final LoadOptions options;

    /** What arrives after this was read by this very call, and is fresh. */
    private final int arrivals;

    private Refresher(EntityContext context, Loader loader, LoadOptions options) {
        this.context = context;
        this.loader = loader;
        this.options = options;
        this.arrivals = context.arrivals();
    }

    /** The lock, if any, is for the first entity alone. */
    public static void refresh(
            Entry root, EntityContext context, Loader loader, LoadOptions options, @Nullable RowLock lock) {
        new Refresher(context, loader, options).run(root, lock);
    }

    private void run(Entry root, @Nullable RowLock lock) {
        // Found beforehand: a refresh replaces the collections that lead to them.
        List<Entry> reached = Cascades.reach(root, CascadeType.REFRESH, context);
        if (root.status() == Status.NEW || !refresh(root, lock)) {
            throw new EntityNotFoundException("Cannot refresh " + root + ": it has no row"
                    + (root.status() == Status.NEW ? " yet. Flush first" : ""));
        }
        List<Entry> refreshed = new ArrayList<>(List.of(root));
        refreshStale(reached, refreshed);
        for (int i = 0; i < refreshed.size(); i++) {
            Entry entry = refreshed.get(i);
            if (entry.model().cascades(CascadeType.REFRESH)) {
                // Only loading a collection tells which of the managed entities are its elements.
                loader.fetch(
                        List.of(entry.entity()), Cascades.loadedAlong(entry.model(), CascadeType.REFRESH), options);
                refreshStale(managedTargets(entry), refreshed);
            }
        }
    }

    private List<Entry> managedTargets(Entry owner) {
        List<Entry> targets = new ArrayList<>();
        for (Object target : Cascades.loadedTargets(owner.model(), owner.entity(), CascadeType.REFRESH)) {
            Entry entry = context.entryOf(owner.model().runtime().requireModelOf(target), target);
            if (entry != null) {
                targets.add(entry);
            }
        }
        return targets;
    }

    private void refreshStale(List<Entry> entries, List<Entry> refreshed) {
        for (Entry entry : entries) {
            if (entry.status() == Status.STORED && !entry.arrivedAfter(arrivals)) {
                if (refresh(entry, null)) {
                    refreshed.add(entry);
                } else {
                    context.detach(entry);
                }
            }
        }
    }

    private boolean refresh(Entry entry, @Nullable RowLock lock) {
        List<CollectionState> unloaded = new ArrayList<>(0);
        if (entry.status() == Status.STORED) {
            for (CollectionProperty collection : entry.layout().collections()) {
                if (entry.collection(collection).isUntouched()) {
                    unloaded.add(entry.collection(collection));
                }
            }
        }
        if (!loader.refresh(entry, options, lock)) {
            return false;
        }
        for (CollectionState earlier : unloaded) {
            entry.collection(earlier.property()).keepContainerOf(earlier);
        }
        return true;
    }
}
