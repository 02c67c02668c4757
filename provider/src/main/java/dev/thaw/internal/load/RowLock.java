package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.Parameters;
import dev.thaw.internal.jdbc.ResultReader;
import dev.thaw.internal.jdbc.StatementOptions;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityTable;
import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.sql.SelectList;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.Keys;
import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pessimistic lock to take.
 *
 * @param timeoutMillis a time, or one of the constants of {@link Dialect}
 */
public record RowLock(boolean exclusive, int timeoutMillis) {
    private static final String ALIAS = "t1";

    /** The lock that a mode takes, or null if it takes none. */
    public static @Nullable RowLock of(LockModeType mode, int timeoutMillis) {
        return isPessimistic(mode) ? new RowLock(mode != LockModeType.PESSIMISTIC_READ, timeoutMillis) : null;
    }

    public static boolean isPessimistic(LockModeType mode) {
        return mode == LockModeType.PESSIMISTIC_READ
                || mode == LockModeType.PESSIMISTIC_WRITE
                || mode == LockModeType.PESSIMISTIC_FORCE_INCREMENT;
    }

    /** For rows that belong to one that is locked already. A skipped one would read as absent. */
    RowLock withoutSkipping() {
        return timeoutMillis == Dialect.SKIP_LOCKED ? new RowLock(exclusive, Dialect.WAIT) : this;
    }

    <T> T query(JdbcSession jdbc, String select, List<String> aliases, Parameters parameters, ResultReader<T> reader) {
        return jdbc.query(
                select + jdbc.dialect().lockClause(exclusive, timeoutMillis, aliases),
                parameters,
                reader,
                StatementOptions.DEFAULT.withLockTimeout(timeoutMillis));
    }

    /**
     * Locks an entity's row in one of its tables, and reads that table's columns into their slots. A locking select of one
     * table sees what is committed now, on every database and at every isolation level that lets it succeed.
     *
     * @return false, with nulls in the slots, if there is no row or the mapping hides it
     */
    public boolean read(JdbcSession jdbc, EntityModel model, EntityTable table, Object key, @Nullable Object[] row) {
        Dialect dialect = jdbc.dialect();
        List<String> id = table.key().stream()
                .map(column -> Sql.column(ALIAS, column, dialect))
                .toList();
        int[] slots = Arrays.stream(model.layout().columnSlots())
                .filter(slot -> !model.identity().includes(slot)
                        && model.isIn(requireNonNull(model.layout().column(slot)), table.name()))
                .toArray();
        SelectList list = new SelectList();
        list.add(id.get(0));
        SlotReader reader = new SlotReader(
                model.layout(),
                slots,
                slot -> list.add(Sql.column(ALIAS, requireNonNull(model.layout().column(slot)), dialect)));
        List<String> conditions = new ArrayList<>(List.of(Sql.matchesKeys(id, 1)));
        if (Sql.isSame(table.name(), model.mapping().tables().get(0).name())) {
            Hierarchy hierarchy = model.mapping().hierarchy();
            conditions.addAll(Sql.visible(hierarchy.restriction(), hierarchy.softDelete(), ALIAS, dialect));
        }
        String select = "select " + list.render() + " from " + dialect.name(table.name()) + " " + ALIAS + " where "
                + String.join(" and ", conditions);
        return query(jdbc, select, List.of(), statement -> Keys.bind(statement, 1, table.key(), key), result -> {
            boolean found = result.next();
            if (found) {
                reader.read(result, row);
            } else {
                Keys.write(null, row, slots);
            }
            return found;
        });
    }

    /** Locks the rows of a table that have a key, and returns the stored value of one column in each. */
    public List<@Nullable Object> lock(
            JdbcSession jdbc, TableName table, List<Column> keyColumns, Object key, Column read) {
        return query(
                jdbc,
                selectOf(jdbc.dialect(), table, keyColumns, read),
                List.of(),
                statement -> Keys.bind(statement, 1, keyColumns, key),
                valuesOf(read));
    }

    /** As {@link #lock}, with no lock. */
    public static List<@Nullable Object> peek(
            JdbcSession jdbc, TableName table, List<Column> keyColumns, Object key, Column read) {
        return jdbc.query(
                selectOf(jdbc.dialect(), table, keyColumns, read),
                statement -> Keys.bind(statement, 1, keyColumns, key),
                valuesOf(read));
    }

    private static String selectOf(Dialect dialect, TableName table, List<Column> keyColumns, Column read) {
        List<String> names =
                keyColumns.stream().map(column -> dialect.name(column.name())).toList();
        return "select " + dialect.name(read.name()) + " from " + dialect.name(table) + " where "
                + Sql.matchesKeys(names, 1);
    }

    private static ResultReader<List<@Nullable Object>> valuesOf(Column read) {
        return result -> {
            List<@Nullable Object> values = new ArrayList<>();
            while (result.next()) {
                values.add(read.type().read(result, 1));
            }
            return values;
        };
    }
}
