package dev.thaw.internal.load;

import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;

/**
 * How one result is loaded.
 *
 * @param readOnly whether changes to the entities that it brings into the context are ignored
 * @param skipsEager whether the eager associations of the selected entities stay unloaded, as under a fetch graph
 * @param locked whether the statement locks its rows, so that they are current and must agree with the context
 */
public record LoadOptions(
        boolean readOnly,
        boolean skipsEager,
        boolean locked,
        CacheRetrieveMode retrieveMode,
        CacheStoreMode storeMode) {
    public static final LoadOptions DEFAULT =
            new LoadOptions(false, false, false, CacheRetrieveMode.USE, CacheStoreMode.USE);

    /** The options for what the result refers to. */
    LoadOptions forAssociations() {
        return skipsEager || locked ? new LoadOptions(readOnly, false, false, retrieveMode, storeMode) : this;
    }
}
