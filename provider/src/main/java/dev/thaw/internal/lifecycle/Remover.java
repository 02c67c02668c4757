package dev.thaw.internal.lifecycle;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.CascadeType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Marks entities for deletion. */
public final class Remover {
    private final RuntimeModel runtime;
    private final EntityContext context;
    private final Loader loader;
    private final Persister persister;
    private final List<Spared> spared = new ArrayList<>(0);

    /** A cascade cannot remove an entity in the middle of its own persist, so these wait for the end of that. */
    private final List<Entry> reachedWhileArriving = new ArrayList<>(0);

    /** On the stack of a walk, the point at which all that must go before this entry has been queued. */
    private record Queue(Entry entry) {}

    /** On the stack of a walk, the targets of an association, or else its orphans. */
    private record Follow(Entry owner, Association association, boolean toOrphans) {}

    /** An entity that outlived its removed owner, because it had moved to another. */
    private record Spared(Entry entity, Entry owner, Association association) {}

    public Remover(RuntimeModel runtime, EntityContext context, Loader loader, Persister persister) {
        this.persister = persister;
        this.runtime = runtime;
        this.context = context;
        this.loader = loader;
    }

    public void remove(Object entity) {
        new Walk().run(entity);
    }

    /** Runs the callbacks that come before a removal, and removes nothing. */
    void rehearse(Object entity) {
        int waiting = reachedWhileArriving.size();
        Walk walk = new Walk();
        walk.run(entity);
        walk.undo();
        reachedWhileArriving.subList(waiting, reachedWhileArriving.size()).clear();
    }

    /** Removes the new entities that a cascade has reached while they were being persisted. */
    void removeArrived() {
        while (!reachedWhileArriving.isEmpty()) {
            Entry entry = reachedWhileArriving.remove(0);
            if (entry.status().isFlushed()) {
                remove(entry.visible());
            }
        }
    }

    /** Removes those that were spared since the last flush, and that their new owner has let go of too. */
    void removeAbandoned(Orphans orphans) {
        List<Spared> due = List.copyOf(spared);
        spared.clear();
        for (Spared one : due) {
            if (one.owner.status().isRemoved()
                    && one.entity.status().isManaged()
                    && orphans.isAbandoned(one.entity, one.owner, one.association)) {
                remove(one.entity.visible());
            }
        }
    }

    private final class Walk {
        private final Deque<Object> stack = new ArrayDeque<>();
        private final Set<Object> unmanaged = Collections.newSetFromMap(new IdentityHashMap<>(2));
        private final List<Entry> marked = new ArrayList<>();
        private final Orphans orphans = new Orphans(context);

        void run(Object entity) {
            try {
                visit(entity);
                context.cascading(this::drain);
            } catch (RuntimeException e) {
                // Half a cascade would leave entities that count as removed and are never deleted.
                undo();
                throw e;
            }
        }

        void undo() {
            for (Entry entry : marked) {
                if (entry.status() == Status.REMOVED || entry.status() == Status.WITHDRAWN) {
                    entry.setStatus(entry.status() == Status.WITHDRAWN ? Status.NEW : Status.STORED);
                }
            }
        }

        private void drain() {
            while (!stack.isEmpty()) {
                Object next = stack.pop();
                if (next instanceof Queue queue) {
                    context.remove(queue.entry);
                } else if (next instanceof Follow follow) {
                    Cascades.push(targetsOf(follow), stack);
                } else {
                    visit(next);
                }
            }
        }

        private void visit(Object entity) {
            EntityModel model = runtime.requireModelOf(entity);
            Entry entry = context.entryOf(model, entity);
            if (entry == null) {
                requireNew(model, entity);
                if (unmanaged.add(entity)) {
                    Cascades.push(Cascades.loadedTargets(model, entity, CascadeType.REMOVE), stack);
                }
                return;
            }
            if (entry.status().isRemoved()) {
                return;
            }
            if (entry.status() == Status.ARRIVING && !marked.isEmpty()) {
                reachedWhileArriving.add(entry);
                return;
            }
            LoadStates.load(entry.visible());
            entry.model().callbacks().run(Callback.Event.PRE_REMOVE, entry.entity());
            if (!entry.status().isFlushed()) {
                return;
            }
            if (entry.status() == Status.NEW && entry.model().deleteLeavesRow()) {
                persister.insert(entry);
            }
            entry.setStatus(entry.status() == Status.NEW ? Status.WITHDRAWN : Status.REMOVED);
            marked.add(entry);
            // Rows that point at this one go before it, and those that it points at after it.
            pushAssociations(entry, true);
            stack.push(new Queue(entry));
            pushAssociations(entry, false);
        }

        private void pushAssociations(Entry entry, boolean after) {
            List<Association> associations =
                    entry.model().cascades(CascadeType.REMOVE) ? entry.model().associations() : List.of();
            for (int i = associations.size() - 1; i >= 0; i--) {
                Association association = associations.get(i);
                if (association.removesOrphans() && !after) {
                    stack.push(new Follow(entry, association, true));
                }
                if (association.cascades(CascadeType.REMOVE) && association.isForeignKeyOfEntity() == after) {
                    stack.push(new Follow(entry, association, false));
                }
            }
        }

        private List<Object> targetsOf(Follow follow) {
            if (follow.toOrphans) {
                List<Object> abandoned = new ArrayList<>(0);
                for (Entry orphan : orphans.of(follow.owner, follow.association)) {
                    if (orphans.isAbandoned(orphan, follow.owner, follow.association)) {
                        abandoned.add(orphan.visible());
                        continue;
                    }
                    spared.add(new Spared(orphan, follow.owner, follow.association));
                    // Hibernate removes it now, and the flush persists it again through its new owner.
                    if (follow.association.cascades(CascadeType.PERSIST)
                            && orphans.holderOf(orphan, follow.association) != null) {
                        rehearse(orphan.visible());
                    }
                }
                return abandoned;
            }
            if (follow.association.collection() != null) {
                LoadStates.load(follow.association.attribute().get(follow.owner.entity()));
            }
            return Cascades.loadedTargets(follow.association, follow.owner.entity());
        }

        private void requireNew(EntityModel model, Object entity) {
            BasicProperty version = model.version();
            boolean newByVersion = version != null
                    && Standing.of(model, entity) == Standing.UNKNOWN
                    && model.unsaved().provesNew(version.get(Proxies.plain(entity)));
            if (!newByVersion && Standing.isDetached(model, entity, context, loader)) {
                throw new IllegalArgumentException(
                        "Cannot remove " + model.describe(model.identity().keyOf(entity))
                                + ": it is detached. Remove the instance that find or merge returns");
            }
        }
    }
}
