package dev.thaw.internal.session;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.StaleRows;
import dev.thaw.internal.context.Status;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.lifecycle.Detacher;
import dev.thaw.internal.lifecycle.Merge;
import dev.thaw.internal.lifecycle.Refresher;
import dev.thaw.internal.lifecycle.Standing;
import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.load.RowLock;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.LockModeType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations on single entities, with the checks of their arguments. */
final class EntityOperations {
    private final Workspace workspace;
    private final RuntimeModel runtime;
    private final EntityContext context;
    private final Loader loader;
    private final boolean strict;

    EntityOperations(Workspace workspace) {
        this.workspace = workspace;
        this.runtime = workspace.services.model;
        this.context = workspace.context;
        this.loader = workspace.loader;
        this.strict = workspace.services.unit.settings().strict();
    }

    void persist(Object entity) {
        workspace.persister.persist(entity);
    }

    Object merge(Object entity) {
        runtime.requireModelOf(entity);
        Merge merge = new Merge(
                runtime,
                context,
                loader,
                workspace.properties.defaults().withReadOnly(false).load(),
                workspace.persister,
                workspace.services.mergePlans,
                workspace.services.rolledBackVersions,
                strict);
        return merge.run(entity);
    }

    void remove(Object entity) {
        runtime.requireModelOf(entity);
        workspace.remover.remove(entity);
    }

    <T> @Nullable T find(Class<T> type, Object id, CallOptions options, FetchPlan plan) {
        EntityModel model = modelOf(type);
        Object key = model.identity().keyOfId(id, strict);
        if (options.lockMode() != LockModeType.NONE) {
            workspace.requireTransaction("A find with a lock");
        }
        Entry entry = key == null ? null : findEntry(model, key, options, plan);
        if (entry == null) {
            return null;
        }
        loader.fetch(List.of(entry.entity()), plan, options.load());
        return type.cast(entry.foundAs(type));
    }

    private @Nullable Entry findEntry(EntityModel model, Object key, CallOptions options, FetchPlan plan) {
        Entry known = context.get(model, key);
        if (known != null && !model.type().isInstance(known.entity())) {
            return null;
        }
        if (known != null && known.status().isRemoved()) {
            // Asked for a lock, Hibernate hands out the reference that it has, without looking behind it.
            return !strict && options.lockMode() != LockModeType.NONE && known.visible() != known.entity()
                    ? known
                    : null;
        }
        RowLock lock = options.rowLock();
        if (lock != null && known != null && known.status() != Status.HOLLOW) {
            return lockFound(known, options);
        }
        Entry entry = lock == null
                ? loader.find(model, key, options.load(), firstCollectionIn(plan, model))
                : findLocking(known == null ? model : known.model(), key, options, lock);
        if (entry == null || entry.status().isRemoved()) {
            return null;
        }
        workspace.locks.acquired(entry, options);
        return entry;
    }

    private static @Nullable CollectionProperty firstCollectionIn(FetchPlan plan, EntityModel model) {
        for (CollectionProperty collection : model.layout().collections()) {
            if (collection.parent() == null && plan.attributes().containsKey(collection.name())) {
                return collection;
            }
        }
        return null;
    }

    private @Nullable Entry lockFound(Entry entry, CallOptions options) {
        if (workspace.locks.lock(entry, options)) {
            return entry;
        }
        if (options.lockTimeoutMillis() != Dialect.SKIP_LOCKED && entry.model().version() != null) {
            throw StaleRows.changed(entry);
        }
        return null;
    }

    private @Nullable Entry findLocking(EntityModel model, Object key, CallOptions options, RowLock lock) {
        if (model.withOwnTables().equals(List.of(model))) {
            return loader.findLocking(model, key, options.load(), lock);
        }
        // A union cannot be locked, so the table is found first.
        EntityRow row = loader.peek(model, key);
        return row == null ? null : loader.findLocking(row.model(), key, options.load(), lock);
    }

    <T> T reference(Class<T> type, Object id) {
        EntityModel model = modelOf(type);
        Object key = model.identity().keyOfId(id, strict);
        if (key == null) {
            throw new IllegalArgumentException("A part of the id " + id + " of " + model + " is null");
        }
        Entry known = context.get(model, key);
        boolean refused = strict && known != null && known.status().isRemoved();
        return type.cast(refused ? missing(model, key) : reference(model, key));
    }

    Object reference(Object entity) {
        EntityModel model = runtime.requireModelOf(entity);
        Entry entry = context.entryOf(model, entity);
        if (entry != null && entry.status().isManaged()) {
            return entity;
        }
        Object key = model.identity().keyOf(entity);
        Entry known = key == null ? null : context.get(model, key);
        if (entry != null
                || key == null
                || Standing.of(model, entity) == Standing.NEW
                || (known != null && known.status().isRemoved())) {
            throw new IllegalArgumentException("Cannot refer to " + model.describe(key) + ": it is new or removed");
        }
        return reference(model, key);
    }

    private Object reference(EntityModel model, Object key) {
        Object reference =
                loader.reference(model, key, workspace.properties.defaults().load());
        return model.type().isInstance(reference) ? requireNonNull(reference) : missing(model, key);
    }

    private static Object missing(EntityModel model, Object key) {
        throw new EntityNotFoundException("There is no " + model.describe(key));
    }

    void lock(Object entity, CallOptions options) {
        runtime.requireModelOf(entity);
        workspace.requireTransaction("A lock");
        Entry entry = managed(entity, "lock");
        if (!workspace.locks.lock(entry, options)) {
            throw new EntityNotFoundException("Cannot lock " + entry + ": it has no row");
        }
    }

    LockModeType lockMode(Object entity) {
        workspace.requireTransaction("getLockMode");
        return workspace.locks.modeOf(managed(entity, "tell the lock mode of"));
    }

    void refresh(Object entity, CallOptions options) {
        runtime.requireModelOf(entity);
        if (options.lockMode() != LockModeType.NONE) {
            workspace.requireTransaction("A refresh with a lock");
        }
        Entry entry = managed(entity, "refresh");
        workspace.locks.requireSupported(entry, options.lockMode());
        new Refresher(context, loader, options.load(), strict).run(entry, options.rowLock());
        workspace.locks.acquired(entry, options);
    }

    void detach(Object entity) {
        Detacher.detach(runtime.requireModelOf(entity), entity, context, workspace.locks::beforeDetach);
    }

    boolean contains(Object entity) {
        Entry entry = context.entryOf(runtime.requireModelOf(entity), entity);
        return entry != null && entry.status().isManaged();
    }

    private Entry managed(Object entity, String action) {
        EntityModel model = runtime.requireModelOf(entity);
        Entry entry = context.entryOf(model, entity);
        if (entry == null || !entry.status().isManaged()) {
            throw new IllegalArgumentException(
                    "Cannot " + action + " " + model.describe(model.identity().keyOf(entity))
                            + ": this EntityManager does not manage the instance");
        }
        return entry;
    }

    private EntityModel modelOf(@Nullable Class<?> type) {
        if (type == null) {
            throw new IllegalArgumentException("The entity class must not be null");
        }
        return runtime.entity(type);
    }
}
