package dev.thaw.internal.lifecycle;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.collection.LazyContainer;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.ReferenceProperty;
import jakarta.persistence.CascadeType;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Finds the entities that an operation passes on to. */
final class Cascades {
    private Cascades() {}

    /** The entities referred to, then those in collections that are loaded or were added to. Nothing is loaded. */
    static List<Object> loadedTargets(EntityModel model, Object given, CascadeType operation) {
        if (!model.cascades(operation) || Proxies.isUnloaded(given)) {
            return List.of();
        }
        Object entity = Proxies.plain(given);
        List<Object> targets = new ArrayList<>();
        for (ReferenceProperty reference : model.layout().references()) {
            Object target = reference.cascades(operation) ? reference.get(entity) : null;
            if (target != null) {
                targets.add(target);
            }
        }
        for (CollectionProperty collection : model.layout().collections()) {
            for (ReferenceProperty reference : collection.layout().references()) {
                if (reference.cascades(operation)) {
                    Object container = collection.get(entity);
                    collection.forEachTarget(
                            (container instanceof LazyContainer<?> lazy && !lazy.isLoaded())
                                    ? lazy.queued()
                                    : container,
                            reference,
                            targets::add);
                }
            }
        }
        return targets;
    }

    /** Puts entities on a stack so that they come off in the order given. */
    static void push(List<Object> entities, Deque<Object> stack) {
        for (int i = entities.size() - 1; i >= 0; i--) {
            stack.push(entities.get(i));
        }
    }

    /** The managed entities that an operation reaches from one, that one first. */
    static List<Entry> reach(Entry root, CascadeType operation, EntityContext context) {
        List<Entry> reached = new ArrayList<>(List.of(root));
        int walk = context.newWalk();
        root.visit(walk);
        for (int i = 0; i < reached.size(); i++) {
            Entry from = reached.get(i);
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
