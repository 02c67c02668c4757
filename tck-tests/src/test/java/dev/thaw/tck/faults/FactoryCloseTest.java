package dev.thaw.tck.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.TestDatabase;
import dev.thaw.tck.support.TestUnit;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

@Spec("7.4 EntityManagerFactory Interface")
@ThawOnly("it tests Thaw's own pool and generated classes")
class FactoryCloseTest extends PersistenceTest {
    /** Defines its own copy of the entity, as an application server does for each deployment. */
    private static final class Deployment extends ClassLoader {
        Deployment() {
            super(Guest.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null || !name.startsWith(Guest.class.getName())) {
                return loaded != null ? loaded : super.loadClass(name, resolve);
            }
            try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                if (in == null) {
                    throw new ClassNotFoundException(name);
                }
                byte[] bytes = in.readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    private static List<Thread> poolThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("thaw-"))
                .toList();
    }

    @Test
    void closingFreesThreadsAndTheClassLoader() throws ReflectiveOperationException, InterruptedException {
        // A driver's own threads keep the context class loader of whoever starts them.
        deployAndUse(Guest.class.getClassLoader(), new ArrayList<>());
        List<Thread> started = new ArrayList<>();
        WeakReference<ClassLoader> deployment = deployAndUse(new Deployment(), started);
        assertThat(started).isNotEmpty();
        for (Thread thread : started) {
            thread.join(TimeUnit.SECONDS.toMillis(30));
        }
        assertThat(started).noneMatch(Thread::isAlive);
        started.clear();
        for (int attempt = 0; attempt < 20 && !deployment.refersTo(null); attempt++) {
            System.gc();
            Thread.sleep(50);
        }
        assertThat(deployment.get()).isNull();
    }

    private static WeakReference<ClassLoader> deployAndUse(ClassLoader loader, List<Thread> started)
            throws ReflectiveOperationException {
        Thread current = Thread.currentThread();
        ClassLoader before = current.getContextClassLoader();
        List<Thread> others = poolThreads();
        current.setContextClassLoader(loader);
        Class<?> type = loader.loadClass(Guest.class.getName());
        TestUnit unit = TestUnit.of(type);
        TestDatabase.current().jdbcProperties().forEach(unit::property);
        try (EntityManagerFactory deployed = unit.build()) {
            Object guest = type.getConstructor().newInstance();
            deployed.runInTransaction(manager -> manager.persist(guest));
            deployed.runInTransaction(manager -> {
                Object reference = manager.getReference(type, 1L);
                assertThat(manager.createQuery("select g from Guest g", type).getResultList())
                        .singleElement()
                        .isSameAs(reference);
            });
            started.addAll(poolThreads());
            started.removeAll(others);
        } finally {
            current.setContextClassLoader(before);
        }
        return new WeakReference<>(loader);
    }
}
