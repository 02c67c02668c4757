package dev.thaw.internal.lifecycle;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.state.Association;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Finds the entities that an operation passes on to. */
final class Cascades {
    private Cascades() {}

    /** What an association of a plain instance holds, as far as it is loaded or was added to. Nothing is loaded. */
    static List<Object> loadedTargets(Association association, Object entity) {
        Object value = association.attribute().get(entity);
        CollectionProperty collection = association.collection();
        if (value == null || collection == null) {
            return value == null ? List.of() : List.of(value);
        }
        List<Object> targets = new ArrayList<>();
        collection.forEachTarget(
                (value instanceof LazyContainer<?> lazy && !lazy.isLoaded()) ? lazy.everQueued() : value,
                association.reference(),
                targets::add);
        return targets;
    }

    /** The loaded targets of all the associations that cascade an operation. */
    static List<Object> loadedTargets(EntityModel model, Object entity, CascadeType operation) {
        if (!model.cascades(operation) || Proxies.isUnloaded(entity)) {
            return List.of();
        }
        List<Object> targets = new ArrayList<>();
        for (Association association : model.associations()) {
            if (association.cascades(operation)) {
                targets.addAll(loadedTargets(association, Proxies.plain(entity)));
            }
        }
        return targets;
    }

    /** Puts steps on a stack so that they come off in the order given. */
    static <T> void push(List<? extends T> steps, Deque<T> stack) {
        for (int i = steps.size() - 1; i >= 0; i--) {
            stack.push(steps.get(i));
        }
    }

    /** The managed entities that an operation reaches from one, that one first. */
    static List<Entry> reach(Entry root, CascadeType operation, EntityContext context) {
        List<Entry> reached = new ArrayList<>(List.of(root));
        int walk = context.newWalk();
        root.visit(walk);
        for (int i = 0; i < reached.size(); i++) {
            Entry from = reached.get(i);
            if (from.status() == Status.HOLLOW) {
                continue;
            }
            for (Object target : loadedTargets(from.model(), from.entity(), operation)) {
                Entry entry = context.entryOf(from.model().runtime().requireModelOf(target), target);
                if (entry != null && entry.visit(walk)) {
                    reached.add(entry);
                }
            }
        }
        return reached;
    }
}
