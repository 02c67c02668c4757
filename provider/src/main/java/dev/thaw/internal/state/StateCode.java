package dev.thaw.internal.state;

import org.jspecify.annotations.Nullable;

/** The per-field work on a whole entity. */
interface StateCode {
    Object newInstance();

    void fill(Object entity, @Nullable Object[] row);

    void extract(Object entity, @Nullable Object[] row);

    /** Whether an update would have nothing to write. */
    boolean matches(Object entity, @Nullable Object[] row);
}
