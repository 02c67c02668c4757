package dev.thaw.internal.context;

/** Where an instance stands between the context and the database. */
public enum Status {
    /** A proxy that is not loaded. */
    HOLLOW,
    /** Its row is read, but not yet all that the row refers to. */
    LOADING,
    /** Being persisted: its {@code PrePersist} callbacks are running. */
    ARRIVING,
    /** Persisted, and waiting for its insert. */
    NEW,
    STORED,
    /** Removed, and waiting for its delete. */
    REMOVED,
    /** Removed, and without a row. It is remembered until the transaction ends, as it may be persisted again. */
    DELETED,
    DETACHED;

    public boolean isManaged() {
        return this != DETACHED && !isRemoved();
    }

    public boolean isRemoved() {
        return this == REMOVED || this == DELETED;
    }

    public boolean hasSnapshot() {
        return this == STORED || this == LOADING || this == REMOVED;
    }
}
