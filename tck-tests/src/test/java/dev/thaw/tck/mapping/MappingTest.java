package dev.thaw.tck.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.TestUnit;
import jakarta.persistence.EntityManager;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;

/** The base of tests that take one mapping through its whole life. The unit also has {@link Tag}s 1, 2 and 3. */
public abstract class MappingTest extends PersistenceTest {
    @Override
    protected void configure(TestUnit unit) {
        unit.configure(configuration -> configuration.managedClass(Tag.class));
    }

    @BeforeEach
    final void storeTags() {
        store(new Tag(1, "one"), new Tag(2, "two"), new Tag(3, "three"));
    }

    /**
     * Stores an entity, loads it, changes it and removes it. Then does all that again, but changes a serialized copy and
     * merges it. After each step a new manager must see the same graph as the application had, and at the end every
     * table must have as many rows as before.
     */
    protected final <T> void roundTrip(Function<EntityManager, T> create, BiConsumer<T, EntityManager> change) {
        for (boolean detached : List.of(false, true)) {
            Map<String, Long> before = rowCounts();
            T created = fromTransaction(manager -> {
                T entity = create.apply(manager);
                manager.persist(entity);
                return entity;
            });
            String stored = State.of(created);
            T loaded = assertStored("as stored", stored, created);
            String changed = detached ? changeCopyAndMerge(loaded, change) : changeManaged(loaded, change);
            assertThat(changed).as("the change").isNotEqualTo(stored);
            assertStored(detached ? "as merged" : "as changed", changed, created);

            inTransaction(manager -> manager.remove(find(manager, created)));
            assertThat(rowCounts()).as("rows after removal").isEqualTo(before);
        }
    }

    private <T> T assertStored(String step, String expected, T entity) {
        jdbc.clear();
        T loaded = fromTransaction(manager -> {
            T found = find(manager, entity);
            assertThat(State.of(found)).as("found " + step).isEqualTo(expected);
            return found;
        });
        inTransaction(manager -> {
            String name = manager.getMetamodel().entity(entity.getClass()).getName();
            List<?> all = manager.createQuery("select e from " + name + " e").getResultList();
            assertThat(all).as("queried " + step).map(State::of).contains(expected);
        });
        assertThat(jdbc.writes()).as("writes caused by reading").isEmpty();
        return loaded;
    }

    private <T> String changeManaged(T entity, BiConsumer<T, EntityManager> change) {
        return fromTransaction(manager -> {
            T managed = find(manager, entity);
            change.accept(managed, manager);
            return State.of(managed);
        });
    }

    private <T> String changeCopyAndMerge(T loaded, BiConsumer<T, EntityManager> change) {
        T copy = serializedCopy(loaded);
        assertThat(State.of(copy)).as("serialized").isEqualTo(State.of(loaded));
        try (EntityManager scratch = factory.createEntityManager()) {
            change.accept(copy, scratch);
        }
        String expected = State.of(copy);
        inTransaction(manager -> manager.merge(copy));
        return expected;
    }

    @SuppressWarnings("unchecked")
    protected final <T> T find(EntityManager manager, T entity) {
        return (T)
                manager.find(entity.getClass(), factory.getPersistenceUnitUtil().getIdentifier(entity));
    }

    @SuppressWarnings("unchecked")
    protected static <T> T serializedCopy(T object) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(object);
            }
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
                return (T) in.readObject();
            }
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private Map<String, Long> rowCounts() {
        Map<String, Long> counts = new TreeMap<>();
        Catalog catalog = new Catalog(db);
        catalog.tables().forEach(table -> counts.put(table, catalog.count(table)));
        return counts;
    }

    protected final Catalog catalog() {
        return new Catalog(db);
    }

    @SafeVarargs
    protected static <T> List<T> list(T... elements) {
        List<T> list = new ArrayList<>();
        for (T element : elements) {
            list.add(element);
        }
        return list;
    }
}
