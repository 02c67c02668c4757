package dev.thaw.internal.session;

import dev.thaw.internal.criteria.CriteriaQueries;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.StoredProcedureQuery;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.TypedQueryReference;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.metamodel.Metamodel;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The half of an entity manager that makes queries and graphs. */
abstract sealed class QueryingManager implements EntityManager permits ThawEntityManager {
    final ThawEntityManagerFactory factory;
    final Workspace workspace;
    final QueryAccess session;

    QueryingManager(ThawEntityManagerFactory factory, Workspace workspace) {
        this.factory = factory;
        this.workspace = workspace;
        this.session = new QueryAccess(this, workspace);
    }

    @Override
    public final boolean isOpen() {
        return !workspace.isClosed() && factory.isOpen();
    }

    final void checkOpen() {
        try {
            requireOpen();
        } catch (RuntimeException e) {
            throw workspace.failed(e);
        }
    }

    /** Leaves the transaction as it is, since some methods of a query must. */
    final void requireOpen() {
        if (!isOpen()) {
            throw new IllegalStateException(
                    workspace.isClosed() ? "The EntityManager is closed" : "The EntityManagerFactory is closed");
        }
        workspace.transaction.pulse();
    }

    /** Runs an operation of an open entity manager. Its failure marks the transaction for rollback. */
    final <T extends @Nullable Object> T call(Supplier<T> operation) {
        checkOpen();
        try {
            return operation.get();
        } catch (RuntimeException e) {
            throw workspace.failed(e);
        }
    }

    final void run(Runnable operation) {
        checkOpen();
        try {
            operation.run();
        } catch (RuntimeException e) {
            throw workspace.failed(e);
        }
    }

    /** As {@link #call}, for what libraries try inside transactions and expect to fail. Only a strict unit marks then. */
    final <T> T probe(Supplier<T> operation) {
        if (workspace.services.unit.settings().strict()) {
            return call(operation);
        }
        checkOpen();
        return operation.get();
    }

    static <T> T given(@Nullable T argument, String what) {
        if (argument == null) {
            throw new IllegalArgumentException("The " + what + " must not be null");
        }
        return argument;
    }

    @Override
    public final Query createQuery(String jpql) {
        return call(() -> factory.queries().create(session, given(jpql, "query"), null));
    }

    @Override
    public final <T> TypedQuery<T> createQuery(String jpql, Class<T> resultClass) {
        return call(() -> factory.queries().create(session, given(jpql, "query"), given(resultClass, "result class")));
    }

    @Override
    public final <T> TypedQuery<T> createQuery(CriteriaQuery<T> criteria) {
        return createQuery((CriteriaSelect<T>) criteria);
    }

    @Override
    public final <T> TypedQuery<T> createQuery(CriteriaSelect<T> criteria) {
        return call(() -> CriteriaQueries.create(factory.queries(), session, criteria));
    }

    @Override
    public final Query createQuery(CriteriaUpdate<?> criteria) {
        return call(() -> CriteriaQueries.create(factory.queries(), session, criteria));
    }

    @Override
    public final Query createQuery(CriteriaDelete<?> criteria) {
        return call(() -> CriteriaQueries.create(factory.queries(), session, criteria));
    }

    @Override
    public final <T> TypedQuery<T> createQuery(TypedQueryReference<T> reference) {
        return call(() -> factory.queries().named().create(session, given(reference, "query reference")));
    }

    @Override
    public final Query createNamedQuery(String name) {
        return call(() -> factory.queries().named().create(session, name, null));
    }

    @Override
    public final <T> TypedQuery<T> createNamedQuery(String name, Class<T> resultClass) {
        return call(() -> factory.queries().named().createTyped(session, name, given(resultClass, "result class")));
    }

    @Override
    public final Query createNativeQuery(String sql) {
        return call(() -> factory.nativeQueries().create(session, sql, null));
    }

    @Override
    public final <T> Query createNativeQuery(String sql, Class<T> resultClass) {
        return call(() -> factory.nativeQueries().create(session, sql, resultClass));
    }

    @Override
    public final Query createNativeQuery(String sql, String resultSetMapping) {
        return call(() -> factory.nativeQueries().createMapped(session, sql, resultSetMapping));
    }

    @Override
    public final StoredProcedureQuery createNamedStoredProcedureQuery(String name) {
        return call(() -> factory.nativeQueries().namedProcedure(session, name));
    }

    @Override
    public final StoredProcedureQuery createStoredProcedureQuery(String procedure) {
        return call(() -> factory.nativeQueries().procedure(session, procedure));
    }

    @Override
    public final StoredProcedureQuery createStoredProcedureQuery(String procedure, Class<?>... resultClasses) {
        return call(() -> factory.nativeQueries().procedure(session, procedure, resultClasses));
    }

    @Override
    public final StoredProcedureQuery createStoredProcedureQuery(String procedure, String... resultSetMappings) {
        return call(() -> factory.nativeQueries().mappedProcedure(session, procedure, resultSetMappings));
    }

    @Override
    public final CriteriaBuilder getCriteriaBuilder() {
        return call(() -> factory.getCriteriaBuilder());
    }

    @Override
    public final Metamodel getMetamodel() {
        return call(() -> factory.getMetamodel());
    }

    @Override
    public final <T> EntityGraph<T> createEntityGraph(Class<T> rootType) {
        return call(() -> factory.graphs().create(rootType));
    }

    @Override
    public final @Nullable EntityGraph<?> createEntityGraph(String name) {
        return call(() -> factory.graphs().copyOf(name));
    }

    @Override
    public final EntityGraph<?> getEntityGraph(String name) {
        return probe(() -> factory.graphs().named(name));
    }

    @Override
    public final <T> List<EntityGraph<? super T>> getEntityGraphs(Class<T> entityClass) {
        return call(() -> factory.graphs().applicableTo(entityClass));
    }
}
