package dev.thaw.internal.state;

import static java.util.Objects.requireNonNull;

import dev.thaw.EntityProxy;
import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Value;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The run-time form of a unit's mapping. Each entity's is made on first use, so unused ones cost no start-up time. */
public final class RuntimeModel {
    private final Mappings mappings;
    private final Function<Class<?>, Object> listenerSource;
    private final Map<EntityMapping, Integer> groups = new HashMap<>();
    private final Map<Class<?>, EntityModel> models = new ConcurrentHashMap<>();
    private final Map<Class<?>, Object> listeners = new ConcurrentHashMap<>();
    private volatile IdentityHashMap<Value, ValueLayout> values = new IdentityHashMap<>();

    public RuntimeModel(Mappings mappings, Function<Class<?>, Object> listenerSource) {
        this.mappings = mappings;
        this.listenerSource = listenerSource;
        for (EntityMapping entity : mappings.entities()) {
            if (entity.parent() == null) {
                groups.put(entity, groups.size());
            }
        }
    }

    public Mappings mappings() {
        return mappings;
    }

    /** The number that an entity's hierarchy has in the unit, counting from zero. */
    public int groupOf(EntityMapping entity) {
        return requireNonNull(groups.get(entity.root()));
    }

    /** Throws {@code IllegalArgumentException} unless the class is an entity. */
    public EntityModel entity(Class<?> type) {
        EntityModel model = models.get(type);
        if (model != null) {
            return model;
        }
        EntityMapping mapping = mappings.entity(EntityProxy.class.isAssignableFrom(type) ? type.getSuperclass() : type);
        if (mapping.type() != type) {
            model = entity(mapping);
        } else {
            EntityMapping parent = mapping.parent();
            model = new EntityModel(this, mapping, parent == null ? null : entity(parent), groupOf(mapping));
        }
        EntityModel earlier = models.putIfAbsent(type, model);
        return earlier == null ? model : earlier;
    }

    public EntityModel entity(EntityMapping mapping) {
        return entity(mapping.type());
    }

    /** Null unless the object is an entity or a proxy of one. */
    public @Nullable EntityModel modelOf(Object instance) {
        EntityModel model = models.get(Proxies.entityClass(instance));
        if (model != null) {
            return model;
        }
        EntityMapping mapping = mappingOf(instance);
        return mapping == null ? null : entity(mapping);
    }

    /** Throws {@code IllegalArgumentException} unless the object is an entity or a proxy of one. */
    public EntityModel requireModelOf(@Nullable Object instance) {
        if (instance == null) {
            throw new IllegalArgumentException("The entity must not be null");
        }
        return entity(Proxies.entityClass(instance));
    }

    public @Nullable EntityMapping mappingOf(Object instance) {
        return mappings.find(Proxies.entityClass(instance));
    }

    public @Nullable Object idOf(Object entity) {
        return requireModelOf(entity).identity().idOf(entity);
    }

    /** The stored values of an entity's id in the order of its columns; all null if it has no id. */
    public @Nullable Object[] idColumnValues(EntityMapping mapping, @Nullable Object entity) {
        Identity identity = entity(mapping).identity();
        Object key = entity == null ? null : identity.keyOf(entity);
        Object[] stored = new Object[identity.slots().length];
        for (int i = 0; key != null && i < stored.length; i++) {
            stored[i] = Keys.value(key, i);
        }
        return stored;
    }

    /** The stored values of a basic, embedded or to-one value, in the order of its columns. */
    public @Nullable Object[] columnValues(Value value, @Nullable Object object) {
        return value instanceof BasicValue basic
                ? new Object[] {basic.type().toStored(object)}
                : layoutOf(value).columnValues(object);
    }

    /** The layout of a value of the mapping when it stands alone. */
    public ValueLayout layoutOf(Value value) {
        ValueLayout layout = values.get(value);
        if (layout == null) {
            String description =
                    value instanceof EmbeddedValue embedded ? embedded.type().getSimpleName() : "the parameter";
            layout = new ValueLayout(value, description, this);
            // Copied on write: reads take no lock, and an entry lost in a race is only made again.
            IdentityHashMap<Value, ValueLayout> more = new IdentityHashMap<>(values);
            more.put(value, layout);
            values = more;
        }
        return layout;
    }

    Object listener(Class<?> type) {
        Object listener = listeners.get(type);
        if (listener == null) {
            // Not inside the map's lock: making a bean may run any code, this unit's included.
            Object made = listenerSource.apply(type);
            listener = Objects.requireNonNullElse(listeners.putIfAbsent(type, made), made);
        }
        return listener;
    }
}
