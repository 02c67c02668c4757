package dev.thaw.internal.generator;

import dev.thaw.DatabaseException;
import dev.thaw.DatabaseException.Kind;
import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.TableName;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PessimisticLockException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Blocks from a row of a table. A counter's row holds the value before the next one; the table that stands in for a
 * sequence holds the next one itself.
 */
final class TableSource implements BlockSource {
    private static final int ATTEMPTS = 100;

    private final String select;
    private final String update;
    private final String table;
    private final Generation.@Nullable Counter counter;
    private final @Nullable String rowKey;
    private final long initialValue;
    private final int size;
    private final boolean lowFirst;

    private TableSource(
            Dialect dialect,
            TableName name,
            Generation.@Nullable Counter counter,
            long initialValue,
            int size,
            boolean lowFirst) {
        this.table = dialect.name(name);
        this.counter = counter;
        this.rowKey = counter == null ? null : dialect.counterKey(counter);
        this.initialValue = initialValue;
        this.size = size;
        this.lowFirst = lowFirst;
        String value = counter == null ? "next_val" : dialect.name(counter.valueColumn());
        String key = counter == null ? null : dialect.name(counter.keyColumn()) + " = ?";
        select = "select " + value + " from " + table + (key == null ? "" : " where " + key) + " for update";
        update = "update " + table + " set " + value + " = ? where " + value + " = ?"
                + (key == null ? "" : " and " + key);
    }

    static TableSource of(Generation.Counter counter, Dialect dialect, boolean lowFirst) {
        return new TableSource(
                dialect, counter.table(), counter, counter.initialValue(), counter.allocationSize(), lowFirst);
    }

    static TableSource of(Generation.Sequence sequence, Dialect dialect, boolean lowFirst) {
        return new TableSource(
                dialect, sequence.name(), null, sequence.initialValue(), sequence.allocationSize(), lowFirst);
    }

    @Override
    public boolean isTransactional(JdbcSession session) {
        return true;
    }

    @Override
    public Block reserve(JdbcSession session) {
        boolean inserted = false;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            OptionalLong row = session.query(select, statement -> bindKey(statement, 1), this::storedValue);
            if (row.isEmpty() && inserted) {
                // A rival's row exists, but not in this transaction's snapshot.
                break;
            } else if (row.isEmpty()) {
                insertRow(session);
                inserted = true;
            } else if (advance(session, row.getAsLong())) {
                int shift = counter == null ? 0 : 1;
                return Block.of(row.getAsLong() + shift, size, initialValue + shift, lowFirst);
            }
        }
        throw new PessimisticLockException(
                "Cannot reserve ids in " + table + ": another transaction has changed its row");
    }

    private OptionalLong storedValue(ResultSet rows) throws SQLException {
        if (!rows.next()) {
            return OptionalLong.empty();
        }
        long value = rows.getLong(1);
        if (rows.wasNull()) {
            throw new PersistenceException(
                    "The id counter in " + table + " is null. Set it above the highest id in use");
        }
        return OptionalLong.of(value);
    }

    private boolean advance(JdbcSession session, long stored) {
        return 0
                < session.update(update, statement -> {
                    statement.setLong(1, Math.addExact(stored, size));
                    statement.setLong(2, stored);
                    bindKey(statement, 3);
                });
    }

    private void bindKey(PreparedStatement statement, int index) throws SQLException {
        if (rowKey != null) {
            statement.setString(index, rowKey);
        }
    }

    private void insertRow(JdbcSession session) {
        if (counter == null) {
            throw new PersistenceException(
                    "The table " + table + " stands in for a sequence, but has no row. Insert one whose"
                            + " next_val is more than " + size + " above the highest id in use");
        }
        Dialect dialect = session.dialect();
        String columns = dialect.name(counter.keyColumn()) + ", " + dialect.name(counter.valueColumn());
        try {
            session.update(
                    "insert into " + table + " (" + columns + ") values (?, ?)" + dialect.ignoringDuplicates(),
                    statement -> {
                        bindKey(statement, 1);
                        statement.setLong(2, initialValue);
                    });
        } catch (PersistenceException e) {
            DatabaseException failure = DatabaseException.find(e);
            if (failure == null || failure.getKind() != Kind.UNIQUE) {
                throw e;
            }
        }
    }
}
