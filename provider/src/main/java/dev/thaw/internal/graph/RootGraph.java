package dev.thaw.internal.graph;

import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.metamodel.ThawMetamodel;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.Subgraph;
import jakarta.persistence.metamodel.ManagedType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An entity graph. */
final class RootGraph<T> extends ManagedGraph<T> implements EntityGraph<T> {
    private final @Nullable String name;
    private final Map<Class<?>, NestedGraph<?>> subclasses = new LinkedHashMap<>();

    RootGraph(ThawMetamodel metamodel, ManagedType<T> type, @Nullable String name) {
        super(metamodel, type);
        this.name = name;
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    @Override
    public <S extends T> Subgraph<S> addTreatedSubgraph(Class<S> subclass) {
        return subclass(subclass);
    }

    @Override
    @SuppressWarnings("removal")
    public <S> Subgraph<? extends S> addSubclassSubgraph(Class<? extends S> subclass) {
        return subclass(subclass);
    }

    <S> Subgraph<S> subclass(Class<S> subclass) {
        requireMutable();
        return subgraphIn(subclasses, narrow(type, subclass));
    }

    RootGraph<T> copy(@Nullable String copyName) {
        RootGraph<T> copy = new RootGraph<>(metamodel, type, copyName);
        copyNodesTo(copy);
        subclasses.forEach((subclass, graph) -> copy.subclasses.put(subclass, graph.copy()));
        return copy;
    }

    @Override
    void freeze() {
        super.freeze();
        subclasses.values().forEach(ManagedGraph::freeze);
    }

    FetchPlan plan(boolean exclusive) {
        List<ManagedGraph<?>> graphs = new ArrayList<>(subclasses.values());
        graphs.add(this);
        return FetchPlanner.plan(graphs, exclusive);
    }
}
