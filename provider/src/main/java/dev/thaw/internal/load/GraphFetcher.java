package dev.thaw.internal.load;

import dev.thaw.internal.context.CollectionState;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.mapping.CollectionIndex;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EmbeddedProperty;
import dev.thaw.internal.state.Property;
import dev.thaw.internal.state.ReferenceProperty;
import dev.thaw.internal.state.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Loads what fetch plans name, a level at a time, with one select for each association of a level. It walks rows, not
 * entities, as it runs before the load makes any proxy.
 */
final class GraphFetcher {
    private final Loader loader;
    private final Completion completion;
    private final ReferenceResolver references;
    private final LoadOptions options;
    private final boolean readOnlyBeyond;
    private final IdentityHashMap<FetchPlan, Set<Entry>> seen = new IdentityHashMap<>();
    private List<Runnable> next = new ArrayList<>();
    private Reach level;

    /** A row, and whether this load read it. Only then may its references still be open. */
    private record Owner(Row row, boolean isFresh) {}

    GraphFetcher(
            Loader loader,
            Completion completion,
            ReferenceResolver references,
            LoadOptions options,
            boolean readOnlyBeyond) {
        this.loader = loader;
        this.completion = completion;
        this.references = references;
        this.options = options;
        this.readOnlyBeyond = readOnlyBeyond;
        this.level = newLevel();
    }

    void add(Entry root, FetchPlan plan) {
        if (isNews(root, plan)) {
            next.add(() -> visit(root, plan));
        }
    }

    /** Asks for the next level, once all that was asked for before is read. Returns false if there is none. */
    boolean descend() {
        List<Runnable> steps = next;
        next = new ArrayList<>();
        level = newLevel();
        steps.forEach(Runnable::run);
        return !steps.isEmpty();
    }

    /** Its cohort has no members, so nothing is read ahead. */
    private Reach newLevel() {
        return new Reach(new Cohort(loader, options), false, options.readOnly(), readOnlyBeyond);
    }

    private boolean isNews(Entry entry, FetchPlan plan) {
        return !plan.isEmpty()
                && seen.computeIfAbsent(plan, key -> new HashSet<>()).add(entry);
    }

    private void visit(Entry entry, FetchPlan plan) {
        boolean isFresh = completion.unfilled(entry.visible()) != null;
        if (isFresh || entry.status() == Status.STORED) {
            visit(new Owner(entry, isFresh), entry.model()::property, plan);
        }
    }

    private void visit(Owner owner, Function<String, @Nullable Property> properties, FetchPlan plan) {
        plan.attributes()
                .forEach((name, nested) ->
                        fetch(owner, properties.apply(name), nested, plan.keys().get(name)));
        plan.keys().forEach((name, keys) -> {
            if (!plan.attributes().containsKey(name)) {
                fetch(owner, properties.apply(name), FetchPlan.NONE, keys);
            }
        });
    }

    private void fetch(Owner owner, @Nullable Property property, FetchPlan plan, @Nullable FetchPlan keyPlan) {
        if (property instanceof EmbeddedProperty embedded) {
            visit(owner, embedded::at, plan);
        } else if (property instanceof ReferenceProperty reference) {
            completion.arrivals().joins(reference);
            fetchTarget(owner, reference, plan);
        } else if (property instanceof CollectionProperty collection && owner.row instanceof Entry entry) {
            completion.arrivals().joins(collection);
            CollectionState state = entry.collection(collection);
            if (!state.isLoaded() && completion.rowsFor(state) == null && (owner.isFresh || state.isUntouched())) {
                completion.want(state, level);
            }
            if (!plan.isEmpty() || keyPlan != null) {
                FetchPlan forElements = withKeyAttribute(collection, plan, keyPlan);
                next.add(() -> visitElements(state, forElements, keyPlan));
            }
        }
    }

    private void fetchTarget(Owner owner, ReferenceProperty reference, FetchPlan plan) {
        Entry held = targetOf(owner, reference);
        if (held == null && owner.isFresh) {
            references.demand(owner.row, reference, level);
        } else if (held != null && held.status() == Status.HOLLOW && reference.holdsTargetId()) {
            references.demand(held, owner.row.layout(), reference, level);
        }
        if (!plan.isEmpty()) {
            next.add(() -> {
                Entry target = targetOf(owner, reference);
                if (target != null && isNews(target, plan)) {
                    visit(target, plan);
                }
            });
        }
    }

    private @Nullable Entry targetOf(Owner owner, ReferenceProperty reference) {
        Object target = !owner.isFresh && owner.row instanceof Entry entry
                ? reference.get(entry.entity())
                : owner.row.row()[reference.objectSlot()];
        return target == null ? null : completion.entryOf(target);
    }

    private void visitElements(CollectionState state, FetchPlan plan, @Nullable FetchPlan keyPlan) {
        List<@Nullable Object[]> read = completion.rowsFor(state);
        if (read == null && !state.isLoaded()) {
            return;
        }
        CollectionProperty collection = state.property();
        for (Object[] row : read == null ? state.rows() : read) {
            Owner element = new Owner(new ValueRow(collection.layout(), row, null), read != null);
            fetch(element, collection.element(), plan, null);
            if (keyPlan != null) {
                fetch(element, collection.index(), keyPlan, null);
            }
        }
    }

    /** The key of a map may be an attribute of its elements. */
    private static FetchPlan withKeyAttribute(
            CollectionProperty collection, FetchPlan plan, @Nullable FetchPlan keyPlan) {
        if (keyPlan == null
                || !(collection.mapping().index() instanceof CollectionIndex.KeyAttribute key)
                || key.path().size() != 1) {
            return plan;
        }
        Map<String, FetchPlan> attributes = new LinkedHashMap<>(plan.attributes());
        attributes.merge(key.path().get(0).name(), keyPlan, (own, forKey) -> own.isEmpty() ? forKey : own);
        return new FetchPlan(attributes, plan.keys(), plan.exclusive());
    }
}
