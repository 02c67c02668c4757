package dev.thaw.internal.lifecycle;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.CascadeType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Copies a merged graph to its counterparts, depth first. A new entity is persisted once what its row refers to is
 * merged, and so before its collections are filled. One that has a row takes its new state after all that it holds.
 */
final class GraphCopier {
    private final RuntimeModel runtime;
    private final EntityContext context;
    private final Persister persister;
    private final StateCopier state;
    private final CollectionCopier collections;
    private final List<Copy> copies = new ArrayList<>();
    private final Set<Object> uncopied = Collections.newSetFromMap(new IdentityHashMap<>(4));
    private final List<Runnable> putOff = new ArrayList<>(0);

    private record Copy(EntityModel model, Object source, Object target) {}

    GraphCopier(RuntimeModel runtime, EntityContext context, Persister persister, StateCopier state) {
        this.runtime = runtime;
        this.context = context;
        this.persister = persister;
        this.state = state;
        this.collections = new CollectionCopier(state);
    }

    /** What a merge passes on to along some associations: by a cascade, or to a new entity that an id comes from. */
    static List<Object> targets(EntityModel model, Object entity, Predicate<Association> wanted) {
        List<Object> targets = new ArrayList<>(0);
        for (Association association : model.associations()) {
            if (wanted.test(association)
                    && (association.cascades(CascadeType.MERGE) || leadsToNewParent(association, entity))) {
                targets.addAll(Cascades.loadedTargets(association, entity));
            }
        }
        return targets;
    }

    private static boolean leadsToNewParent(Association association, Object entity) {
        ReferenceProperty reference = association.reference();
        Object parent = "".equals(reference.mapping().mapsId()) ? reference.get(entity) : null;
        return parent != null
                && Standing.of(reference.target().runtime().requireModelOf(parent), parent) == Standing.NEW;
    }

    /** The {@code created} counterparts are not managed yet. */
    void copy(Object root, Map<Object, Object> counterparts, Set<Object> created) {
        List<Runnable> steps = plan(root, counterparts, created);
        copies.forEach(copy -> state.noteReferences(copy.model, copy.source));
        state.loadReferences();
        if (copies.size() == 1) {
            steps.forEach(Runnable::run);
        } else {
            context.cascading(() -> steps.forEach(Runnable::run));
        }
        putOff.forEach(Runnable::run);
        persister.identities().insertAll();
        collections.rehash();
    }

    /** A set needs the hash codes of its elements, so a collection waits for those that are still to get their state. */
    private void copyCollections(EntityModel model, Object source, Object target) {
        Entry entry = model.layout().collections().length == 0 ? null : context.entryOf(model, target);
        if (entry == null) {
            return;
        }
        for (CollectionProperty collection : model.layout().collections()) {
            Runnable copy = () -> {
                if (entry.status().isFlushed()) {
                    collections.copy(collection, source, entry);
                }
            };
            if (holdsUncopied(collection, source)) {
                putOff.add(copy);
            } else {
                copy.run();
            }
        }
    }

    private boolean holdsUncopied(CollectionProperty collection, Object source) {
        Object container = uncopied.isEmpty() ? null : collection.get(source);
        List<Object> targets = new ArrayList<>();
        for (ReferenceProperty reference : collection.layout().references()) {
            collection.forEachTarget(
                    container instanceof LazyContainer<?> lazy && !lazy.isLoaded() ? lazy.queued() : container,
                    reference,
                    targets::add);
        }
        return targets.stream().anyMatch(target -> uncopied.contains(Proxies.plain(target)));
    }

    private List<Runnable> plan(Object root, Map<Object, Object> counterparts, Set<Object> created) {
        List<Runnable> steps = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<Object> toPersist = Collections.newSetFromMap(new IdentityHashMap<>());
        toPersist.addAll(created);
        Deque<Object> stack = new ArrayDeque<>(List.of(root));
        while (!stack.isEmpty()) {
            Object next = stack.pop();
            if (next instanceof Step step) {
                steps.add(step.work);
                continue;
            }
            Object source = Proxies.plain(next);
            Object counterpart = counterparts.get(source);
            if (counterpart == null || Proxies.isUnloaded(source) || !seen.add(source)) {
                continue;
            }
            EntityModel model = runtime.requireModelOf(source);
            Object target = Proxies.plain(counterpart);
            copies.add(new Copy(model, source, target));
            uncopied.add(source);
            stack.push(new Step(() -> {
                uncopied.remove(source);
                copyCollections(model, source, target);
            }));
            if (toPersist.remove(target)) {
                stack.push(new Step(() -> state.copyInverseReferences(model, source, target)));
                Cascades.push(targets(model, source, association -> !association.isForeignKeyOfEntity()), stack);
                stack.push(new Step(() -> {
                    state.copyRow(model, source, target);
                    persister.persistCopy(target);
                    uncopied.remove(source);
                }));
                Cascades.push(targets(model, source, Association::isForeignKeyOfEntity), stack);
            } else {
                // A second copy of a new entity agrees with the first, and must not undo what its callbacks did.
                if (!created.contains(target)) {
                    stack.push(new Step(
                            source == target
                                    ? () -> state.repoint(model, target)
                                    : () -> state.copyState(model, source, target)));
                }
                Cascades.push(targets(model, source, association -> true), stack);
            }
        }
        return steps;
    }

    /** Sets work on the stack apart from the entities, which may be {@code Runnable} themselves. */
    private record Step(Runnable work) {}
}
