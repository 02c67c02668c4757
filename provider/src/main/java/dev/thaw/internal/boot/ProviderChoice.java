package dev.thaw.internal.boot;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.source.ClassNames;
import jakarta.persistence.spi.PersistenceProvider;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Decides whether a unit is Thaw's to run. */
final class ProviderChoice {
    private static final String THAW = "dev.thaw.ThawPersistenceProvider";

    private ProviderChoice() {}

    /** The caller's map overrides the provider that the unit names. */
    static boolean isOurs(String unitName, @Nullable String named, Map<?, ?> overrides, ClassLoader loader) {
        String provider = requested(overrides, named);
        if (!accepts(provider, loader)) {
            return false;
        }
        if (provider != null && !provider.equals(THAW)) {
            LoggerFactory.getLogger("dev.thaw.boot")
                    .info(
                            "Thaw runs the persistence unit '{}': it names {}, which is not on the class path",
                            unitName,
                            provider);
        }
        return true;
    }

    /** Whether the caller's map alone rules Thaw out, so that no file need be read. */
    static boolean isRuledOut(Map<?, ?> overrides, ClassLoader loader) {
        return !accepts(requested(overrides, null), loader);
    }

    private static boolean accepts(@Nullable String provider, ClassLoader loader) {
        if (provider == null || provider.equals(THAW)) {
            return true;
        }
        boolean hibernate = provider.equals("org.hibernate.jpa.HibernatePersistenceProvider")
                || provider.equals("org.hibernate.ejb.HibernatePersistence");
        return hibernate && ClassNames.find("org.hibernate.jpa.HibernatePersistenceProvider", loader) == null;
    }

    private static @Nullable String requested(Map<?, ?> overrides, @Nullable String named) {
        Settings settings = Settings.of(overrides);
        if (settings.value(Settings.PROVIDER) instanceof PersistenceProvider instance) {
            return instance.getClass().getName();
        }
        String provider = settings.get(Settings.PROVIDER);
        return provider != null ? provider : named == null || named.isBlank() ? null : named.strip();
    }
}
