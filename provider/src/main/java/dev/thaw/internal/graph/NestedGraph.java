package dev.thaw.internal.graph;

import dev.thaw.internal.metamodel.ThawMetamodel;
import jakarta.persistence.Subgraph;
import jakarta.persistence.metamodel.ManagedType;

/** The part of a graph that describes an attribute's values, a map's keys or a subclass of the root. */
final class NestedGraph<T> extends ManagedGraph<T> implements Subgraph<T> {
    NestedGraph(ThawMetamodel metamodel, ManagedType<T> type) {
        super(metamodel, type);
    }

    @Override
    public Class<T> getClassType() {
        return javaType();
    }

    NestedGraph<T> copy() {
        NestedGraph<T> copy = new NestedGraph<>(metamodel, type);
        copyNodesTo(copy);
        return copy;
    }
}
