package dev.thaw.tck.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.Cache;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.Cacheable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.FindOption;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SharedCacheMode;
import java.sql.Connection;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Spec("3.10 Second-Level Cache")
@ThawOnly("Hibernate needs a module and settings of its own")
class SharedCacheTest extends PersistenceTest {
    @Entity(name = "Country")
    @Cacheable
    static class Country {
        @Id
        long id;

        String name;
        byte[] flag = {1};

        Country() {}

        Country(long id, String name) {
            this.id = id;
            this.name = name;
        }

        String getName() {
            return name;
        }
    }

    @Entity(name = "City")
    static class City {
        @Id
        long id;

        @ManyToOne(fetch = FetchType.LAZY)
        Country country;
    }

    @Override
    protected void configure(TestUnit unit) {
        unit.configure(configuration -> configuration.sharedCacheMode(SharedCacheMode.ENABLE_SELECTIVE));
    }

    @BeforeEach
    void storeCountry() {
        db.execute("insert into Country (id, name) values (1, 'Siam')");
        factory.getCache().evictAll();
    }

    private String nameElsewhere(FindOption... options) {
        try (EntityManager manager = factory.createEntityManager()) {
            Country country = manager.find(Country.class, 1L, options);
            return country == null ? null : country.name;
        }
    }

    private boolean isCached() {
        return factory.getCache().contains(Country.class, 1L);
    }

    @Test
    void aSecondManagerReadsFromTheCache() {
        assertThat(nameElsewhere()).isEqualTo("Siam");
        assertThat(nameElsewhere()).isEqualTo("Siam");

        assertThat(jdbc.selects()).hasSize(1);
    }

    @Test
    void lazyReferencesReadFromTheCacheAndOtherEntitiesStayOutOfIt() {
        db.execute("insert into City (id, country_id) values (5, 1)");
        nameElsewhere();
        jdbc.clear();

        assertThat(em.find(City.class, 5L).country.getName()).isEqualTo("Siam");
        assertThat(jdbc.selects()).hasSize(1);
        assertThat(factory.getCache().contains(City.class, 5L)).isFalse();
    }

    @Test
    void itIsOffUnlessTheUnitAsks() {
        try (EntityManagerFactory plain = unit(Country.class, City.class)
                .schemaAction("none")
                .configure(configuration -> configuration.sharedCacheMode(SharedCacheMode.NONE))
                .build()) {
            plain.runInTransaction(manager -> manager.find(Country.class, 1L));

            assertThat(plain.getCache().contains(Country.class, 1L)).isFalse();
        }
    }

    @Test
    void aCommitPutsWhatItWrote() {
        inTransaction(manager -> manager.find(Country.class, 1L).name = "Thailand");
        jdbc.clear();

        assertThat(nameElsewhere()).isEqualTo("Thailand");
        assertThat(jdbc.selects()).isEmpty();
    }

    @Test
    void aChangeInPlaceDoesNotReachTheCache() {
        store(new Country(2, "Laos"));
        em.find(Country.class, 2L).flag[0] = 9;

        assertThat(newManager().find(Country.class, 2L).flag).containsExactly(1);
    }

    @Test
    void uncommittedAndRolledBackStateIsNeverServed() {
        begin();
        em.find(Country.class, 1L).name = "Atlantis";
        em.flush();
        em.clear();
        assertThat(em.find(Country.class, 1L).name).isEqualTo("Atlantis");

        assertThat(nameElsewhere()).isEqualTo("Siam");
        rollback();
        assertThat(nameElsewhere()).isEqualTo("Siam");
    }

    @Test
    void aSlowReaderCannotPutBackAnOldRow() {
        AtomicBoolean overtaken = new AtomicBoolean();
        jdbc.intercept((method, call) -> {
            Object result = call.proceed();
            if (method.getName().equals("executeQuery") && overtaken.compareAndSet(false, true)) {
                inTransaction(manager -> manager.createNativeQuery("update Country set name = 'Thailand'")
                        .executeUpdate());
            }
            return result;
        });
        assertThat(nameElsewhere()).isEqualTo("Siam");
        jdbc.stopIntercepting();

        assertThat(overtaken).isTrue();
        assertThat(nameElsewhere()).isEqualTo("Thailand");
    }

    @Test
    void everyKindOfWriteInvalidates() {
        Map<String, Consumer<EntityManager>> writes = new LinkedHashMap<>();
        writes.put(
                "bulk",
                manager -> manager.createQuery("update Country c set c.name = 'bulk'")
                        .executeUpdate());
        writes.put(
                "native",
                manager -> manager.createNativeQuery("update Country set name = 'native'")
                        .executeUpdate());
        writes.put(
                "jdbc",
                manager -> manager.runWithConnection((Connection connection) -> {
                    try (Statement statement = connection.createStatement()) {
                        statement.executeUpdate("update Country set name = 'jdbc'");
                    }
                }));
        writes.put(null, manager -> manager.remove(manager.find(Country.class, 1L)));
        writes.forEach((name, write) -> {
            nameElsewhere();
            assertThat(isCached()).isTrue();
            inTransaction(write);
            assertThat(nameElsewhere()).isEqualTo(name);
        });
    }

    @Test
    void modesBypassAndRefreshIt() {
        nameElsewhere(CacheStoreMode.BYPASS);
        assertThat(isCached()).isFalse();
        nameElsewhere();
        db.execute("update Country set name = 'Thailand'");

        assertThat(nameElsewhere(CacheRetrieveMode.BYPASS, CacheStoreMode.BYPASS))
                .isEqualTo("Thailand");
        assertThat(nameElsewhere()).isEqualTo("Siam");
        nameElsewhere(CacheRetrieveMode.BYPASS, CacheStoreMode.REFRESH);
        assertThat(nameElsewhere()).isEqualTo("Thailand");
    }

    @Test
    void refreshAndPessimisticLocksReadTheDatabase() {
        Country country = em.find(Country.class, 1L);
        db.execute("update Country set name = 'Thailand'");

        assertThat(fromTransaction(manager -> manager.find(Country.class, 1L, LockModeType.PESSIMISTIC_WRITE)).name)
                .isEqualTo("Thailand");
        em.refresh(country);
        assertThat(country.name).isEqualTo("Thailand");
    }

    @Test
    void theApplicationCanEvict() {
        List<Consumer<Cache>> ways =
                List.of(cache -> cache.evict(Country.class, 1L), cache -> cache.evict(Country.class), Cache::evictAll);
        for (Consumer<Cache> way : ways) {
            nameElsewhere();
            assertThat(isCached()).isTrue();
            way.accept(factory.getCache());
            assertThat(isCached()).isFalse();
        }
    }
}
