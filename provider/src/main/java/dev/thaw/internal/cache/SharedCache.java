package dev.thaw.internal.cache;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.jdbc.Counters;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.Cache;
import jakarta.persistence.PersistenceException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The shared cache of a factory. It is empty and stays so unless the unit has cacheable entities. */
public final class SharedCache implements Cache {
    private final RuntimeModel model;
    private final Counters counters;
    private final Map<EntityMapping, Region> regions = new HashMap<>();
    private final AtomicLong clock = new AtomicLong();

    public SharedCache(RuntimeModel model, Settings settings, ClassLoader loader, Counters counters) {
        this.model = model;
        this.counters = counters;
        Set<EntityMapping> roots = new LinkedHashSet<>();
        for (EntityMapping entity : model.mappings().entities()) {
            if (entity.cacheable()) {
                roots.add(entity.root());
            }
        }
        if (roots.isEmpty() || !settings.getBoolean(Settings.CACHE_ENABLED, true)) {
            return;
        }
        Function<List<String>, RowStore> stores = hasJCache() ? JCacheStore.source(settings, loader) : null;
        if (stores == null) {
            LoggerFactory.getLogger(SharedCache.class)
                    .warn(
                            "The unit asks for a shared cache, but no JCache provider is on the class path. Every read goes to the database");
            return;
        }
        for (EntityMapping root : roots) {
            regions.put(root, new Region(stores.apply(namesOf(root, settings)), clock));
        }
    }

    /** Hibernate's name for the region, and then the class's own. */
    private static List<String> namesOf(EntityMapping root, Settings settings) {
        String region = root.hierarchy().cacheRegion();
        String prefix = settings.get(Settings.CACHE_REGION_PREFIX);
        String className = root.type().getName();
        return List.of((prefix == null ? "" : prefix + ".") + (region.isEmpty() ? className : region), className);
    }

    private static boolean hasJCache() {
        try {
            Class.forName("javax.cache.Caching", false, SharedCache.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    public boolean isOn() {
        return !regions.isEmpty();
    }

    RuntimeModel model() {
        return model;
    }

    @Nullable
    Region regionOf(EntityMapping entity) {
        return regions.isEmpty() ? null : regions.get(entity.root());
    }

    Counters counters() {
        return counters;
    }

    long now() {
        return clock.get();
    }

    /** The row under a key in the hierarchy of {@code entity}, of whichever class. */
    @Nullable
    EntityRow get(EntityMapping entity, Object key) {
        Region region = regionOf(entity);
        CachedRow cached = region == null ? null : region.store().get(key);
        if (cached == null) {
            return null;
        }
        return new EntityRow(
                model.entity(requireNonNull(model.mappings().find(cached.entityName()))),
                key,
                cached.values().clone());
    }

    @Override
    public boolean contains(Class<?> type, Object id) {
        for (EntityMapping entity : cachedUnder(type)) {
            Object key = model.entity(entity).identity().keyOfId(id, false);
            EntityRow row = key == null ? null : get(entity, key);
            if (row != null && type.isAssignableFrom(row.model().type())) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void evict(Class<?> type, Object id) {
        for (EntityMapping entity : cachedUnder(type)) {
            Object key = model.entity(entity).identity().keyOfId(id, false);
            if (key != null) {
                requireNonNull(regionOf(entity)).evict(key);
            }
        }
    }

    @Override
    public void evict(Class<?> type) {
        for (EntityMapping entity : cachedUnder(type)) {
            requireNonNull(regionOf(entity)).evict(null);
        }
    }

    @Override
    public void evictAll() {
        evict(Object.class);
    }

    /** The roots of the cached hierarchies that hold instances of a class. */
    private Set<EntityMapping> cachedUnder(Class<?> type) {
        Set<EntityMapping> roots = new LinkedHashSet<>();
        for (EntityMapping entity : model.mappings().entities()) {
            if (type.isAssignableFrom(entity.type()) && regionOf(entity) != null) {
                roots.add(entity.root());
            }
        }
        return roots;
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        if (!type.isInstance(this)) {
            throw new PersistenceException("The cache cannot be unwrapped to " + type.getName());
        }
        return type.cast(this);
    }

    public void close() {
        for (Region region : regions.values()) {
            region.store().close();
        }
    }
}
