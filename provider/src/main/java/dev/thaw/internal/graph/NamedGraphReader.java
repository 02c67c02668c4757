package dev.thaw.internal.graph;

import dev.thaw.internal.mapping.Declarations;
import dev.thaw.internal.metamodel.ThawMetamodel;
import jakarta.persistence.Graph;
import jakarta.persistence.NamedAttributeNode;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedSubgraph;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import java.util.HashSet;
import java.util.Set;

/** Builds the graph that a {@link NamedEntityGraph} describes. */
final class NamedGraphReader {
    private final NamedEntityGraph definition;
    private final Set<String> openSubgraphs = new HashSet<>();

    private NamedGraphReader(NamedEntityGraph definition) {
        this.definition = definition;
    }

    static RootGraph<?> read(ThawMetamodel metamodel, Declarations.Declared<NamedEntityGraph> declared) {
        Class<?> owner = declared.owner();
        if (owner == null) {
            throw new IllegalArgumentException("it must be declared on an entity");
        }
        NamedEntityGraph definition = declared.annotation();
        EntityType<?> entity = metamodel.entity(owner);
        RootGraph<?> graph =
                new RootGraph<>(metamodel, entity, definition.name().isEmpty() ? entity.getName() : definition.name());
        if (definition.includeAllAttributes()) {
            for (Attribute<?, ?> attribute : entity.getAttributes()) {
                graph.addAttributeNode(attribute.getName());
            }
        }
        NamedGraphReader reader = new NamedGraphReader(definition);
        reader.addNodes(graph, definition.attributeNodes());
        for (NamedSubgraph subclass : definition.subclassSubgraphs()) {
            reader.addNodes(graph.subclass(subclass.type()), subclass.attributeNodes());
        }
        graph.freeze();
        return graph;
    }

    private void addNodes(Graph<?> graph, NamedAttributeNode[] nodes) {
        for (NamedAttributeNode node : nodes) {
            graph.addAttributeNode(node.value());
            addSubgraphs(graph, node.value(), node.subgraph(), false);
            addSubgraphs(graph, node.value(), node.keySubgraph(), true);
        }
    }

    /** Several subgraphs may share a name, one for each subclass. */
    private void addSubgraphs(Graph<?> graph, String attribute, String name, boolean key) {
        if (name.isEmpty()) {
            return;
        }
        if (!openSubgraphs.add(name)) {
            throw new IllegalArgumentException(
                    "subgraph '" + name + "' contains itself; name a subgraph for each level");
        }
        boolean found = false;
        for (NamedSubgraph subgraph : definition.subgraphs()) {
            if (subgraph.name().equals(name)) {
                found = true;
                Class<?> type = subgraph.type() == void.class ? null : subgraph.type();
                addNodes(((ManagedGraph<?>) graph).subgraph(attribute, type, key), subgraph.attributeNodes());
            }
        }
        if (!found) {
            throw new IllegalArgumentException("it has no subgraph named '" + name + "'");
        }
        openSubgraphs.remove(name);
    }
}
