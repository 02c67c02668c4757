package dev.thaw.internal.metamodel;

import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Value;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Metamodel;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import jakarta.persistence.metamodel.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The metamodel of one unit. Creating it costs nothing: its types are built when the first one is asked for. */
public final class ThawMetamodel implements Metamodel {
    private final Mappings mappings;
    private volatile @Nullable ManagedModels models;

    public ThawMetamodel(Mappings mappings) {
        this.mappings = mappings;
    }

    public Mappings mappings() {
        return mappings;
    }

    @Override
    public EntityType<?> entity(String entityName) {
        EntityMapping entity = mappings.find(entityName);
        if (entity == null) {
            throw new IllegalArgumentException("This persistence unit has no entity named " + entityName);
        }
        return entity(entity.type());
    }

    @Override
    public <X> EntityType<X> entity(Class<X> type) {
        if (models().find(type) instanceof EntityType<X> entity) {
            return entity;
        }
        throw isNot(type, "an entity");
    }

    @Override
    public <X> ManagedType<X> managedType(Class<X> type) {
        ManagedType<X> managed = models().find(type);
        if (managed == null) {
            throw isNot(type, "a managed type");
        }
        return managed;
    }

    @Override
    public <X> EmbeddableType<X> embeddable(Class<X> type) {
        if (models().find(type) instanceof EmbeddableType<X> embeddable) {
            return embeddable;
        }
        throw isNot(type, "an embeddable");
    }

    @Override
    public Set<ManagedType<?>> getManagedTypes() {
        return new LinkedHashSet<>(models().all());
    }

    @Override
    public Set<EntityType<?>> getEntities() {
        Set<EntityType<?>> entities = new LinkedHashSet<>();
        for (ManagedType<?> type : models().all()) {
            if (type instanceof EntityType<?> entity) {
                entities.add(entity);
            }
        }
        return entities;
    }

    @Override
    public Set<EmbeddableType<?>> getEmbeddables() {
        Set<EmbeddableType<?>> embeddables = new LinkedHashSet<>();
        for (ManagedType<?> type : models().all()) {
            if (type instanceof EmbeddableType<?> embeddable) {
                embeddables.add(embeddable);
            }
        }
        return embeddables;
    }

    /** The entities below an entity type, at any depth. Other types have none. */
    public List<EntityType<?>> subtypes(ManagedType<?> type) {
        EntityMapping entity = mappings.find(type.getJavaType());
        List<EntityType<?>> subtypes = new ArrayList<>();
        if (entity != null) {
            for (EntityMapping descendant : mappings.descendants(entity)) {
                subtypes.add(entity(descendant.type()));
            }
        }
        return subtypes;
    }

    /** Like {@link ManagedType#getAttribute} on a type of this metamodel, but null for an unknown name. */
    public static @Nullable Attribute<?, ?> findAttribute(ManagedType<?> type, String name) {
        return ((ManagedModel<?>) type).find(name);
    }

    /** The type of a singular attribute, or of the elements of a plural one. */
    public static Type<?> valueType(Attribute<?, ?> attribute) {
        return attribute instanceof PluralAttribute<?, ?, ?> plural
                ? plural.getElementType()
                : ((SingularAttribute<?, ?>) attribute).getType();
    }

    /** How an attribute of this metamodel is mapped, at the first place where it is used. */
    public static Value mappingOf(Attribute<?, ?> attribute) {
        return ((AttributeModel<?, ?>) attribute).value();
    }

    private ManagedModels models() {
        ManagedModels built = models;
        return built != null ? built : build();
    }

    private synchronized ManagedModels build() {
        ManagedModels built = models;
        if (built == null) {
            built = new ManagedModels(mappings);
            models = built;
        }
        return built;
    }

    private static IllegalArgumentException isNot(@Nullable Class<?> type, String what) {
        return new IllegalArgumentException(
                (type == null ? null : type.getName()) + " is not " + what + " of this persistence unit");
    }
}
