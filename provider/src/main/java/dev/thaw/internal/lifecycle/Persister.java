package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.DetachedEntityException;
import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.CascadeType;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes entities managed. A new entity is admitted, then what its own row refers to, then its insert is queued with the
 * state that it has at that point, and last comes what refers to it.
 */
public final class Persister {
    private final RuntimeModel runtime;
    private final EntityContext context;
    private final Loader loader;
    private final EarlyWrites writes;
    private final Admission admission;
    private final IdentityQueue identities;

    /** The writes that do not wait for a flush. Neither does anything without a transaction. */
    public interface EarlyWrites {
        /** Inserts entities whose id the database picks, after those that were persisted before them. */
        void insertUpTo(List<Entry> identities);

        void flush();

        boolean hasTransaction();
    }

    public Persister(
            RuntimeModel runtime,
            EntityContext context,
            Loader loader,
            Function<BasicProperty, Object> generator,
            EarlyWrites writes) {
        this.writes = writes;
        this.runtime = runtime;
        this.context = context;
        this.loader = loader;
        this.identities = new IdentityQueue(context, this::insertIdentities);
        this.admission = new Admission(runtime, context, generator, identities, writes::hasTransaction);
    }

    public void persist(Object entity) {
        if (!context.removals().isEmpty()) {
            flushIfIdIsLeaving(entity);
        }
        new Walk(Mode.PERSIST, context.newWalk(), null).run(entity);
        identities.insertAll();
    }

    /** An entity that takes the id of a removed one flushes first, as in Hibernate. */
    void flushIfIdIsLeaving(Object entity) {
        EntityModel model = runtime.requireModelOf(entity);
        Object key = model.identity().generated().isEmpty() ? Standing.keyOf(model, entity) : null;
        Entry holder = key == null ? null : context.get(model, key);
        if (holder != null && holder.status().isRemoved() && holder != context.entryOf(model, entity)) {
            writes.flush();
        }
    }

    /** Makes the copy of a merged entity managed. It cascades only to what its row cannot do without. */
    void persistCopy(Object copy) {
        new Walk(Mode.COPY, context.newWalk(), null).run(copy);
    }

    /** Starts the cascades of a flush, which show each association with orphan removal to {@code orphans} in turn. */
    Walk walkForFlush(BiConsumer<Entry, Association> orphans) {
        return new Walk(Mode.FLUSH, context.newWalk(), orphans);
    }

    /** Cascades from a managed entity along the associations that it writes, as after a callback has changed them. */
    public void cascadeWritten(Entry entry) {
        for (Association association : entry.model().associations()) {
            CollectionProperty collection = association.collection();
            boolean written = collection == null
                    ? association.isForeignKeyOfEntity()
                    : !collection.mapping().isInverse() || collection.index() != null;
            if (written && association.cascades(CascadeType.PERSIST)) {
                for (Object target : Cascades.loadedTargets(association, entry.entity())) {
                    EntityModel model = runtime.requireModelOf(target);
                    if (context.entryOf(model, target) == null
                            && !Standing.isDetached(model, target, context, loader)) {
                        persist(target);
                    }
                }
            }
        }
    }

    private void insertIdentities(List<Entry> entries) {
        writes.insertUpTo(entries);
        admission.deriveKeys();
    }

    /** Inserts a new entity now, if there is a transaction. */
    void insert(Entry entry) {
        insertIdentities(List.of(entry));
    }

    IdentityQueue identities() {
        return identities;
    }

    /** The entity's key, once no other instance holds it. */
    public void claimKey(Entry entry) {
        admission.claimKey(entry);
    }

    /** Copies ids into the id that is derived from them. Returns false if one of them is not known yet. */
    public boolean deriveId(Entry entry) {
        return admission.deriveId(entry.model(), entry.entity());
    }

    private enum Mode {
        PERSIST,
        COPY,
        FLUSH
    }

    /** Queues the insert of an entity. */
    private record Queue(Entry entry) {}

    /** Cascades along one association; if {@code managedOnly}, it passes over detached entities. */
    private record Follow(Entry owner, Association association, boolean managedOnly) {}

    private record FindOrphans(Entry owner, Association association) {}

    /** One pass over a graph. Its stack holds entities to visit, and the steps above. */
    final class Walk {
        private final Mode mode;
        private final int number;
        private final @Nullable BiConsumer<Entry, Association> orphans;
        private final Deque<Object> stack = new ArrayDeque<>(4);
        private @Nullable Set<Object> awaitingParent;
        private @Nullable Set<Entry> returned;

        private Walk(Mode mode, int number, @Nullable BiConsumer<Entry, Association> orphans) {
            this.mode = mode;
            this.number = number;
            this.orphans = orphans;
        }

        private void run(Object entity) {
            visit(entity, mode == Mode.COPY);
            if (stack.size() == 1 && stack.peek() instanceof Queue) {
                drain();
            } else if (!stack.isEmpty()) {
                context.cascading(this::drain);
            }
            admission.deriveKeys();
        }

        /** Cascades from a managed entity, also if the walk has been there. As on Hibernate, it may come back to it. */
        void from(Entry entry) {
            follow(entry, false, true);
            drain();
            admission.deriveKeys();
        }

        private void drain() {
            try {
                while (!stack.isEmpty()) {
                    Object step = stack.pop();
                    if (step instanceof Queue queue) {
                        admission.queueInsert(queue.entry);
                    } else if (step instanceof Follow follow) {
                        pushTargets(follow);
                    } else if (step instanceof FindOrphans find) {
                        requireNonNull(orphans).accept(find.owner, find.association);
                    } else {
                        visit(step, false);
                    }
                }
            } finally {
                // After a failure, an entity whose insert was never queued must not count as managed.
                while (!stack.isEmpty()) {
                    if (stack.pop() instanceof Queue queue) {
                        context.detach(queue.entry);
                    }
                }
            }
        }

        private void pushTargets(Follow follow) {
            List<Object> targets = Cascades.loadedTargets(follow.association, follow.owner.entity());
            for (int i = targets.size() - 1; i >= 0; i--) {
                Object target = targets.get(i);
                if (!follow.managedOnly || isManagedOrGone(target)) {
                    stack.push(target);
                }
            }
        }

        /** With an assigned id and no version, a detached entity whose row has been deleted is new again. */
        private boolean isManagedOrGone(Object target) {
            EntityModel model = runtime.requireModelOf(target);
            return context.entryOf(model, target) != null
                    || (model.version() == null && !Standing.isDetached(model, target, context, loader));
        }

        private void visit(Object given, boolean isCopy) {
            EntityModel model = runtime.requireModelOf(given);
            Entry entry = context.entryOf(model, given);
            if (entry == null || entry.status() == Status.DELETED) {
                if (entry == null && !isCopy) {
                    requireNew(model, given);
                }
                Object entity = Proxies.plain(given);
                if (isCopy || !defersToParent(model, entity)) {
                    admit(admission.admit(model, entity, entry));
                }
                return;
            }
            boolean restored = entry.status().isRemoved();
            if (restored) {
                admission.restore(entry);
            }
            boolean first = entry.visit(number);
            if ((first || (restored && isFirstReturn(entry))) && entry.status().isFlushed() && mode != Mode.COPY) {
                // A return only restores what went with it. Its orphans have had their callbacks on the first visit.
                follow(entry, true, first);
            }
        }

        /** The removal of an orphan may cascade to what leads back to it, and the two could take turns for ever. */
        private boolean isFirstReturn(Entry entry) {
            if (returned == null) {
                returned = new HashSet<>();
            }
            return returned.add(entry);
        }

        private void requireNew(EntityModel model, Object entity) {
            boolean detached = model.identity().generated().isEmpty()
                    ? Standing.of(model, entity) == Standing.DETACHED
                    : Standing.isDetached(model, entity, context, loader);
            if (detached) {
                throw new DetachedEntityException(
                        "Cannot persist " + model.describe(model.identity().keyOf(entity))
                                + ": it is detached, or its generated id was set by hand. Use merge, or refer to it with getReference");
            }
        }

        /** A new entity that gives this one its whole id is persisted first, with or without a cascade. */
        private boolean defersToParent(EntityModel model, Object entity) {
            for (ReferenceProperty source : model.idSources()) {
                Object parent = "".equals(source.mapping().mapsId()) ? source.get(entity) : null;
                EntityModel parentModel = parent == null ? null : runtime.requireModelOf(parent);
                if (parent != null
                        && context.entryOf(requireNonNull(parentModel), parent) == null
                        && (source.cascades(CascadeType.PERSIST)
                                || !Standing.isDetached(parentModel, parent, context, loader))) {
                    if (awaitingParent == null) {
                        awaitingParent = Collections.newSetFromMap(new IdentityHashMap<>());
                    }
                    if (awaitingParent.add(entity)) {
                        stack.push(entity);
                        stack.push(parent);
                        return true;
                    }
                }
            }
            return false;
        }

        private void admit(Entry entry) {
            entry.visit(number);
            List<Association> associations =
                    entry.model().cascades(CascadeType.PERSIST) ? entry.model().associations() : List.of();
            for (int i = associations.size() - 1; i >= 0 && mode != Mode.COPY; i--) {
                Association association = associations.get(i);
                if (association.cascades(CascadeType.PERSIST) && !association.isForeignKeyOfEntity()) {
                    stack.push(new Follow(entry, association, false));
                }
            }
            stack.push(new Queue(entry));
            for (int i = associations.size() - 1; i >= 0; i--) {
                Association association = associations.get(i);
                if (association.cascades(CascadeType.PERSIST)
                        && association.isForeignKeyOfEntity()
                        && (mode != Mode.COPY || isRequiredAndNotMerged(association))) {
                    stack.push(new Follow(entry, association, false));
                }
            }
        }

        private static boolean isRequiredAndNotMerged(Association association) {
            return !association.reference().mapping().optional() && !association.cascades(CascadeType.MERGE);
        }

        /** If {@code keysFirst}, what its row refers to comes before the rest, as for a new entity. */
        private void follow(Entry entry, boolean keysFirst, boolean findsOrphans) {
            EntityModel model = entry.model();
            if (!model.cascades(CascadeType.PERSIST) && !(mode == Mode.FLUSH && model.removesOrphans())) {
                return;
            }
            // What a stored entity still holds as it was read is no fault, even if it has been detached since.
            boolean managedOnly =
                    mode == Mode.FLUSH && entry.status() == Status.STORED && !entry.associationsMayHaveChanged();
            List<Association> associations = model.associations();
            for (int pass = 0; pass < 2; pass++) {
                for (int i = associations.size() - 1; i >= 0; i--) {
                    Association association = associations.get(i);
                    if ((keysFirst && association.isForeignKeyOfEntity()) == (pass == 1)) {
                        push(entry, association, managedOnly, findsOrphans);
                    }
                }
            }
        }

        private void push(Entry entry, Association association, boolean managedOnly, boolean findsOrphans) {
            if (mode == Mode.FLUSH && findsOrphans && association.removesOrphans() && !managedOnly) {
                stack.push(new FindOrphans(entry, association));
            }
            if (association.cascades(CascadeType.PERSIST)) {
                stack.push(new Follow(entry, association, managedOnly));
            }
        }
    }
}
