package dev.thaw.internal.boot;

import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.persistence.spi.PersistenceProviderResolverHolder;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The three ways to describe a unit. Those that may be meant for another provider give null if they are. */
public final class Units {
    private Units() {}

    public static @Nullable Bootstrap named(
            @Nullable String name, @Nullable Map<?, ?> properties, PersistenceProvider asked) {
        Map<?, ?> overrides = withDefaults(properties);
        ClassLoader loader = applicationLoader();
        if (ProviderChoice.isRuledOut(overrides, loader)) {
            return null;
        }
        PersistenceXmlFiles files = new PersistenceXmlFiles(loader);
        PersistenceXmlFiles.Found found = files.find(name);
        if (found == null) {
            // Null would leave the user with "No Persistence provider", which is not the cause.
            if (isLastToBeAsked(asked)) {
                throw new PersistenceException(files.whyNotFound(name));
            }
            return null;
        }
        if (!ProviderChoice.isOurs(
                found.unit().requiredAttribute("name"), found.unit().childText("provider"), overrides, loader)) {
            return null;
        }
        return new Bootstrap(UnitDescription.of(found, loader), overrides);
    }

    public static @Nullable Bootstrap configured(PersistenceConfiguration configuration) {
        ClassLoader loader = applicationLoader();
        if (!ProviderChoice.isOurs(
                configuration.name(), configuration.provider(), configuration.properties(), loader)) {
            return null;
        }
        return new Bootstrap(UnitDescription.of(configuration, loader), Map.of());
    }

    public static Bootstrap ofContainer(PersistenceUnitInfo info, @Nullable Map<?, ?> properties) {
        return new Bootstrap(UnitDescription.of(info, applicationLoader()), withDefaults(properties));
    }

    @SuppressWarnings("ReferenceEquality") // a provider that the application made itself is not one of the resolver's
    private static boolean isLastToBeAsked(PersistenceProvider asked) {
        List<PersistenceProvider> providers = PersistenceProviderResolverHolder.getPersistenceProviderResolver()
                .getPersistenceProviders();
        return !providers.isEmpty() && providers.get(providers.size() - 1) == asked;
    }

    /** The defaults of a {@code Properties} object are not among its entries. */
    private static Map<?, ?> withDefaults(@Nullable Map<?, ?> map) {
        if (!(map instanceof Properties properties)) {
            return map == null ? Map.of() : map;
        }
        Map<Object, Object> all = new LinkedHashMap<>(properties);
        for (String key : properties.stringPropertyNames()) {
            all.putIfAbsent(key, properties.getProperty(key));
        }
        return all;
    }

    private static ClassLoader applicationLoader() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return loader != null ? loader : Units.class.getClassLoader();
    }
}
