package dev.thaw.internal.session;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.StaleRows;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.load.Load;
import dev.thaw.internal.load.LoadOptions;
import dev.thaw.internal.load.RowLock;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.query.QueryOptions;
import dev.thaw.internal.query.QuerySession;
import dev.thaw.internal.state.EntityModel;
import jakarta.persistence.FlushModeType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An entity manager as its queries see it. */
final class QueryAccess implements QuerySession {
    private final QueryingManager manager;
    private final Workspace workspace;
    private List<Runnable> closeListeners = List.of();

    QueryAccess(QueryingManager manager, Workspace workspace) {
        this.manager = manager;
        this.workspace = workspace;
    }

    @Override
    public void checkOpen() {
        manager.requireOpen();
    }

    @Override
    public boolean isJoinedToTransaction() {
        return workspace.transaction.isJoined();
    }

    @Override
    public FlushModeType flushMode() {
        return workspace.properties.flushMode();
    }

    @Override
    public @Nullable Object property(String name) {
        return workspace.properties.get(name);
    }

    /** Every query asks for it to send its statement, and no later lazy load may be older than that. */
    @Override
    public JdbcSession jdbc() {
        workspace.context.invalidatePrefetched();
        return workspace.jdbc;
    }

    @Override
    public Load beginLoad(QueryOptions options) {
        Boolean readOnly = options.readOnly();
        RowLock lock = RowLock.of(options.lockMode(), options.lockTimeoutMillis());
        Load load = workspace.loader.begin(new LoadOptions(
                readOnly != null
                        ? readOnly
                        : workspace.properties.defaults().load().readOnly(),
                options.graph().exclusive(),
                lock != null,
                options.cacheRetrieveMode(),
                options.cacheStoreMode(),
                options.graph(),
                options.graphRoot()));
        if (lock != null) {
            load.lockGraph(lock);
        }
        return load;
    }

    @Override
    public Object nextId(EntityMapping entity) {
        return workspace.nextValue(
                workspace.services.model.entity(entity).identity().generated().get(0));
    }

    @Override
    public void flushFor(Set<TableName> tables) {
        if (!workspace.properties.isManualFlush()) {
            workspace.flushIf(() -> workspace.flusher.flushFor(tables));
        }
    }

    @Override
    public boolean flushForBulkWrite(Set<TableName> tables, boolean deletes, @Nullable Object[] arguments) {
        boolean[] releases = {false};
        if (Arrays.stream(arguments).anyMatch(this::awaitsInsert)) {
            flushEverything();
        } else if (!deletes) {
            flushFor(tables);
        } else if (!workspace.properties.isManualFlush()) {
            workspace.flushIf(() -> workspace.flusher.flushForBulkDelete(tables, () -> releases[0] = true));
        }
        return releases[0];
    }

    private boolean awaitsInsert(@Nullable Object argument) {
        EntityModel model = argument == null ? null : workspace.services.model.modelOf(argument);
        Entry entry = model == null ? null : workspace.context.entryOf(model, requireNonNull(argument));
        return model != null && (entry == null || entry.status() == Status.NEW);
    }

    @Override
    public void flushEverything() {
        if (!workspace.properties.isManualFlush()) {
            workspace.flush();
        }
    }

    @Override
    public void lockResult(Object entity, QueryOptions options, boolean rowIsLocked) {
        EntityModel model = workspace.services.model.modelOf(entity);
        Entry entry = model == null ? null : workspace.context.entryOf(model, entity);
        if (entry == null || !entry.status().isManaged()) {
            return;
        }
        CallOptions lock = new CallOptions(
                options.lockMode(),
                options.lockTimeoutMillis(),
                options.lockScope(),
                workspace.properties.defaults().load(),
                null);
        if (rowIsLocked) {
            workspace.locks.acquired(entry, lock);
        } else if (!workspace.locks.lock(entry, lock)) {
            throw StaleRows.changed(entry);
        }
    }

    @Override
    public void afterBulkWrite(@Nullable Set<TableName> tables) {
        workspace.writesUnseen(tables);
    }

    @Override
    public void markForRollback() {
        workspace.transaction.markForRollback(null);
    }

    @Override
    public void addCloseListener(Runnable listener) {
        closeListeners = new ArrayList<>(closeListeners);
        closeListeners.add(listener);
    }

    @Override
    public void removeCloseListener(Runnable listener) {
        closeListeners = new ArrayList<>(closeListeners);
        closeListeners.remove(listener);
    }

    /** To be called while the entity manager still works. */
    void closing() {
        closeListeners.forEach(Runnable::run);
    }
}
