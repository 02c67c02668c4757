package dev.thaw.internal.cache;

import dev.thaw.internal.config.Settings;
import jakarta.persistence.PersistenceException;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import javax.cache.Cache;
import javax.cache.CacheException;
import javax.cache.CacheManager;
import javax.cache.Caching;
import javax.cache.configuration.MutableConfiguration;
import javax.cache.spi.CachingProvider;
import org.jspecify.annotations.Nullable;

/** Keeps rows in a JCache cache. */
final class JCacheStore implements RowStore {
    private static final AtomicLong CREATED = new AtomicLong();

    private final Cache<Object, Object> cache;
    private final String scope;
    private final boolean created;

    /** Several factories may use one cache, over different databases, and must not see each other's rows. */
    private record ScopedKey(String scope, Object key) implements Serializable {}

    private JCacheStore(CacheManager manager, List<String> names) {
        String name = names.get(names.size() - 1);
        Cache<Object, Object> configured = null;
        for (int i = 0; configured == null && i < names.size(); i++) {
            configured = manager.getCache(names.get(i));
        }
        this.created = configured == null;
        this.scope = UUID.randomUUID().toString();
        this.cache = configured != null
                ? configured
                : manager.createCache(
                        "thaw-" + CREATED.incrementAndGet() + "-"
                                + name.replace('.', '-').replace('$', '-'),
                        new MutableConfiguration<>().setStoreByValue(false));
    }

    /** Makes a store in the first cache that has one of some names, or else in a new one. Returns null if there is no JCache provider. */
    static @Nullable Function<List<String>, RowStore> source(Settings settings, ClassLoader loader) {
        try {
            CacheManager manager = settings.value(Settings.CACHE_MANAGER) instanceof CacheManager given
                    ? given
                    : findManager(settings, loader);
            return manager == null ? null : names -> new JCacheStore(manager, names);
        } catch (CacheException | IllegalArgumentException e) {
            throw new PersistenceException(
                    "Cannot start the shared cache: " + e.getMessage() + ". Check " + Settings.CACHE_PROVIDER + " and "
                            + Settings.CACHE_URI,
                    e);
        }
    }

    private static @Nullable CacheManager findManager(Settings settings, ClassLoader loader) {
        String name = settings.get(Settings.CACHE_PROVIDER);
        if (name == null && !Caching.getCachingProviders(loader).iterator().hasNext()) {
            return null;
        }
        CachingProvider provider =
                name == null ? Caching.getCachingProvider(loader) : Caching.getCachingProvider(name, loader);
        String uri = settings.get(Settings.CACHE_URI);
        return provider.getCacheManager(
                uri == null ? provider.getDefaultURI() : URI.create(uri), provider.getDefaultClassLoader());
    }

    @Override
    public @Nullable CachedRow get(Object key) {
        return (CachedRow) cache.get(scoped(key));
    }

    @Override
    public void put(Object key, CachedRow row) {
        cache.put(scoped(key), row);
    }

    @Override
    public void remove(Object key) {
        cache.remove(scoped(key));
    }

    @Override
    public void clear() {
        cache.clear();
    }

    @Override
    public void close() {
        if (created && !cache.isClosed()) {
            cache.getCacheManager().destroyCache(cache.getName());
        }
    }

    private Object scoped(Object key) {
        return created ? key : new ScopedKey(scope, key);
    }
}
