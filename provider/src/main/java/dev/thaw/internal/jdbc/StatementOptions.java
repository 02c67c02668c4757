package dev.thaw.internal.jdbc;

import dev.thaw.internal.dialect.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * How one statement is run.
 *
 * @param timeoutMillis zero for none
 * @param fetchSize zero for the default
 * @param lockTimeoutMillis what the statement's {@linkplain Dialect#lockClause lock clause} was made with
 * @param comment goes before the statement if SQL comments are on. Any text is safe
 */
public record StatementOptions(
        int timeoutMillis,
        int fetchSize,
        int lockTimeoutMillis,
        @Nullable String comment) {
    public static final StatementOptions DEFAULT = new StatementOptions(0, 0, Dialect.WAIT, null);

    public StatementOptions withLockTimeout(int millis) {
        return new StatementOptions(timeoutMillis, fetchSize, millis, comment);
    }

    public StatementOptions withComment(@Nullable String text) {
        return new StatementOptions(timeoutMillis, fetchSize, lockTimeoutMillis, text);
    }
}
