package dev.thaw.internal.load;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;

/**
 * How one result is loaded.
 *
 * @param readOnly whether changes to the entities and proxies that it brings into the context are ignored
 * @param skipsEager whether the eager associations of the selected entities stay unloaded, as under a fetch graph
 * @param locked whether the statement locks its rows, so that they are current and must agree with the context
 * @param graph what to load with the selected entities that are instances of {@code graphRoot}
 */
public record LoadOptions(
        boolean readOnly,
        boolean skipsEager,
        boolean locked,
        CacheRetrieveMode retrieveMode,
        CacheStoreMode storeMode,
        FetchPlan graph,
        Class<?> graphRoot) {
    public static final LoadOptions DEFAULT =
            new LoadOptions(false, false, false, CacheRetrieveMode.USE, CacheStoreMode.USE);

    public LoadOptions(
            boolean readOnly,
            boolean skipsEager,
            boolean locked,
            CacheRetrieveMode retrieveMode,
            CacheStoreMode storeMode) {
        this(readOnly, skipsEager, locked, retrieveMode, storeMode, FetchPlan.NONE, Object.class);
    }

    public LoadOptions withGraph(FetchPlan plan, Class<?> root) {
        return new LoadOptions(readOnly, plan.exclusive(), locked, retrieveMode, storeMode, plan, root);
    }

    LoadOptions withLocked(boolean isLocked) {
        return new LoadOptions(readOnly, skipsEager, isLocked, retrieveMode, storeMode, graph, graphRoot);
    }

    /** The options for what the result refers to. */
    LoadOptions forAssociations(boolean areReadOnly) {
        return skipsEager || locked || !graph.isEmpty() || readOnly != areReadOnly
                ? new LoadOptions(areReadOnly, false, false, retrieveMode, storeMode)
                : this;
    }
}
