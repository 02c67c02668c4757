package dev.thaw.internal.jdbc;

/** Something that belongs to one transaction, and that others may have only if it commits. */
public interface Provisional {
    void committed();
}
