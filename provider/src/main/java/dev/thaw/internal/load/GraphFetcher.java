package dev.thaw.internal.load;

import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.state.BasicProperty;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EmbeddedProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.LoadStates;
import dev.thaw.internal.state.Property;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Loads what a fetch plan names, a level at a time, with one select for each association of a level. */
final class GraphFetcher {
    private final Loader loader;
    private final LoadOptions options;
    private final Deque<Level> levels = new ArrayDeque<>();

    /** Entities, or embeddables that {@code embedded} describes, and what to load from them. */
    private record Level(Collection<?> owners, @Nullable EmbeddedProperty embedded, FetchPlan plan) {}

    GraphFetcher(Loader loader, LoadOptions options) {
        this.loader = loader;
        this.options = options;
    }

    void fetch(Collection<?> entities, FetchPlan plan) {
        levels.add(new Level(entities, null, plan));
        while (!levels.isEmpty()) {
            Level level = levels.remove();
            Set<String> names = new LinkedHashSet<>(level.plan.attributes().keySet());
            names.addAll(level.plan.keys().keySet());
            for (String name : names) {
                valuesOf(level, name).forEach((property, values) -> {
                    loader.initialize(values, options);
                    descend(
                            property,
                            values,
                            level.plan.attributes().get(name),
                            level.plan.keys().get(name));
                });
            }
        }
    }

    private Map<Property, List<Object>> valuesOf(Level level, String name) {
        Map<Property, List<Object>> values = new LinkedHashMap<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Object owner : level.owners) {
            Property property = owner == null || !seen.add(owner) ? null : propertyOf(owner, level.embedded, name);
            Object value = property == null || property instanceof BasicProperty
                    ? null
                    : property.accessor().get(owner);
            if (value != null) {
                values.computeIfAbsent(property, key -> new ArrayList<>()).add(value);
            }
        }
        return values;
    }

    private @Nullable Property propertyOf(Object owner, @Nullable EmbeddedProperty embedded, String name) {
        if (embedded != null) {
            return embedded.at(name);
        }
        EntityModel model = loader.model().modelOf(owner);
        return model == null || Proxies.isUnloaded(owner) ? null : model.property(name);
    }

    private void descend(
            Property property, List<Object> values, @Nullable FetchPlan plan, @Nullable FetchPlan keyPlan) {
        if (!(property instanceof CollectionProperty collection)) {
            add(values, property, plan);
            return;
        }
        List<@Nullable Object> elements = new ArrayList<>();
        List<@Nullable Object> keys = new ArrayList<>();
        for (Object container : values) {
            if (LoadStates.isLoaded(container) && (keyPlan != null || (plan != null && !plan.isEmpty()))) {
                Collections.addAll(elements, CollectionProperty.elementsOf(container));
                Collections.addAll(keys, CollectionProperty.keysOf(container));
            }
        }
        add(elements, collection.element(), plan);
        if (keyPlan != null) {
            loader.initialize(keys, options);
            add(keys, collection.index(), keyPlan);
        }
    }

    private void add(Collection<?> owners, @Nullable Property property, @Nullable FetchPlan plan) {
        if (plan != null && !plan.isEmpty()) {
            levels.add(new Level(owners, property instanceof EmbeddedProperty embedded ? embedded : null, plan));
        }
    }
}
