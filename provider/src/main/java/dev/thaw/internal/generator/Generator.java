package dev.thaw.internal.generator;

import dev.thaw.internal.jdbc.JdbcSession;

/** A source of ids, safe for many threads. */
public interface Generator {
    /** The next id, in attribute form. */
    Object next(JdbcSession session);
}
