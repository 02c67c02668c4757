package dev.thaw.internal.graph;

import dev.thaw.internal.metamodel.ThawMetamodel;
import jakarta.persistence.AttributeNode;
import jakarta.persistence.Graph;
import jakarta.persistence.Subgraph;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The attribute nodes of one managed type: all that an entity graph and a subgraph share. */
abstract class ManagedGraph<T> implements Graph<T> {
    final ThawMetamodel metamodel;
    final ManagedType<T> type;
    private final Map<String, GraphNode<?>> nodes = new LinkedHashMap<>();
    private final Set<String> suppressed = new HashSet<>();
    private boolean frozen;

    ManagedGraph(ThawMetamodel metamodel, ManagedType<T> type) {
        this.metamodel = metamodel;
        this.type = type;
    }

    @Override
    public <Y> AttributeNode<Y> addAttributeNode(String attributeName) {
        return add(attributeName);
    }

    @Override
    public <Y> AttributeNode<Y> addAttributeNode(Attribute<? super T, Y> attribute) {
        return add(attribute.getName());
    }

    @Override
    public void addAttributeNodes(String... attributeNames) {
        requireMutable();
        for (String name : attributeNames) {
            add(name);
        }
    }

    @Override
    @SafeVarargs
    public final void addAttributeNodes(Attribute<? super T, ?>... attributes) {
        requireMutable();
        for (Attribute<? super T, ?> attribute : attributes) {
            add(attribute.getName());
        }
    }

    @Override
    public boolean hasAttributeNode(String attributeName) {
        return nodes.containsKey(type.getAttribute(attributeName).getName());
    }

    @Override
    public boolean hasAttributeNode(Attribute<? super T, ?> attribute) {
        return nodes.containsKey(attribute.getName());
    }

    @Override
    @SuppressWarnings("unchecked") // A node holds no value of its type argument.
    public <Y> AttributeNode<Y> getAttributeNode(String attributeName) {
        GraphNode<?> node = nodes.get(type.getAttribute(attributeName).getName());
        if (node == null) {
            throw new NoSuchElementException("The graph of " + type + " has no node for '" + attributeName + "'");
        }
        return (AttributeNode<Y>) node;
    }

    @Override
    public <Y> AttributeNode<Y> getAttributeNode(Attribute<? super T, Y> attribute) {
        return getAttributeNode(attribute.getName());
    }

    @Override
    public List<AttributeNode<?>> getAttributeNodes() {
        return new ArrayList<>(nodes.values());
    }

    @Override
    public void removeAttributeNode(String attributeName) {
        requireMutable();
        nodes.remove(attributeName);
        if (ThawMetamodel.findAttribute(type, attributeName) != null) {
            suppressed.add(attributeName);
        }
    }

    @Override
    public void removeAttributeNode(Attribute<? super T, ?> attribute) {
        removeAttributeNode(attribute.getName());
    }

    @Override
    public void removeAttributeNodes(Attribute.PersistentAttributeType nodeTypes) {
        requireMutable();
        for (Attribute<?, ?> attribute : type.getAttributes()) {
            if (attribute.getPersistentAttributeType() == nodeTypes) {
                removeAttributeNode(attribute.getName());
            }
        }
    }

    @Override
    public <X> Subgraph<X> addSubgraph(String attributeName) {
        return subgraph(attributeName, null, false);
    }

    @Override
    public <X> Subgraph<X> addSubgraph(String attributeName, Class<X> subtype) {
        return subgraph(attributeName, subtype, false);
    }

    @Override
    public <X> Subgraph<X> addSubgraph(Attribute<? super T, X> attribute) {
        return subgraph(attribute.getName(), null, false);
    }

    @Override
    @SuppressWarnings("removal")
    public <X> Subgraph<? extends X> addSubgraph(Attribute<? super T, X> attribute, Class<? extends X> subtype) {
        return subgraph(attribute.getName(), subtype, false);
    }

    @Override
    public <Y> Subgraph<Y> addTreatedSubgraph(Attribute<? super T, ? super Y> attribute, Class<Y> subtype) {
        return subgraph(attribute.getName(), subtype, false);
    }

    @Override
    public <X> Subgraph<X> addElementSubgraph(String attributeName) {
        return elementSubgraph(attributeName, null);
    }

    @Override
    public <X> Subgraph<X> addElementSubgraph(String attributeName, Class<X> subtype) {
        return elementSubgraph(attributeName, subtype);
    }

    @Override
    public <E> Subgraph<E> addElementSubgraph(PluralAttribute<? super T, ?, E> attribute) {
        return elementSubgraph(attribute.getName(), null);
    }

    @Override
    public <E> Subgraph<E> addTreatedElementSubgraph(
            PluralAttribute<? super T, ?, ? super E> attribute, Class<E> subtype) {
        return elementSubgraph(attribute.getName(), subtype);
    }

    @Override
    public <X> Subgraph<X> addKeySubgraph(String attributeName) {
        return subgraph(attributeName, null, true);
    }

    @Override
    public <X> Subgraph<X> addKeySubgraph(String attributeName, Class<X> subtype) {
        return subgraph(attributeName, subtype, true);
    }

    @Override
    @SuppressWarnings("removal")
    public <X> Subgraph<X> addKeySubgraph(Attribute<? super T, X> attribute) {
        return subgraph(attribute.getName(), null, true);
    }

    @Override
    @SuppressWarnings("removal")
    public <X> Subgraph<? extends X> addKeySubgraph(Attribute<? super T, X> attribute, Class<? extends X> subtype) {
        return subgraph(attribute.getName(), subtype, true);
    }

    @Override
    public <K> Subgraph<K> addMapKeySubgraph(MapAttribute<? super T, K, ?> attribute) {
        return subgraph(attribute.getName(), null, true);
    }

    @Override
    public <K> Subgraph<K> addTreatedMapKeySubgraph(MapAttribute<? super T, ? super K, ?> attribute, Class<K> subtype) {
        return subgraph(attribute.getName(), subtype, true);
    }

    Class<T> javaType() {
        return type.getJavaType();
    }

    Collection<GraphNode<?>> nodes() {
        return nodes.values();
    }

    /** The attributes whose nodes were removed: a load graph leaves them unloaded even if they are eager. */
    Set<String> suppressed() {
        return suppressed;
    }

    /** Gets or adds the subgraph for an attribute's values or keys, of their declared class unless one is given. */
    <X> Subgraph<X> subgraph(String name, @Nullable Class<X> subtype, boolean key) {
        requireMutable();
        Attribute<?, ?> attribute = type.getAttribute(name);
        Type<?> target = ThawMetamodel.valueType(attribute);
        if (key) {
            if (!(attribute instanceof MapAttribute<?, ?, ?> map)) {
                throw new IllegalArgumentException(attribute + " is not a map, so it has no key subgraph");
            }
            target = map.getKeyType();
        }
        if (!(target instanceof ManagedType<?> managed)) {
            throw new IllegalArgumentException(
                    attribute + " can have no subgraph: " + target + " is neither an entity nor an embeddable");
        }
        ManagedType<?> described = subtype == null ? managed : narrow(managed, subtype);
        GraphNode<?> node = add(name);
        return subgraphIn(key ? node.keys : node.values, described);
    }

    @SuppressWarnings("unchecked") // The caller names the class, or the API leaves it unchecked.
    <X> Subgraph<X> subgraphIn(Map<Class<?>, NestedGraph<?>> subgraphs, ManagedType<?> described) {
        return (Subgraph<X>)
                subgraphs.computeIfAbsent(described.getJavaType(), key -> new NestedGraph<>(metamodel, described));
    }

    ManagedType<?> narrow(ManagedType<?> declared, Class<?> subtype) {
        if (subtype == declared.getJavaType()) {
            return declared;
        }
        ManagedType<?> narrowed = metamodel.managedType(subtype);
        if (!declared.getJavaType().isAssignableFrom(subtype)) {
            throw new IllegalArgumentException(narrowed + " is not a subclass of " + declared);
        }
        return narrowed;
    }

    void copyNodesTo(ManagedGraph<T> copy) {
        for (GraphNode<?> node : nodes.values()) {
            GraphNode<?> twin = copy.add(node.getAttributeName());
            node.values.forEach((subtype, graph) -> twin.values.put(subtype, graph.copy()));
            node.keys.forEach((subtype, graph) -> twin.keys.put(subtype, graph.copy()));
        }
        copy.suppressed.addAll(suppressed);
    }

    void freeze() {
        frozen = true;
        for (GraphNode<?> node : nodes.values()) {
            node.values.values().forEach(ManagedGraph::freeze);
            node.keys.values().forEach(ManagedGraph::freeze);
        }
    }

    void requireMutable() {
        if (frozen) {
            throw new IllegalStateException(
                    "A named entity graph cannot be changed; createEntityGraph(name) gives a copy that can");
        }
    }

    private <X> Subgraph<X> elementSubgraph(String name, @Nullable Class<X> subtype) {
        requireMutable();
        Attribute<?, ?> attribute = type.getAttribute(name);
        if (!attribute.isCollection()) {
            throw new IllegalArgumentException(attribute + " is not a collection, so it has no element subgraph");
        }
        return subgraph(name, subtype, false);
    }

    @SuppressWarnings("unchecked") // A node holds no value of its type argument.
    private <Y> GraphNode<Y> add(String name) {
        requireMutable();
        Attribute<?, ?> attribute = type.getAttribute(name);
        suppressed.remove(name);
        return (GraphNode<Y>) nodes.computeIfAbsent(name, key -> new GraphNode<>(attribute));
    }

    @Override
    public String toString() {
        return type + nodes.keySet().toString();
    }
}
