package dev.thaw.tck.support;

import jakarta.persistence.Cache;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The base of every database test. A class gets an emptied database and one factory, built from the managed classes
 * nested in it or named by {@link Unit}. A test gets empty tables and a new {@link #em}, and fails if it leaks a
 * connection or statement. One instance serves all tests of a class, so {@code @BeforeAll} methods need not be static.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(PersistenceExtension.class)
public abstract class PersistenceTest {
    /** What the provider sent since the test began, or since {@code jdbc.clear()}. */
    protected final RecordingDataSource jdbc = new RecordingDataSource();

    /** The committed rows. */
    protected SecondConnection db;

    /** Null when the class has no managed classes, and builds its own factories with {@link #unit}. */
    protected EntityManagerFactory factory;

    protected EntityManager em;

    private final List<EntityManager> managers = new CopyOnWriteArrayList<>();
    private List<String> tablesToEmpty = List.of();

    /** Changes the class's unit in ways that {@link Unit} cannot express. */
    protected void configure(TestUnit unit) {}

    /** Another unit on the recording data source. The caller builds it and closes the factory. */
    protected final TestUnit unit(Class<?>... classes) {
        return TestUnit.of(classes).dataSource(jdbc);
    }

    /** Another manager, which is rolled back and closed after the test. */
    protected final EntityManager newManager() {
        EntityManager manager = factory.createEntityManager();
        managers.add(manager);
        return manager;
    }

    /** Runs the work in a new manager and commits. */
    protected final void inTransaction(Consumer<EntityManager> work) {
        fromTransaction(manager -> {
            work.accept(manager);
            return null;
        });
    }

    /** Runs the work in a new manager, commits, and returns its result. */
    protected final <T> T fromTransaction(Function<EntityManager, T> work) {
        EntityManager manager = factory.createEntityManager();
        try {
            manager.getTransaction().begin();
            T result = work.apply(manager);
            manager.getTransaction().commit();
            return result;
        } finally {
            discard(manager);
        }
    }

    /** Commits the entities, then clears the recording so that it shows only what the test does next. */
    protected final void store(Object... entities) {
        inTransaction(manager -> Arrays.stream(entities).forEach(manager::persist));
        jdbc.clear();
    }

    protected final void begin() {
        em.getTransaction().begin();
    }

    protected final void commit() {
        em.getTransaction().commit();
    }

    protected final void rollback() {
        em.getTransaction().rollback();
    }

    final void startClass() {
        db = new SecondConnection();
        db.dropEverything();
        Unit declared = getClass().getAnnotation(Unit.class);
        TestUnit unit = unit(
                declared != null && declared.value().length > 0
                        ? declared.value()
                        : TestUnit.managedClassesIn(getClass()).toArray(Class<?>[]::new));
        if (declared != null) {
            for (String property : declared.properties()) {
                String[] parts = property.split("=", 2);
                unit.property(parts[0], parts[1]);
            }
            unit.configure(configuration -> List.of(declared.mappingFiles()).forEach(configuration::mappingFile));
        }
        configure(unit);
        if (unit.isEmpty()) {
            return;
        }
        factory = unit.build();
        if (!keepsRows()) {
            // Tables that start with rows hold id counters or a load script, which the factory relies on.
            tablesToEmpty =
                    db.tables().stream().filter(table -> db.count(table) == 0).toList();
        }
    }

    final void startTest() {
        if (factory != null) {
            em = newManager();
        }
        jdbc.clear();
    }

    final void endTest() {
        jdbc.stopIntercepting();
        try {
            managers.forEach(PersistenceTest::discard);
        } finally {
            managers.clear();
            try {
                jdbc.assertNoLeaks();
            } finally {
                removeRows();
            }
        }
    }

    private void removeRows() {
        if (keepsRows()) {
            return;
        }
        if (factory == null) {
            db.dropEverything();
            jdbc.close();
            return;
        }
        db.deleteRows(tablesToEmpty);
        Cache cache = factory.getCache();
        if (cache != null) {
            cache.evictAll();
        }
    }

    final void endClass() {
        try (jdbc) {
            if (factory != null && factory.isOpen()) {
                factory.close();
            }
        } finally {
            if (db != null) {
                db.close();
            }
        }
    }

    private boolean keepsRows() {
        Unit declared = getClass().getAnnotation(Unit.class);
        return declared != null && declared.keepRows();
    }

    private static void discard(EntityManager manager) {
        if (manager.getTransaction().isActive()) {
            manager.getTransaction().rollback();
        }
        if (manager.isOpen()) {
            manager.close();
        }
    }
}
