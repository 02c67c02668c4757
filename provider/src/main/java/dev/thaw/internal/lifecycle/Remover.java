package dev.thaw.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.ReferenceProperty;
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

    /** On the stack of a walk, the point at which all that must go before this entry has been queued. */
    private record Queue(Entry entry) {}

    public Remover(RuntimeModel runtime, EntityContext context, Loader loader) {
        this.runtime = runtime;
        this.context = context;
        this.loader = loader;
    }

    public void remove(Object entity) {
        Deque<Object> stack = new ArrayDeque<>();
        Set<Object> unmanaged = Collections.newSetFromMap(new IdentityHashMap<>(2));
        List<Entry> marked = new ArrayList<>();
        try {
            visit(entity, stack, unmanaged, marked);
            context.cascading(() -> {
                while (!stack.isEmpty()) {
                    Object next = stack.pop();
                    if (next instanceof Queue queue) {
                        context.removals().add(queue.entry);
                    } else {
                        visit(next, stack, unmanaged, marked);
                    }
                }
            });
        } catch (RuntimeException e) {
            // Half a cascade would leave entities that count as removed and are never deleted.
            marked.forEach(entry -> entry.setStatus(Status.STORED));
            throw e;
        }
    }

    private void visit(Object entity, Deque<Object> stack, Set<Object> unmanaged, List<Entry> marked) {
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
        LoadStates.load(entity);
        model.callbacks().run(Callback.Event.PRE_REMOVE, entry.entity());
        List<Object> before = new ArrayList<>();
        List<Object> after = new ArrayList<>();
        collectTargets(entry, before, after);
        Cascades.push(after, stack);
        if (entry.status() == Status.NEW) {
            context.markDeleted(entry);
        } else if (entry.status() == Status.STORED) {
            entry.setStatus(Status.REMOVED);
            marked.add(entry);
            stack.push(new Queue(entry));
        }
        Cascades.push(before, stack);
    }

    private void requireNew(EntityModel model, Object entity) {
        Standing standing = Standing.of(model, entity);
        Object key = model.identity().keyOf(entity);
        if (standing == Standing.DETACHED
                || (standing == Standing.UNKNOWN
                        && (context.get(model, requireNonNull(key)) != null
                                || loader.peek(model.root(), key) != null))) {
            throw new IllegalArgumentException("Cannot remove " + model.describe(key)
                    + ": it is detached. Remove the instance that find or merge returns");
        }
    }

    /** Rows that point at this one go before it, and those that it points at after it. */
    private void collectTargets(Entry entry, List<Object> before, List<Object> after) {
        EntityModel model = entry.model();
        if (!model.cascades(CascadeType.REMOVE)) {
            return;
        }
        for (ReferenceProperty reference : model.layout().references()) {
            Object target = reference.cascades(CascadeType.REMOVE) ? reference.get(entry.entity()) : null;
            if (target != null) {
                (reference.mapping().owning() ? after : before).add(target);
            }
        }
        for (CollectionProperty collection : model.layout().collections()) {
            for (ReferenceProperty reference : collection.layout().references()) {
                if (reference.cascades(CascadeType.REMOVE)) {
                    collection.forEachTarget(collection.get(entry.entity()), reference, before::add);
                }
            }
        }
        for (Orphans.Orphan orphan : Orphans.of(entry, context)) {
            if (!Orphans.isAdopted(orphan, context)) {
                before.add(orphan.entry().entity());
            }
        }
    }
}
