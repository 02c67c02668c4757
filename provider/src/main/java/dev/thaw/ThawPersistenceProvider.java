package dev.thaw;

import dev.thaw.internal.boot.Bootstrap;
import dev.thaw.internal.boot.Units;
import dev.thaw.internal.state.LoadStates;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.spi.LoadState;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.persistence.spi.PersistenceUnitInfo;
import jakarta.persistence.spi.ProviderUtil;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The Thaw persistence provider. {@code Persistence} finds it on the class path.
 *
 * <p>It runs a unit that names this class or no provider, and one that names Hibernate's while Hibernate is absent.
 */
public final class ThawPersistenceProvider implements PersistenceProvider {
    /** Creates the provider, which holds no state. */
    public ThawPersistenceProvider() {}

    @Override
    public @Nullable EntityManagerFactory createEntityManagerFactory(
            @Nullable String unitName, @Nullable Map<?, ?> properties) {
        Bootstrap unit = Units.named(unitName, properties, this);
        return unit == null ? null : unit.start();
    }

    @Override
    public @Nullable EntityManagerFactory createEntityManagerFactory(PersistenceConfiguration configuration) {
        Bootstrap unit = Units.configured(configuration);
        return unit == null ? null : unit.start();
    }

    @Override
    public EntityManagerFactory createContainerEntityManagerFactory(
            PersistenceUnitInfo info, @Nullable Map<?, ?> properties) {
        return Units.ofContainer(info, properties).start();
    }

    @Override
    public void generateSchema(PersistenceUnitInfo info, @Nullable Map<?, ?> properties) {
        Units.ofContainer(info, properties).generateSchema();
    }

    @Override
    public boolean generateSchema(String unitName, @Nullable Map<?, ?> properties) {
        Bootstrap unit = Units.named(unitName, properties, this);
        if (unit != null) {
            unit.generateSchema();
        }
        return unit != null;
    }

    @Override
    public ProviderUtil getProviderUtil() {
        return new LoadStateUtil();
    }

    private static final class LoadStateUtil implements ProviderUtil {
        @Override
        public LoadState isLoadedWithoutReference(Object entity, String attribute) {
            return LoadStates.withoutReference(entity, attribute);
        }

        @Override
        public LoadState isLoadedWithReference(Object entity, String attribute) {
            return LoadStates.withReference(entity, attribute);
        }

        @Override
        public LoadState isLoaded(Object entity) {
            return LoadStates.of(entity);
        }
    }
}
