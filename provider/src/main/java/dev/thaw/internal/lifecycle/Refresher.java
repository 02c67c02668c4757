package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.load.LoadOptions;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.load.RowLock;
import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.CascadeType;
import jakarta.persistence.EntityNotFoundException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Overwrites entities with their rows. */
public final class Refresher {
    private final EntityContext context;
    private final Loader loader;
    private final LoadOptions options;
    private final boolean strict;

    /** What arrives after this was read by this very call, and is fresh. */
    private final int arrivals;

    private final Set<Entry> seen = new HashSet<>();
    private final Set<Entry> metAsElement = new HashSet<>();
    private final Deque<Visit> open = new ArrayDeque<>();

    private record Visit(Entry entry, @Nullable AssociationPath path, boolean isNew) {}

    /** If {@code strict}, it cascades to the end, as the specification says. */
    public Refresher(EntityContext context, Loader loader, LoadOptions options, boolean strict) {
        this.context = context;
        this.loader = loader;
        this.options = options;
        this.strict = strict;
        this.arrivals = context.arrivals();
    }

    /** The lock, if any, is for the first entity alone. */
    public void run(Entry root, @Nullable RowLock lock) {
        // Found beforehand: a refresh replaces the collections that lead to them.
        List<Entry> held = strict ? Cascades.reach(root, CascadeType.REFRESH, context) : List.of();
        if (root.status() == Status.NEW || !refresh(root, lock)) {
            throw new EntityNotFoundException("Cannot refresh " + root + ": it has no row"
                    + (root.status() == Status.NEW ? " yet. Flush first" : ""));
        }
        if (!root.model().cascades(CascadeType.REFRESH)) {
            return;
        }
        seen.add(root);
        open.add(new Visit(root, null, false));
        held.forEach(entry -> visit(entry, null));
        RefreshReach reach = new RefreshReach(root.model());
        while (!open.isEmpty()) {
            Visit owner = open.remove();
            for (Association association : owner.entry.model().associations()) {
                if (association.cascades(CascadeType.REFRESH)
                        && (strict || reach.follows(association, owner.path, owner.isNew))) {
                    follow(owner, association, reach);
                }
            }
        }
    }

    private void load(Visit owner, Association association) {
        Object value = association.attribute().get(owner.entry.entity());
        if (value != null && !LoadStates.isLoaded(value)) {
            loader.initialize(List.of(value), options);
        }
    }

    private void follow(Visit owner, Association association, RefreshReach reach) {
        // Only loading a collection tells which of the managed entities are its elements.
        load(owner, association);
        AssociationPath path = AssociationPath.of(owner.path, association);
        boolean onlyLoads = !strict && RefreshReach.onlyLoads(association, owner.path);
        Set<@Nullable Object> linked = linkedKeys(owner.entry, association.collection());
        for (Object target : Cascades.loadedTargets(association, owner.entry.entity())) {
            Entry entry = context.entryOf(owner.entry.model().runtime().requireModelOf(target), target);
            if (entry == null
                    || (onlyLoads && !entry.arrivedAfter(arrivals))
                    || (linked != null && !linked.contains(entry.key()))) {
                continue;
            }
            if (entry.status() == Status.STORED && seen.contains(entry) && reach.leadsToJoined(path)) {
                // It is fresh already, but the way by which it came first did not lead on to the joined collection.
                open.add(new Visit(entry, path, false));
            } else if (!path.passesCollection() && metAsElement.remove(entry)) {
                // Hibernate joins more to the target of a reference than to an element.
                open.add(new Visit(entry, path, false));
            } else {
                visit(entry, path);
            }
        }
    }

    /** The elements that the database has for a collection that was never flushed. The others keep their pending link. */
    private @Nullable Set<@Nullable Object> linkedKeys(Entry owner, @Nullable CollectionProperty collection) {
        ReferenceProperty element = collection == null ? null : collection.entityElement();
        if (strict
                || collection == null
                || element == null
                || owner.collection(collection).isStored()) {
            return null;
        }
        Set<@Nullable Object> keys = new HashSet<>();
        loader.peek(owner.collection(collection)).forEach(row -> keys.add(element.key(row)));
        return keys;
    }

    private void visit(Entry entry, @Nullable AssociationPath path) {
        if (entry.status() == Status.STORED && seen.add(entry)) {
            boolean isNew = entry.arrivedAfter(arrivals);
            if (isNew || (strict ? refresh(entry, null) : refreshRow(entry))) {
                open.add(new Visit(entry, path, isNew));
                if (path != null && path.passesCollection()) {
                    metAsElement.add(entry);
                }
            } else {
                context.detach(entry);
            }
        }
    }

    /** Hibernate leaves the collections of an entity that a refresh cascades to as they are, edits included. */
    private boolean refreshRow(Entry entry) {
        Object[] before = entry.row();
        if (!loader.refresh(entry, options, null)) {
            return false;
        }
        // Hibernate no longer takes an earlier write for a lock, so a forced increment counts again.
        context.forgetWritten(entry);
        for (CollectionProperty collection : entry.layout().collections()) {
            putBack((CollectionState) requireNonNull(before[collection.slot()]));
        }
        return true;
    }

    private static void putBack(CollectionState earlier) {
        if (earlier.container() != null) {
            earlier.owner().row()[earlier.property().slot()] = earlier;
            earlier.property().set(earlier.owner().entity(), earlier.container());
        }
    }

    private boolean refresh(Entry entry, @Nullable RowLock lock) {
        List<CollectionState> kept = new ArrayList<>(0);
        if (entry.status() == Status.STORED) {
            // Its collections are read anew, so it no longer matters which load filled it first.
            entry.setFilledReadOnly(entry.isReadOnly());
            for (CollectionProperty collection : entry.layout().collections()) {
                CollectionState state = entry.collection(collection);
                // An IDENTITY entity has a row before its collections have, and Hibernate then leaves those alone.
                if (state.isUntouched() || (!state.isStored() && !strict)) {
                    kept.add(state);
                }
            }
        }
        if (!loader.refresh(entry, options, lock)) {
            return false;
        }
        for (CollectionState earlier : kept) {
            if (earlier.isStored()) {
                entry.collection(earlier.property()).keepContainerOf(earlier);
            } else if (earlier.container() != null) {
                earlier.container().setEdited(false);
                putBack(earlier);
            }
        }
        return true;
    }
}
