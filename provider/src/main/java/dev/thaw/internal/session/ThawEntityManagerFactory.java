package dev.thaw.internal.session;

import dev.thaw.internal.container.JtaTransactions;
import dev.thaw.internal.criteria.ThawCriteriaBuilder;
import dev.thaw.internal.graph.EntityGraphs;
import dev.thaw.internal.metamodel.StaticMetamodels;
import dev.thaw.internal.metamodel.ThawMetamodel;
import dev.thaw.internal.nativequery.NativeQueries;
import dev.thaw.internal.query.QueryEngine;
import jakarta.persistence.Cache;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnitTransactionType;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.Query;
import jakarta.persistence.SchemaManager;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.Metamodel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The factory of one persistence unit. It is thread-safe. */
public final class ThawEntityManagerFactory implements EntityManagerFactory {
    private final PersistenceUnit unit;
    private final UnitServices services;
    private final ThawMetamodel metamodel;
    private final EntityGraphs graphs;
    private final QueryEngine queries;
    private final NativeQueries nativeQueries;
    private final AtomicBoolean open = new AtomicBoolean(true);
    private volatile @Nullable CriteriaBuilder criteriaBuilder;

    private ThawEntityManagerFactory(PersistenceUnit unit, UnitServices services) {
        this.unit = unit;
        this.services = services;
        this.metamodel = new ThawMetamodel(unit.mappings());
        this.graphs = new EntityGraphs(metamodel);
        this.queries = new QueryEngine(services.model, unit.database(), unit.settings(), unit.classLoader(), graphs);
        this.nativeQueries = new NativeQueries(services.model, unit.database(), queries.named());
    }

    /** Checks the unit's named queries. If it throws, the caller still owns what the unit holds. */
    public static EntityManagerFactory create(PersistenceUnit unit) {
        UnitServices services = new UnitServices(unit);
        try {
            ThawEntityManagerFactory factory = new ThawEntityManagerFactory(unit, services);
            List<String> faults = new ArrayList<>(factory.queries.declareNamedQueries());
            faults.addAll(factory.nativeQueries.declareNamedQueries());
            if (!faults.isEmpty()) {
                throw new PersistenceException("The persistence unit '" + unit.name()
                        + "' has faulty named queries:\n  " + String.join("\n  ", faults));
            }
            if (services.cache.isOn()) {
                unit.schemaManager().afterEmptying(services.cache::evictAll);
            }
            StaticMetamodels.fill(unit.mappings(), factory);
            return factory;
        } catch (RuntimeException e) {
            services.cache.close();
            throw e;
        }
    }

    QueryEngine queries() {
        return queries;
    }

    NativeQueries nativeQueries() {
        return nativeQueries;
    }

    EntityGraphs graphs() {
        return graphs;
    }

    @Override
    public EntityManager createEntityManager() {
        return open(SynchronizationType.SYNCHRONIZED, null);
    }

    @Override
    public EntityManager createEntityManager(@Nullable Map<?, ?> properties) {
        return open(SynchronizationType.SYNCHRONIZED, properties);
    }

    @Override
    public EntityManager createEntityManager(SynchronizationType synchronization) {
        return createEntityManager(synchronization, null);
    }

    @Override
    public EntityManager createEntityManager(SynchronizationType synchronization, @Nullable Map<?, ?> properties) {
        checkOpen();
        if (unit.jta() == null) {
            throw new IllegalStateException(
                    "The unit '" + unit.name() + "' is resource-local, so a synchronization type does not apply");
        }
        return open(Objects.requireNonNullElse(synchronization, SynchronizationType.SYNCHRONIZED), properties);
    }

    private ThawEntityManager open(SynchronizationType synchronization, @Nullable Map<?, ?> properties) {
        checkOpen();
        Workspace workspace = new Workspace(services, synchronization);
        if (properties != null) {
            for (Map.Entry<?, ?> property : properties.entrySet()) {
                if (property.getKey() instanceof String name) {
                    workspace.properties.set(name, property.getValue());
                }
            }
        }
        workspace.transaction.pulse();
        return new ThawEntityManager(this, workspace);
    }

    @Override
    public void runInTransaction(Consumer<EntityManager> work) {
        callInTransaction(manager -> {
            work.accept(manager);
            return true;
        });
    }

    @Override
    public <R> R callInTransaction(Function<EntityManager, R> work) {
        checkOpen();
        JtaTransactions jta = unit.jta();
        return jta == null
                ? withManager(manager -> inLocalTransaction(manager, work))
                : jta.inTransaction(() -> withManager(work));
    }

    private <R> R withManager(Function<EntityManager, R> work) {
        ThawEntityManager manager = open(SynchronizationType.SYNCHRONIZED, null);
        try {
            return work.apply(manager);
        } finally {
            if (!manager.workspace.isClosed()) {
                manager.close();
            }
        }
    }

    private static <R> R inLocalTransaction(EntityManager manager, Function<EntityManager, R> work) {
        LocalTransaction transaction = (LocalTransaction) manager.getTransaction();
        transaction.begin();
        R result;
        try {
            result = work.apply(manager);
        } catch (Throwable e) {
            // Other languages throw checked exceptions that no signature declares.
            transaction.rollBackAfter(e);
            throw e;
        }
        if (transaction.isActive()) {
            transaction.commit();
        }
        return result;
    }

    @Override
    public CriteriaBuilder getCriteriaBuilder() {
        checkOpen();
        CriteriaBuilder builder = criteriaBuilder;
        if (builder == null) {
            builder = new ThawCriteriaBuilder(metamodel);
            criteriaBuilder = builder;
        }
        return builder;
    }

    @Override
    public Metamodel getMetamodel() {
        checkOpen();
        return metamodel;
    }

    @Override
    public String getName() {
        checkOpen();
        return unit.name();
    }

    @Override
    public Map<String, Object> getProperties() {
        checkOpen();
        return unit.settings().asMap();
    }

    @Override
    public Cache getCache() {
        checkOpen();
        return services.cache;
    }

    @Override
    public PersistenceUnitUtil getPersistenceUnitUtil() {
        checkOpen();
        return new UnitUtil(services.model);
    }

    @Override
    public PersistenceUnitTransactionType getTransactionType() {
        checkOpen();
        return unit.jta() == null ? PersistenceUnitTransactionType.RESOURCE_LOCAL : PersistenceUnitTransactionType.JTA;
    }

    @Override
    public SchemaManager getSchemaManager() {
        checkOpen();
        return unit.schemaManager();
    }

    @Override
    public void addNamedQuery(String name, Query query) {
        checkOpen();
        queries.named().add(name, query);
    }

    @Override
    public <R> Map<String, TypedQueryReference<R>> getNamedQueries(Class<R> resultType) {
        checkOpen();
        return queries.named().references(resultType);
    }

    @Override
    public <T> void addNamedEntityGraph(String name, EntityGraph<T> graph) {
        checkOpen();
        graphs.add(name, graph);
    }

    @Override
    public <E> Map<String, EntityGraph<? extends E>> getNamedEntityGraphs(Class<E> entityType) {
        checkOpen();
        return graphs.rootedUnder(entityType);
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        checkOpen();
        for (Object offered : List.of(this, unit.database().statistics())) {
            if (type != null && type.isInstance(offered)) {
                return type.cast(offered);
            }
        }
        throw new PersistenceException(
                "Thaw's EntityManagerFactory cannot be unwrapped to " + type + ". It offers dev.thaw.Statistics");
    }

    @Override
    public boolean isOpen() {
        return open.get();
    }

    @Override
    public void close() {
        if (!open.getAndSet(false)) {
            if (unit.settings().strict()) {
                checkOpen();
            }
            return;
        }
        try {
            services.lingering.rollBackAll();
            services.cache.close();
        } finally {
            unit.onClose().run();
        }
    }

    private void checkOpen() {
        if (!open.get()) {
            throw new IllegalStateException("The EntityManagerFactory is closed");
        }
    }
}
