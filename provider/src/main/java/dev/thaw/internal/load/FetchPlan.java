package dev.thaw.internal.load;

import java.util.Map;
import java.util.stream.Stream;

/**
 * The associations to load with a result, from an entity graph or from fetch joins that are not joined in SQL.
 *
 * @param attributes by name, each with the plan for its target, elements or embeddable. Names of subclasses count
 * @param keys by the name of a map attribute, the plan for its keys
 * @param exclusive whether eager associations that the plan leaves out stay unloaded, as in a fetch graph
 */
public record FetchPlan(Map<String, FetchPlan> attributes, Map<String, FetchPlan> keys, boolean exclusive) {
    public static final FetchPlan NONE = new FetchPlan(Map.of(), Map.of(), false);

    public boolean isEmpty() {
        return attributes.isEmpty() && keys.isEmpty();
    }

    /** Whether it has an attribute of this name, at any depth. */
    boolean names(String attribute) {
        return attributes.containsKey(attribute)
                || Stream.concat(attributes.values().stream(), keys.values().stream())
                        .anyMatch(nested -> nested.names(attribute));
    }
}
