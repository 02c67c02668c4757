package dev.thaw.internal.graph;

import jakarta.persistence.AttributeNode;
import jakarta.persistence.Subgraph;
import jakarta.persistence.metamodel.Attribute;
import java.util.LinkedHashMap;
import java.util.Map;

/** One attribute of a graph, with a subgraph for each class of its values and keys. */
final class GraphNode<T> implements AttributeNode<T> {
    final Attribute<?, ?> attribute;
    final Map<Class<?>, NestedGraph<?>> values = new LinkedHashMap<>();
    final Map<Class<?>, NestedGraph<?>> keys = new LinkedHashMap<>();

    GraphNode(Attribute<?, ?> attribute) {
        this.attribute = attribute;
    }

    @Override
    public String getAttributeName() {
        return attribute.getName();
    }

    @Override
    @SuppressWarnings("rawtypes") // As the API declares it.
    public Map<Class, Subgraph> getSubgraphs() {
        return new LinkedHashMap<>(values);
    }

    @Override
    @SuppressWarnings("rawtypes") // As the API declares it.
    public Map<Class, Subgraph> getKeySubgraphs() {
        return new LinkedHashMap<>(keys);
    }

    @Override
    public String toString() {
        return getAttributeName();
    }
}
