package dev.thaw.internal.session;

import dev.thaw.ThawSession;
import dev.thaw.internal.graph.EntityGraphs;
import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.query.Hints;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.ConnectionConsumer;
import jakarta.persistence.ConnectionFunction;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.FindOption;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockOption;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.RefreshOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An application-managed entity manager with an extended persistence context. It is not thread-safe. */
final class ThawEntityManager extends QueryingManager {
    private final EntityOperations entities;
    private final ManagerProperties properties;

    ThawEntityManager(ThawEntityManagerFactory factory, Workspace workspace) {
        super(factory, workspace);
        this.entities = new EntityOperations(workspace);
        this.properties = workspace.properties;
    }

    @Override
    public void persist(Object entity) {
        run(() -> entities.persist(entity));
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> T merge(T entity) {
        return (T) call(() -> entities.merge(entity));
    }

    @Override
    public void remove(Object entity) {
        run(() -> entities.remove(entity));
    }

    @Override
    public <T> @Nullable T find(Class<T> type, Object id) {
        return call(() -> find(type, id, properties.defaults()));
    }

    @Override
    public <T> @Nullable T find(Class<T> type, Object id, Map<String, Object> hints) {
        return call(() -> find(type, id, properties.defaults().withFindHints(hints)));
    }

    @Override
    public <T> @Nullable T find(Class<T> type, Object id, LockModeType lockMode) {
        return call(() -> find(
                type,
                id,
                lockMode == null ? properties.defaults() : properties.defaults().withLockMode(lockMode)));
    }

    @Override
    public <T> @Nullable T find(Class<T> type, Object id, LockModeType lockMode, Map<String, Object> hints) {
        return call(() -> find(
                type,
                id,
                properties
                        .defaults()
                        .withFindHints(hints)
                        .withLockMode(Objects.requireNonNullElse(lockMode, LockModeType.NONE))));
    }

    @Override
    public <T> @Nullable T find(Class<T> type, Object id, FindOption... options) {
        return call(() -> find(type, id, properties.defaults().withOptions(options)));
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> @Nullable T find(EntityGraph<T> graph, Object id, FindOption... options) {
        return call(() -> find(
                (Class<T>) EntityGraphs.rootType(given(graph, "entity graph")),
                id,
                properties.defaults().withOptions(options).withGraph(graph, false)));
    }

    private <T> @Nullable T find(Class<T> type, Object id, CallOptions options) {
        FetchPlan plan = FetchPlan.NONE;
        if (options.graph() != null) {
            EntityGraph<?> graph = factory.graphs().resolve(options.graph());
            Class<?> root = EntityGraphs.rootType(graph);
            if (type != null && !root.isAssignableFrom(type) && !type.isAssignableFrom(root)) {
                throw new IllegalArgumentException(
                        "An entity graph of " + root.getName() + " cannot be used to find a " + type.getName());
            }
            plan = EntityGraphs.plan(graph, options.load().skipsEager());
            options = options.withPlan(plan);
        }
        return entities.find(type, id, options, plan);
    }

    @Override
    public <T> T getReference(Class<T> type, Object id) {
        return call(() -> entities.reference(type, id));
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> T getReference(T entity) {
        return (T) call(() -> entities.reference(entity));
    }

    @Override
    public void flush() {
        checkOpen();
        workspace.requireTransaction("A flush");
        workspace.flush();
    }

    @Override
    public void setFlushMode(FlushModeType mode) {
        run(() -> properties.setFlushMode(given(mode, "flush mode")));
    }

    @Override
    public FlushModeType getFlushMode() {
        return call(() -> properties.flushMode());
    }

    @Override
    public void lock(Object entity, LockModeType mode) {
        run(() -> entities.lock(entity, properties.defaults().withLockMode(mode)));
    }

    @Override
    public void lock(Object entity, LockModeType mode, Map<String, Object> hints) {
        run(() -> entities.lock(entity, properties.defaults().with(hints).withLockMode(mode)));
    }

    @Override
    public void lock(Object entity, LockModeType mode, LockOption... options) {
        run(() ->
                entities.lock(entity, properties.defaults().withOptions(options).withLockMode(mode)));
    }

    @Override
    public LockModeType getLockMode(Object entity) {
        return call(() -> entities.lockMode(entity));
    }

    @Override
    public void refresh(Object entity) {
        run(() -> entities.refresh(entity, properties.defaults()));
    }

    @Override
    public void refresh(Object entity, Map<String, Object> hints) {
        run(() -> entities.refresh(entity, properties.defaults().with(hints)));
    }

    @Override
    public void refresh(Object entity, LockModeType mode) {
        run(() -> entities.refresh(entity, properties.defaults().withLockMode(mode)));
    }

    @Override
    public void refresh(Object entity, LockModeType mode, Map<String, Object> hints) {
        run(() -> entities.refresh(entity, properties.defaults().with(hints).withLockMode(mode)));
    }

    @Override
    public void refresh(Object entity, RefreshOption... options) {
        run(() -> entities.refresh(entity, properties.defaults().withOptions(options)));
    }

    @Override
    public void clear() {
        run(() -> workspace.clear());
    }

    @Override
    public void detach(Object entity) {
        run(() -> entities.detach(entity));
    }

    @Override
    public boolean contains(Object entity) {
        return call(() -> entities.contains(entity));
    }

    @Override
    public void setCacheRetrieveMode(CacheRetrieveMode mode) {
        run(() -> properties.set(Hints.RETRIEVE_MODE, given(mode, "mode")));
    }

    @Override
    public void setCacheStoreMode(CacheStoreMode mode) {
        run(() -> properties.set(Hints.STORE_MODE, given(mode, "mode")));
    }

    @Override
    public CacheRetrieveMode getCacheRetrieveMode() {
        return call(() -> properties.defaults().load().retrieveMode());
    }

    @Override
    public CacheStoreMode getCacheStoreMode() {
        return call(() -> properties.defaults().load().storeMode());
    }

    @Override
    public void setProperty(String name, Object value) {
        run(() -> properties.set(name, value));
    }

    @Override
    public Map<String, Object> getProperties() {
        return properties.asMap();
    }

    @Override
    public void joinTransaction() {
        run(() -> workspace.transaction.join());
    }

    @Override
    public boolean isJoinedToTransaction() {
        return call(() -> workspace.transaction.isJoined());
    }

    @Override
    public EntityTransaction getTransaction() {
        if (!(workspace.transaction instanceof LocalTransaction local)) {
            throw new IllegalStateException("A JTA EntityManager has no EntityTransaction. Use the JTA transaction");
        }
        return local;
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        return probe(() -> {
            if (type != null && type.isInstance(this)) {
                return type.cast(this);
            }
            if (type == ThawSession.class) {
                return type.cast(new SessionExtensions(workspace));
            }
            throw new PersistenceException("Thaw's EntityManager cannot be unwrapped to " + type
                    + ". It offers dev.thaw.ThawSession, and callWithConnection for JDBC");
        });
    }

    @Override
    public Object getDelegate() {
        return call(() -> this);
    }

    @Override
    public EntityManagerFactory getEntityManagerFactory() {
        return call(() -> factory);
    }

    @Override
    public <C> void runWithConnection(ConnectionConsumer<C> action) {
        this.<C, Boolean>callWithConnection(connection -> {
            action.accept(connection);
            return true;
        });
    }

    @Override
    public <C, T> T callWithConnection(ConnectionFunction<C, T> function) {
        return call(() -> {
            // The cache cannot know what the work writes.
            workspace.writesUnseen(null);
            boolean wasShared = workspace.context.isConnectionShared();
            workspace.context.setConnectionShared(true);
            try {
                return workspace.jdbc.withConnection(connection -> apply(function, connection));
            } finally {
                workspace.context.setConnectionShared(wasShared);
                workspace.writesUnseen(null);
            }
        });
    }

    @SuppressWarnings("unchecked") // The only kind of connection is JDBC's.
    private static <C, T> T apply(ConnectionFunction<C, T> function, Connection connection) throws SQLException {
        try {
            return function.apply((C) connection);
        } catch (RuntimeException | SQLException e) {
            throw e;
        } catch (Exception e) {
            throw new PersistenceException("The work with the connection failed: " + e, e);
        }
    }

    /** It may be closed after its factory, which is the only way to give back what it holds. */
    @Override
    public void close() {
        if (workspace.isClosed()) {
            if (workspace.services.unit.settings().strict()) {
                checkOpen();
            }
            return;
        }
        try {
            if (factory.isOpen()) {
                session.closing();
            }
        } finally {
            workspace.close();
        }
    }
}
