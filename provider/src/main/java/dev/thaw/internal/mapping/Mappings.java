package dev.thaw.internal.mapping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The whole mapping of a persistence unit. */
public final class Mappings {
    private final List<EntityMapping> entities;
    private final List<TableDefinition> tables;
    private final List<Generation> generators;
    private final Declarations declarations;
    private final Map<Class<?>, EntityMapping> byClass = new HashMap<>();
    private final Map<String, EntityMapping> byName = new HashMap<>();
    private final Map<EntityMapping, List<EntityMapping>> descendants = new HashMap<>();

    /** Parents come before their subclasses in {@code entities}. */
    public Mappings(
            List<EntityMapping> entities,
            List<TableDefinition> tables,
            List<Generation> generators,
            Declarations declarations) {
        this.entities = List.copyOf(entities);
        this.tables = List.copyOf(tables);
        this.generators = List.copyOf(generators);
        this.declarations = declarations;
        for (EntityMapping entity : entities) {
            byClass.put(entity.type(), entity);
            byName.put(entity.name(), entity);
            for (EntityMapping above = entity.parent(); above != null; above = above.parent()) {
                descendants.computeIfAbsent(above, key -> new ArrayList<>()).add(entity);
            }
        }
        descendants.replaceAll((entity, below) -> List.copyOf(below));
    }

    public List<EntityMapping> entities() {
        return entities;
    }

    public List<TableDefinition> tables() {
        return tables;
    }

    /** The distinct sequences and counters that the schema needs. */
    public List<Generation> generators() {
        return generators;
    }

    public Declarations declarations() {
        return declarations;
    }

    public @Nullable EntityMapping find(Class<?> type) {
        return byClass.get(type);
    }

    public @Nullable EntityMapping find(String entityName) {
        return byName.get(entityName);
    }

    public EntityMapping entity(Class<?> type) {
        EntityMapping entity = byClass.get(type);
        if (entity == null) {
            throw new IllegalArgumentException(type.getName() + " is not an entity of this persistence unit");
        }
        return entity;
    }

    public EntityMapping target(ToOne reference) {
        return entity(reference.target());
    }

    /** All entities below this one, at any depth, parents first. */
    public List<EntityMapping> descendants(EntityMapping entity) {
        return descendants.getOrDefault(entity, List.of());
    }
}
