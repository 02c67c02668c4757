package org.hibernate.annotations;

/** The operations of {@link Cascade}. LOCK and REPLICATE have no counterpart in Thaw, and no effect. */
public enum CascadeType {
    ALL,
    PERSIST,
    MERGE,
    REMOVE,
    REFRESH,
    DETACH,
    LOCK,
    REPLICATE,
    DELETE_ORPHAN,
    DELETE,
    SAVE_UPDATE
}
