package dev.thaw.tck.context;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.context.Shop.Customer;
import dev.thaw.tck.support.PersistenceTest;
import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import dev.thaw.tck.support.Unit;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.ConnectionConsumer;
import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every method of the manager and the factory, called by reflection so that none is forgotten. */
@Unit(Shop.class)
@Spec("3.2 EntityManager Interface")
class ManagerApiTest extends PersistenceTest {
    private static final Set<String> TAKE_AN_ENTITY = Set.of(
            "persist", "merge", "remove", "refresh", "detach", "contains", "lock", "getLockMode", "getReference");

    @BeforeEach
    void storeACustomer() {
        store(new Customer(1, "Ann"));
    }

    @Test
    void everyMethodOfAnOpenManagerIsSupported() {
        var softly = new SoftAssertions();
        for (Method method : methodsOf(EntityManager.class)) {
            EntityManager manager = newManager();
            manager.getTransaction().begin();
            EntityTransaction transaction = manager.getTransaction();
            Throwable failure = call(manager, method, argumentsFor(method, manager));
            transaction.rollback();
            if (failure != null) {
                // A name that nothing has, or a question that only makes sense under JTA.
                softly.assertThat(method.toString())
                        .as("%s", failure)
                        .containsAnyOf("java.lang.String", "joinTransaction");
                softly.assertThat(failure)
                        .as("%s", method)
                        .isInstanceOfAny(IllegalArgumentException.class, PersistenceException.class);
            }
        }
        softly.assertAll();
    }

    @Test
    @ThawOnly("Hibernate lets some methods of a closed manager through")
    void inStrictModeAClosedManagerRefusesAllButThreeMethods() {
        try (EntityManagerFactory strict = strictFactory()) {
            EntityManager closed = strict.createEntityManager();
            closed.close();

            assertRefusesAllBut(closed, EntityManager.class, "getProperties", "getTransaction", "isOpen");
            assertThat(closed.isOpen()).isFalse();
        }
    }

    @Test
    @Spec("7.4 EntityManagerFactory Interface")
    @ThawOnly("Hibernate lets some methods of a closed factory through")
    void inStrictModeAClosedFactoryRefusesAllButIsOpen() {
        EntityManagerFactory closed = strictFactory();
        closed.close();

        assertRefusesAllBut(closed, EntityManagerFactory.class, "isOpen");
        assertThat(closed.isOpen()).isFalse();
    }

    @Test
    @Spec("7.4 EntityManagerFactory Interface")
    void closingAFactoryClosesItsManagers() {
        EntityManagerFactory closing = unit(Shop.class).schemaAction("none").build();
        EntityManager manager = closing.createEntityManager();
        closing.close();

        assertThat(manager.isOpen()).isFalse();
        assertThatThrownBy(() -> manager.find(Customer.class, 1L)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    @ThawOnly("Hibernate's getReference throws another exception")
    void whatIsNotAnEntityIsRefused() {
        var softly = new SoftAssertions();
        begin();
        for (Method method : methodsOf(EntityManager.class)) {
            if (TAKE_AN_ENTITY.contains(method.getName()) && method.getParameterTypes()[0] == Object.class) {
                Object[] arguments = argumentsFor(method, em);
                arguments[0] = "not an entity";
                softly.assertThat(call(em, method, arguments))
                        .as("%s", method)
                        .isInstanceOf(IllegalArgumentException.class);
            }
        }
        softly.assertAll();
    }

    @Test
    void byDefaultClosingTwiceIsHarmless() {
        em.close();
        em.close();

        assertThatThrownBy(() -> em.find(Customer.class, 1L)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void nullIsNotAnEntity() {
        assertThatThrownBy(() -> em.persist(null)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.merge(null)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.remove(null)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aBadClassOrKeyIsRefused() {
        assertThatThrownBy(() -> em.find(String.class, 1L)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.find(Customer.class, null)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.find(Customer.class, new Object())).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.getReference(Customer.class, null)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> em.getReference(String.class, 1L)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void anIntegerFindsAnEntityWithALongId() {
        assertThat(em.find(Customer.class, 1)).isNotNull().isSameAs(em.find(Customer.class, 1L));
    }

    @Test
    void locksNeedATransaction() {
        Customer customer = em.find(Customer.class, 1L);

        assertThatThrownBy(() -> em.lock(customer, LockModeType.OPTIMISTIC))
                .isInstanceOf(TransactionRequiredException.class);
        assertThatThrownBy(() -> em.getLockMode(customer)).isInstanceOf(TransactionRequiredException.class);
        assertThatThrownBy(() -> em.find(Customer.class, 1L, LockModeType.PESSIMISTIC_WRITE))
                .isInstanceOf(TransactionRequiredException.class);
        assertThatThrownBy(() -> em.refresh(customer, LockModeType.PESSIMISTIC_WRITE))
                .isInstanceOf(TransactionRequiredException.class);
    }

    @Test
    void settingsBelongToOneManager() {
        em.setFlushMode(FlushModeType.COMMIT);
        em.setCacheRetrieveMode(CacheRetrieveMode.BYPASS);
        em.setCacheStoreMode(CacheStoreMode.REFRESH);
        em.setProperty(PersistenceConfiguration.LOCK_TIMEOUT, 50);

        assertThat(em)
                .extracting(
                        EntityManager::getFlushMode,
                        EntityManager::getCacheRetrieveMode,
                        EntityManager::getCacheStoreMode)
                .containsExactly(FlushModeType.COMMIT, CacheRetrieveMode.BYPASS, CacheStoreMode.REFRESH);
        assertThat(em.getProperties()).containsEntry(PersistenceConfiguration.LOCK_TIMEOUT, 50);
        assertThat(newManager())
                .extracting(
                        EntityManager::getFlushMode,
                        EntityManager::getCacheRetrieveMode,
                        EntityManager::getCacheStoreMode)
                .containsExactly(FlushModeType.AUTO, CacheRetrieveMode.USE, CacheStoreMode.USE);
    }

    @Test
    void unknownPropertiesAndNullMapsAreIgnored() {
        try (EntityManager manager = factory.createEntityManager(Map.of("another.vendor.hint", "x"));
                EntityManager plain = factory.createEntityManager((Map<?, ?>) null)) {
            assertThat(manager.find(Customer.class, 1L, Map.of("another.vendor.hint", "x")))
                    .isNotNull();
            assertThat(plain.find(Customer.class, 1L, (Map<String, Object>) null))
                    .isNotNull();
        }
    }

    @Test
    void unwrapRefusesAForeignType() {
        assertThat(em.unwrap(EntityManager.class)).isSameAs(em);
        assertThatThrownBy(() -> em.unwrap(String.class)).isInstanceOf(PersistenceException.class);
        assertThatThrownBy(() -> factory.unwrap(String.class)).isInstanceOf(PersistenceException.class);
    }

    @Test
    @Spec("7.4 EntityManagerFactory Interface")
    void theFactoryDescribesItself() {
        assertThat(em.getEntityManagerFactory()).isSameAs(factory);
        assertThat(factory.getName()).isEqualTo("tck");
        assertThat(factory.getTransactionType()).isEqualTo(PersistenceUnitTransactionType.RESOURCE_LOCAL);
        assertThat(factory.getProperties()).containsKey(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION);
        assertThat(factory.getMetamodel().getEntities()).hasSize(5);
    }

    @Test
    @Spec("7.4 EntityManagerFactory Interface")
    void aSynchronizationTypeNeedsJta() {
        assertThatThrownBy(() -> factory.createEntityManager(SynchronizationType.SYNCHRONIZED))
                .isInstanceOf(IllegalStateException.class);
    }

    private EntityManagerFactory strictFactory() {
        return unit(Shop.class)
                .schemaAction("none")
                .property("thaw.strict", true)
                .build();
    }

    private void assertRefusesAllBut(Object closed, Class<?> api, String... allowed) {
        var softly = new SoftAssertions();
        for (Method method : methodsOf(api)) {
            Throwable failure = call(closed, method, argumentsFor(method, em));
            if (List.of(allowed).contains(method.getName())) {
                softly.assertThat(failure).as("%s", method).isNull();
            } else {
                softly.assertThat(failure).as("%s", method).isInstanceOf(IllegalStateException.class);
            }
        }
        softly.assertAll();
    }

    private static List<Method> methodsOf(Class<?> api) {
        return Arrays.stream(api.getMethods())
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }

    /** Returns what the call threw, or null. */
    private static Throwable call(Object target, Method method, Object[] arguments) {
        try {
            method.invoke(target, arguments);
            return null;
        } catch (InvocationTargetException e) {
            return e.getCause();
        } catch (IllegalAccessException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private Object[] argumentsFor(Method method, EntityManager open) {
        Object[] arguments = Arrays.stream(method.getParameterTypes())
                .map(type -> argumentOf(type, open))
                .toArray();
        if (method.getName().equals("unwrap")) {
            arguments[0] = method.getDeclaringClass();
        } else if (arguments.length > 1 && Set.of("find", "getReference").contains(method.getName())) {
            arguments[1] = 1L;
        }
        return arguments;
    }

    private Object argumentOf(Class<?> type, EntityManager open) {
        if (type == Class[].class) {
            return new Class<?>[] {Customer.class};
        }
        if (type == String[].class) {
            return new String[] {"mapping"};
        }
        if (type.isArray()) {
            return Array.newInstance(type.getComponentType(), 0);
        }
        CriteriaBuilder builder = open.getCriteriaBuilder();
        if (type == CriteriaQuery.class || type == CriteriaSelect.class) {
            CriteriaQuery<Customer> query = builder.createQuery(Customer.class);
            return query.select(query.from(Customer.class));
        }
        if (type == CriteriaUpdate.class) {
            CriteriaUpdate<Customer> update = builder.createCriteriaUpdate(Customer.class);
            return update.set(update.from(Customer.class).<String>get("name"), "Anne");
        }
        if (type == CriteriaDelete.class) {
            CriteriaDelete<Customer> delete = builder.createCriteriaDelete(Customer.class);
            delete.from(Customer.class);
            return delete;
        }
        return switch (type.getSimpleName()) {
            case "Object" -> open.find(Customer.class, 1L);
            case "Class" -> Customer.class;
            case "String" -> "select c from Customer c";
            case "Map" -> Map.of();
            case "LockModeType" -> LockModeType.OPTIMISTIC;
            case "EntityGraph" -> open.createEntityGraph(Customer.class);
            case "Query" -> open.createQuery("select c from Customer c");
            case "TypedQueryReference" -> {
                factory.addNamedQuery("all", open.createQuery("select c from Customer c", Customer.class));
                yield factory.getNamedQueries(Customer.class).get("all");
            }
            case "ConnectionConsumer" -> (ConnectionConsumer<Connection>) Connection::clearWarnings;
            case "ConnectionFunction" -> (ConnectionFunction<Connection, String>) Connection::getCatalog;
            case "Consumer" -> (Consumer<EntityManager>) EntityManager::flush;
            case "Function" -> Function.identity();
            default -> type.getEnumConstants()[0];
        };
    }
}
