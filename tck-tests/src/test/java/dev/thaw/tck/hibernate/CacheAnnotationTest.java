package dev.thaw.tck.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import javax.cache.CacheManager;
import javax.cache.Caching;
import javax.cache.configuration.MutableConfiguration;
import org.hibernate.annotations.Cache;
import org.hibernate.annotations.CacheConcurrencyStrategy;
import org.junit.jupiter.api.Test;

@Spec("11.1.7 Cacheable Annotation")
@ThawOnly("Hibernate needs a module of its own for JCache")
@Unit(properties = "jakarta.persistence.sharedCache.mode=ENABLE_SELECTIVE")
class CacheAnnotationTest extends PersistenceTest {
    @Entity(name = "Kept")
    @Cache(usage = CacheConcurrencyStrategy.READ_WRITE, region = "kept")
    static class Kept {
        @Id
        Long id = 1L;
    }

    @Entity(name = "Fresh")
    static class Fresh {
        @Id
        Long id = 1L;
    }

    @Test
    void hibernatesAnnotationMakesAnEntityCacheable() {
        store(new Kept(), new Fresh());
        newManager().find(Kept.class, 1L);
        newManager().find(Fresh.class, 1L);

        assertThat(factory.getCache().contains(Kept.class, 1L)).isTrue();
        assertThat(factory.getCache().contains(Fresh.class, 1L)).isFalse();
    }

    @Test
    void aRegionNamesTheCacheThatIsUsed() {
        CacheManager manager = Caching.getCachingProvider().getCacheManager();
        var region = manager.createCache("shop.kept", new MutableConfiguration<>().setStoreByValue(false));
        try (EntityManagerFactory named = unit(Kept.class)
                .schemaAction("none")
                .property("jakarta.persistence.sharedCache.mode", "ENABLE_SELECTIVE")
                .property("hibernate.cache.region_prefix", "shop")
                .build()) {
            store(new Kept());
            named.runInTransaction(session -> session.find(Kept.class, 1L));

            assertThat(region).hasSize(1);
        } finally {
            manager.destroyCache("shop.kept");
        }
    }
}
