package dev.thaw.internal.context;

/** Where an instance stands between the context and the database. */
public enum Status {
    /** A proxy that is not loaded. */
    HOLLOW,
    /** Its row is read, but not yet all that the row refers to. */
    LOADING,
    /** Being persisted: its {@code PrePersist} callbacks, or the cascade to what it refers to, are running. */
    ARRIVING,
    /** Persisted, and waiting for its insert. */
    NEW,
    STORED,
    /** Removed, and waiting for its delete. */
    REMOVED,
    /** Removed before its insert. The flush runs its callbacks and writes nothing. */
    WITHDRAWN,
    /** Removed, and without a row. It is remembered until the transaction ends, as it may be persisted again. */
    DELETED,
    DETACHED;

    public boolean isManaged() {
        return this != DETACHED && !isRemoved();
    }

    public boolean isRemoved() {
        return this == REMOVED || this == WITHDRAWN || this == DELETED;
    }

    /** Whether a flush cascades from it and compares it with its snapshot. */
    public boolean isFlushed() {
        return this == STORED || this == NEW;
    }

    public boolean hasSnapshot() {
        return this == STORED || this == LOADING || this == REMOVED;
    }
}
