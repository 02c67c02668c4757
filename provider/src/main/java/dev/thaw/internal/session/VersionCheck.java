package dev.thaw.internal.session;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.cache.TableWrites;
import dev.thaw.internal.context.Entry;
import dev.thaw.internal.context.StaleRows;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.load.RowLock;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.state.Keys;
import jakarta.persistence.LockTimeoutException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks the version of an entity under an optimistic lock. A transaction that writes locks the row for that, so that
 * of two which each change what the other has read, one fails.
 */
final class VersionCheck {
    /** Long enough for a database to find a deadlock. The holder may be a suspended transaction of this very thread. */
    private static final int PATIENCE_MILLIS = 2000;

    private final JdbcSession jdbc;
    private final TableWrites written;
    private boolean waitedInVain;

    VersionCheck(JdbcSession jdbc, TableWrites written) {
        this.jdbc = jdbc;
        this.written = written;
    }

    /** A transaction runs out of patience once, however many rows it checks. */
    void reset() {
        waitedInVain = false;
    }

    void verify(Entry entry) {
        Column version = requireNonNull(entry.model().version()).column();
        for (EntityTable table : entry.model().mapping().tables()) {
            if (entry.model().isIn(version, table.name())) {
                List<@Nullable Object> stored = read(table, entry.key(), version);
                if (stored.isEmpty() || !Objects.equals(Keys.of(stored.get(0)), Keys.of(entry.version()))) {
                    throw StaleRows.changed(entry);
                }
            }
        }
    }

    private List<@Nullable Object> read(EntityTable table, Object key, Column version) {
        if (written.isEmpty() && !jdbc.dialect().readsSnapshot()) {
            return RowLock.peek(jdbc, table.name(), table.key(), key, version);
        }
        try {
            // On PostgreSQL a time limit takes more statements, and the row is nearly always free.
            List<@Nullable Object> free =
                    jdbc.dialect().readsSnapshot() ? List.of() : lock(Dialect.SKIP_LOCKED, table, key, version);
            return !free.isEmpty() ? free : lock(waitedInVain ? Dialect.NO_WAIT : PATIENCE_MILLIS, table, key, version);
        } catch (LockTimeoutException stillHeld) {
            waitedInVain = true;
            return RowLock.peek(jdbc, table.name(), table.key(), key, version);
        }
    }

    private List<@Nullable Object> lock(int timeoutMillis, EntityTable table, Object key, Column version) {
        return new RowLock(false, timeoutMillis).lock(jdbc, table.name(), table.key(), key, version);
    }
}
