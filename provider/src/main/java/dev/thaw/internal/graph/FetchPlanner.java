package dev.thaw.internal.graph;

import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.Plural;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import dev.thaw.internal.metamodel.ThawMetamodel;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns graphs into fetch plans. Basic attributes are left out, since they are always loaded. */
final class FetchPlanner {
    private FetchPlanner() {}

    /** Merges the graphs that describe one entity or embeddable and its subclasses. */
    static FetchPlan plan(List<ManagedGraph<?>> graphs, boolean exclusive) {
        if (graphs.isEmpty()) {
            // An attribute with no subgraph brings its default fetch graph.
            return FetchPlan.NONE;
        }
        Map<String, List<ManagedGraph<?>>> values = new LinkedHashMap<>();
        Map<String, List<ManagedGraph<?>>> keys = new LinkedHashMap<>();
        Set<String> suppressed = new HashSet<>();
        for (ManagedGraph<?> graph : graphs) {
            suppressed.addAll(graph.suppressed());
            for (GraphNode<?> node : graph.nodes()) {
                if (!(ThawMetamodel.mappingOf(node.attribute) instanceof BasicValue)) {
                    graphsOf(node.getAttributeName(), values).addAll(node.values.values());
                }
                if (!node.keys.isEmpty()) {
                    graphsOf(node.getAttributeName(), keys).addAll(node.keys.values());
                }
            }
        }
        // A load graph that suppresses an eager attribute is a fetch graph of all the other eager ones.
        boolean suppresses = !exclusive && !suppressed.isEmpty();
        if (suppresses) {
            for (Attribute<?, ?> attribute : attributesWithSubclasses(graphs)) {
                if (isEager(ThawMetamodel.mappingOf(attribute)) && !suppressed.contains(attribute.getName())) {
                    values.putIfAbsent(attribute.getName(), List.of());
                }
            }
        }
        return new FetchPlan(plans(values, exclusive), plans(keys, exclusive), exclusive || suppresses);
    }

    private static List<ManagedGraph<?>> graphsOf(String attribute, Map<String, List<ManagedGraph<?>>> graphs) {
        return graphs.computeIfAbsent(attribute, name -> new ArrayList<>());
    }

    private static Map<String, FetchPlan> plans(Map<String, List<ManagedGraph<?>>> graphs, boolean exclusive) {
        Map<String, FetchPlan> plans = new LinkedHashMap<>();
        graphs.forEach((attribute, subgraphs) -> plans.put(attribute, plan(subgraphs, exclusive)));
        return plans;
    }

    private static List<Attribute<?, ?>> attributesWithSubclasses(List<ManagedGraph<?>> graphs) {
        List<Attribute<?, ?>> attributes = new ArrayList<>();
        for (ManagedGraph<?> graph : graphs) {
            attributes.addAll(graph.type.getAttributes());
            for (EntityType<?> subtype : graph.metamodel.subtypes(graph.type)) {
                attributes.addAll(subtype.getAttributes());
            }
        }
        return attributes;
    }

    private static boolean isEager(Value value) {
        return value instanceof EmbeddedValue
                || (value instanceof ToOne reference && !reference.lazy())
                || (value instanceof Plural plural && !plural.lazy());
    }
}
