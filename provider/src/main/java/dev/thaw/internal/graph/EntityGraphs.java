package dev.thaw.internal.graph;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.mapping.Declarations;
import dev.thaw.internal.metamodel.ThawMetamodel;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Creates the entity graphs of one unit and holds the named ones. It is safe to share between threads. */
public final class EntityGraphs {
    private final ThawMetamodel metamodel;
    private final Map<String, RootGraph<?>> named = new ConcurrentHashMap<>();

    /** Reads the unit's named graphs, and throws a PersistenceException that lists the wrong ones. */
    public EntityGraphs(ThawMetamodel metamodel) {
        this.metamodel = metamodel;
        List<String> faults = new ArrayList<>();
        for (Declarations.Declared<NamedEntityGraph> declared :
                metamodel.mappings().declarations().graphs()) {
            try {
                RootGraph<?> graph = NamedGraphReader.read(metamodel, declared);
                if (named.putIfAbsent(requireNonNull(graph.getName()), graph) != null) {
                    throw new IllegalArgumentException("another graph has the same name");
                }
            } catch (IllegalArgumentException fault) {
                faults.add("Entity graph '" + declared.annotation().name() + "' of " + declared.owner() + ": "
                        + fault.getMessage());
            }
        }
        if (!faults.isEmpty()) {
            throw new PersistenceException(String.join("\n", faults));
        }
    }

    /** An empty graph that can be changed. */
    public <T> EntityGraph<T> create(Class<T> rootType) {
        return new RootGraph<>(metamodel, metamodel.entity(rootType), null);
    }

    /** A copy of a named graph that can be changed, or null if there is none of that name. */
    public @Nullable EntityGraph<?> copyOf(@Nullable String name) {
        RootGraph<?> graph = name == null ? null : named.get(name);
        return graph == null ? null : graph.copy(name);
    }

    /** The named graph itself, which cannot be changed. */
    public EntityGraph<?> named(@Nullable String name) {
        RootGraph<?> graph = name == null ? null : named.get(name);
        if (graph == null) {
            throw new IllegalArgumentException("There is no entity graph named '" + name + "'");
        }
        return graph;
    }

    /** Names a copy of {@code graph}, in place of any graph that had the name. */
    public void add(String name, EntityGraph<?> graph) {
        RootGraph<?> copy = own(graph).copy(name);
        copy.freeze();
        named.put(name, copy);
    }

    /** The named graphs of an entity and of its superclasses. */
    @SuppressWarnings("unchecked") // Checked against each root's class.
    public <T> List<EntityGraph<? super T>> applicableTo(Class<T> entityClass) {
        Class<T> entity = metamodel.entity(entityClass).getJavaType();
        List<EntityGraph<? super T>> graphs = new ArrayList<>();
        for (RootGraph<?> graph : named.values()) {
            if (graph.javaType().isAssignableFrom(entity)) {
                graphs.add((EntityGraph<? super T>) graph);
            }
        }
        return graphs;
    }

    /** The named graphs whose root is {@code type} or a subtype of it. */
    @SuppressWarnings("unchecked") // Checked against each root's class.
    public <E> Map<String, EntityGraph<? extends E>> rootedUnder(Class<E> type) {
        Map<String, EntityGraph<? extends E>> graphs = new HashMap<>();
        for (Map.Entry<String, RootGraph<?>> entry : named.entrySet()) {
            if (type.isAssignableFrom(entry.getValue().javaType())) {
                graphs.put(entry.getKey(), (EntityGraph<? extends E>) entry.getValue());
            }
        }
        return graphs;
    }

    /** The graph that the value of a graph hint stands for: a graph, or the name of one. */
    public EntityGraph<?> resolve(@Nullable Object hint) {
        return hint instanceof String name ? named(name) : own(hint);
    }

    public static Class<?> rootType(EntityGraph<?> graph) {
        return own(graph).javaType();
    }

    /** What to load: as a fetch graph if {@code exclusive}, else as a load graph. */
    public static FetchPlan plan(EntityGraph<?> graph, boolean exclusive) {
        return own(graph).plan(exclusive);
    }

    private static RootGraph<?> own(@Nullable Object graph) {
        if (graph instanceof RootGraph<?> root) {
            return root;
        }
        throw new IllegalArgumentException("Expected an entity graph from a Thaw EntityManager, but got "
                + (graph == null ? null : graph.getClass().getName()));
    }
}
