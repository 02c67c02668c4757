package dev.thaw.internal.query;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.StatementOptions;
import dev.thaw.internal.load.FetchPlan;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PessimisticLockScope;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that can be set on a query, apart from its parameters. What is not set falls back on the entity manager. */
public final class QueryOptions {
    private final QuerySession session;
    private final Chosen chosen;

    /** The choices alone, which a named query keeps without holding on to an entity manager. */
    static final class Chosen implements Cloneable {
        int firstResult;
        int maxResults = Integer.MAX_VALUE;
        LockModeType lockMode = LockModeType.NONE;

        @Nullable
        FlushModeType flushMode;

        @Nullable
        Integer timeoutMillis;

        @Nullable
        Integer lockTimeoutMillis;

        @Nullable
        PessimisticLockScope lockScope;

        @Nullable
        CacheRetrieveMode retrieveMode;

        @Nullable
        CacheStoreMode storeMode;

        @Nullable
        Boolean readOnly;

        int fetchSize;

        @Nullable
        String comment;

        FetchPlan graph = FetchPlan.NONE;
        Class<?> graphRoot = Object.class;
        Map<String, Object> hints = Map.of();

        @Override
        protected Chosen clone() {
            try {
                return (Chosen) super.clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    QueryOptions(QuerySession session, Chosen chosen) {
        this.session = session;
        this.chosen = chosen;
    }

    Chosen chosen() {
        return chosen;
    }

    /** A copy that later changes to the query leave alone. What a stream reads may be old, so it is not cached. */
    public QueryOptions forStream() {
        Chosen copy = chosen.clone();
        copy.storeMode = CacheStoreMode.BYPASS;
        return new QueryOptions(session, copy);
    }

    /** The comment is the text, unless a hint gives one. */
    public StatementOptions forStatement(boolean hasLockClause, @Nullable String text) {
        Integer timeout = timeoutMillis();
        return new StatementOptions(
                timeout == null ? 0 : Math.max(timeout, 0),
                chosen.fetchSize,
                hasLockClause ? lockTimeoutMillis() : Dialect.WAIT,
                chosen.comment != null ? chosen.comment : text);
    }

    public int firstResult() {
        return chosen.firstResult;
    }

    public int maxResults() {
        return chosen.maxResults;
    }

    public boolean isPaged() {
        return chosen.firstResult > 0 || chosen.maxResults < Integer.MAX_VALUE;
    }

    public LockModeType lockMode() {
        return chosen.lockMode;
    }

    public FlushModeType flushMode() {
        return chosen.flushMode != null ? chosen.flushMode : session.flushMode();
    }

    public @Nullable Integer timeoutMillis() {
        return chosen.timeoutMillis != null ? chosen.timeoutMillis : inheritedNumber(Settings.QUERY_TIMEOUT);
    }

    public int lockTimeoutMillis() {
        Integer timeout =
                chosen.lockTimeoutMillis != null ? chosen.lockTimeoutMillis : inheritedNumber(Settings.LOCK_TIMEOUT);
        return timeout == null ? Dialect.WAIT : timeout;
    }

    public PessimisticLockScope lockScope() {
        return chosen.lockScope != null ? chosen.lockScope : inherited(Hints.LOCK_SCOPE, PessimisticLockScope.NORMAL);
    }

    public CacheRetrieveMode cacheRetrieveMode() {
        return chosen.retrieveMode != null
                ? chosen.retrieveMode
                : inherited(Hints.RETRIEVE_MODE, CacheRetrieveMode.USE);
    }

    public CacheStoreMode cacheStoreMode() {
        return chosen.storeMode != null ? chosen.storeMode : inherited(Hints.STORE_MODE, CacheStoreMode.USE);
    }

    /** Whether entities that the query loads are never checked for changes; null to do as the entity manager does. */
    public @Nullable Boolean readOnly() {
        return chosen.readOnly;
    }

    /** Zero if none is set. */
    public int fetchSize() {
        return chosen.fetchSize;
    }

    public @Nullable String comment() {
        return chosen.comment;
    }

    /** What the entity graph asks to load for results of {@link #graphRoot()}. */
    public FetchPlan graph() {
        return chosen.graph;
    }

    public Class<?> graphRoot() {
        return chosen.graphRoot;
    }

    private @Nullable Integer inheritedNumber(String name) {
        Object value = session.property(name);
        return value == null ? null : Hints.number(name, value);
    }

    private <E extends Enum<E>> E inherited(String name, E fallback) {
        Object value = session.property(name);
        return value == null ? fallback : Hints.constant(name, value, fallback.getDeclaringClass());
    }
}
