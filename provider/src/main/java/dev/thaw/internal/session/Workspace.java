package dev.thaw.internal.session;

import dev.thaw.internal.cache.CacheSession;
import dev.thaw.internal.cache.TableWrites;
import dev.thaw.internal.container.JtaTransactions;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.context.EntityGroup;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.flush.FlushSupport;
import dev.thaw.internal.flush.Flusher;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.lifecycle.Persister;
import dev.thaw.internal.lifecycle.Remover;
import dev.thaw.internal.load.Loader;
import dev.thaw.internal.load.ReadAhead;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.BasicProperty;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.PessimisticLockException;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.SynchronizationType;
import jakarta.persistence.TransactionRequiredException;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The persistence context of one entity manager with all that works on it, and what transactions do to them. */
final class Workspace {
    final UnitServices services;
    final ManagerProperties properties;
    final EntityContext context;
    final JdbcSession jdbc;
    final CacheSession cache;
    final Loader loader;
    final Persister persister;
    final Remover remover;
    final Flusher flusher;
    final Locks locks;
    final Participation transaction;
    private final TableWrites written;
    private final ReadAhead readAhead;
    private boolean closed;

    Workspace(UnitServices services, SynchronizationType synchronization) {
        PersistenceUnit unit = services.unit;
        this.services = services;
        this.properties = new ManagerProperties(services.defaults);
        this.context = new EntityContext(services.detachedLoading);
        this.jdbc = unit.database().openSession();
        this.written = new TableWrites(services.clock);
        this.cache = new CacheSession(services.cache, written);
        this.readAhead = new ReadAhead(services.readsAhead, context, services.clock, jdbc);
        this.loader = new Loader(
                services.model,
                services.loadPlans,
                context,
                jdbc,
                cache,
                readAhead,
                () -> properties.defaults().load().readOnly(),
                this::lazyLoadFailed);
        this.persister = new Persister(services.model, context, loader, this::nextValue, new EarlyWrites());
        this.remover = new Remover(services.model, context, loader, persister);
        this.flusher = new Flusher(new FlushSupport(
                context,
                services.writePlans,
                jdbc,
                loader,
                persister,
                remover,
                cache,
                written,
                unit.validation(),
                unit.settings().strict()));
        this.locks = new Locks(context, jdbc, loader, flusher, written);
        JtaTransactions jta = unit.jta();
        this.transaction = jta == null ? new LocalTransaction(this) : new JtaParticipation(this, jta, synchronization);
    }

    Object nextValue(BasicProperty property) {
        return services.nextValue(property, jdbc);
    }

    /** Marks the transaction for rollback unless the failure is one that it survives, and returns the failure. */
    RuntimeException failed(RuntimeException failure) {
        if (!(failure instanceof LockTimeoutException || failure instanceof QueryTimeoutException)) {
            transaction.markForRollback(failure);
        }
        return failure;
    }

    /** Applications catch the failure of a reference that has no row, and Hibernate lets them commit. */
    private void lazyLoadFailed(RuntimeException failure) {
        if (!(failure instanceof EntityNotFoundException)
                || services.unit.settings().strict()) {
            failed(failure);
        }
    }

    void requireTransaction(String operation) {
        if (!transaction.isJoined()) {
            throw new TransactionRequiredException(
                    operation + " needs an active transaction that the EntityManager is joined to");
        }
    }

    void flush() {
        flushIf(() -> {
            flusher.flush();
            return true;
        });
    }

    /** Runs a flush that tells whether it took place. */
    void flushIf(BooleanSupplier flush) {
        int epoch = context.epoch();
        writing(() -> {
            if (flush.getAsBoolean()) {
                services.unit.database().statistics().flushed();
            }
        });
        if (context.epoch() != epoch) {
            noteCollectionWrites();
        }
    }

    /** A flush names the entities that it writes, but not the collections. Any of the context's may be among them. */
    private void noteCollectionWrites() {
        readAhead.stopWatching();
        for (EntityGroup group : context.groups()) {
            if (!group.entries().isEmpty()) {
                written.collectionsOf(group.entries().get(0).model().root().mapping());
            }
        }
    }

    private final class EarlyWrites implements Persister.EarlyWrites {
        @Override
        public void insertUpTo(List<Entry> identities) {
            if (transaction.isJoined()) {
                flushIf(() -> flusher.insertIdentities(identities));
                readAhead.stopWatching();
            }
        }

        @Override
        public void flush() {
            if (transaction.isJoined()) {
                Workspace.this.flush();
            }
        }

        @Override
        public boolean hasTransaction() {
            return transaction.isJoined();
        }
    }

    /** Writing that stops half-way, for whatever reason, leaves the context at odds with the database. */
    private void writing(Runnable work) {
        try {
            work.run();
        } catch (LockTimeoutException e) {
            throw failed(new PessimisticLockException(e.getMessage(), e.getCause()));
        } catch (RuntimeException | Error e) {
            transaction.markForRollback(e);
            throw e;
        }
    }

    /** Notes a write that no flush made: to the given tables, or if null, to any. */
    void writesUnseen(@Nullable Set<TableName> tables) {
        mayWrite(tables);
        if (tables == null) {
            cache.willWriteAnything();
        } else if (cache.isOn()) {
            tables.forEach(
                    table -> services.writePlans.scopes().affectedBy(table).forEach(cache::willWriteAll));
        }
        if (!transaction.isJoined()) {
            cache.end(true);
        }
    }

    /** Outdates the rows that were read ahead from the given tables, or if null, from any. */
    void mayWrite(@Nullable Set<TableName> tables) {
        context.bypass();
        readAhead.stopGuarding();
        written.tables(tables);
    }

    void clear() {
        readAhead.stopWatching();
        locks.beforeClear();
        context.clear();
        flusher.forget();
    }

    void transactionBegan() {
        cache.begin();
        context.invalidatePrefetched();
    }

    void beforeCommit() {
        if (!properties.isManualFlush()) {
            flush();
        }
        locks.verify();
        written.beginCommit();
    }

    void transactionEnded(boolean committed) {
        try {
            cache.end(committed && properties.defaults().load().storeMode() != CacheStoreMode.BYPASS);
            readAhead.transactionEnded();
            context.setConnectionShared(false);
            locks.release();
            if (committed) {
                flusher.forget();
                context.committed();
            } else {
                flusher.rolledBack(services.rolledBackVersions);
                context.clear();
            }
        } finally {
            if (closed) {
                release();
            }
        }
    }

    /** A context that is joined to a transaction stays managed until that ends. */
    void close() {
        closed = true;
        if (!transaction.outlivesClose()) {
            release();
        }
    }

    boolean isClosed() {
        return closed;
    }

    private void release() {
        clear();
        jdbc.close();
    }
}
