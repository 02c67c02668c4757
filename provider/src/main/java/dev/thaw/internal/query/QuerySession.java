package dev.thaw.internal.query;

import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.load.Load;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.TableName;
import jakarta.persistence.FlushModeType;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a query needs from its entity manager. */
public interface QuerySession {
    /** Throws {@code IllegalStateException} if the entity manager is closed. */
    void checkOpen();

    /** Whether a transaction is active and the persistence context is joined to it. */
    boolean isJoinedToTransaction();

    /** The entity manager's flush mode. */
    FlushModeType flushMode();

    /** The entity manager's value of a standard property, else the unit's, by its {@code jakarta.persistence} name. */
    @Nullable
    Object property(String name);

    /** Writes the pending changes if any could affect these tables. Called only in a transaction. */
    void flushFor(Set<TableName> tables);

    /**
     * As {@link #flushFor}, and also for an argument that has no row yet. Returns whether a change is still pending that
     * lets go of a row in the tables, so that a foreign key may stop a delete until it is written.
     */
    boolean flushForBulkWrite(Set<TableName> tables, boolean deletes, @Nullable Object[] arguments);

    /** Writes all pending changes. Called only in a transaction. */
    void flushEverything();

    /**
     * Locks an entity of a query's result.
     *
     * @param rowIsLocked whether the query's own select took the database lock, so that only the version and the
     *     bookkeeping are left to do
     */
    void lockResult(Object entity, QueryOptions options, boolean rowIsLocked);

    /** Called after a statement changed rows behind the persistence context: of these tables, or if null, of any. */
    void afterBulkWrite(@Nullable Set<TableName> tables);

    JdbcSession jdbc();

    /** Starts bringing one result into the persistence context. */
    Load beginLoad(QueryOptions options);

    /** The next id from the entity's generator, in attribute form. */
    Object nextId(EntityMapping entity);

    /** The listener runs when the entity manager is about to close, while it still works. It may remove itself. */
    void addCloseListener(Runnable listener);

    void removeCloseListener(Runnable listener);

    /** Marks the transaction for rollback, if the context is joined to one. */
    void markForRollback();
}
