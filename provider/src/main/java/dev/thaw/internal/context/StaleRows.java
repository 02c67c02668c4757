package dev.thaw.internal.context;

import jakarta.persistence.OptimisticLockException;

/** The exceptions for an entity whose row another transaction has changed or deleted. */
public final class StaleRows {
    private StaleRows() {}

    public static OptimisticLockException changed(Entry entry) {
        return changed(entry.toString(), entry.entity());
    }

    public static OptimisticLockException changed(String description, Object entity) {
        return new OptimisticLockException(
                description + " was changed or deleted by another transaction after it was read", null, entity);
    }
}
