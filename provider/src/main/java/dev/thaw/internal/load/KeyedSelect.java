package dev.thaw.internal.load;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.Parameters;
import dev.thaw.internal.jdbc.ResultReader;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.sql.CollectionSource;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.EntitySource;
import dev.thaw.internal.sql.FromClause;
import dev.thaw.internal.sql.SelectList;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.state.CollectionProperty;
import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.state.Layout;
import dev.thaw.internal.state.Row;
import dev.thaw.internal.state.RuntimeModel;
import jakarta.persistence.PersistenceException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Selects the rows that have one of some keys in given columns: entities by id or by foreign key, or the elements of
 * collections by owner. It is immutable and shared by threads.
 */
final class KeyedSelect {
    /** The most keys in one statement. */
    static final int MAX_KEYS = 1024;

    private final String before;
    private final String after;
    private final List<String> keySql;
    private final List<Column> keyColumns;
    private final KeyReader key;
    private final RowMaker rows;
    private final String forOneKey;
    private final boolean lockable;

    /**
     * What a select reads that nobody has asked for yet. It leaves out the siblings that are in the way.
     *
     * @param siblings those of its keys
     * @param maxRows the most rows that a statement with siblings may have, or zero for any number
     */
    record Ahead(Set<Object> siblings, int maxRows) {
        static final Ahead NONE = new Ahead(Set.of(), 0);
    }

    private interface RowMaker {
        Row read(ResultSet result) throws SQLException;
    }

    private KeyedSelect(
            FromClause from,
            SelectList list,
            ColumnSource source,
            List<Column> keyColumns,
            List<String> order,
            RowMaker rows) {
        this.keyColumns = keyColumns;
        this.key = KeyReader.selecting(keyColumns, source, list);
        this.keySql = source.columns(keyColumns);
        this.rows = rows;
        this.before = "select " + list.render() + from.render(List.of(""));
        this.after = order.isEmpty() ? "" : " order by " + String.join(",", order);
        this.forOneKey = sql(1);
        this.lockable = from.isLockable();
    }

    static KeyedSelect ofEntities(EntityModel model, List<Column> keyColumns, Dialect dialect) {
        FromClause from = new FromClause(model.runtime().mappings(), dialect);
        SelectList list = new SelectList();
        EntitySource source = from.root(model.mapping());
        EntityColumns columns = EntityColumns.selecting(model.runtime(), source, list);
        return new KeyedSelect(
                from,
                list,
                source,
                keyColumns,
                List.of(),
                result -> columns.read(result, requireNonNull(columns.key(result))));
    }

    /** Its rows have no values. A row that names no concrete class gives the declared one, and fails when it is read. */
    static KeyedSelect ofClasses(EntityModel model, Dialect dialect) {
        FromClause from = new FromClause(model.runtime().mappings(), dialect);
        SelectList list = new SelectList();
        EntitySource source = from.root(model.mapping());
        List<Column> id = model.mapping().id().columns();
        KeyReader key = KeyReader.selecting(id, source, list);
        EntityColumns.ClassReader classes = EntityColumns.classReader(source, list);
        return new KeyedSelect(from, list, source, id, List.of(), result -> {
            EntityMapping actual = classes == null ? null : classIfKnown(classes, result);
            EntityModel concrete = actual != null && model.type().isAssignableFrom(actual.type())
                    ? model.runtime().entity(actual)
                    : model;
            return new EntityRow(concrete, requireNonNull(key.read(result)), new Object[0]);
        });
    }

    /** Its rows only show that a foreign key may point at them, hidden or not. */
    static KeyedSelect ofIds(EntityModel model, Dialect dialect) {
        FromClause from = new FromClause(model.runtime().mappings(), dialect).withHiddenRows();
        SelectList list = new SelectList();
        EntitySource source = from.root(model.mapping());
        List<Column> id = model.mapping().id().columns();
        KeyReader key = KeyReader.selecting(id, source, list);
        return new KeyedSelect(
                from,
                list,
                source,
                id,
                List.of(),
                result -> new EntityRow(model, requireNonNull(key.read(result)), new Object[0]));
    }

    private static @Nullable EntityMapping classIfKnown(EntityColumns.ClassReader classes, ResultSet result)
            throws SQLException {
        try {
            return classes.read(result);
        } catch (PersistenceException unknownDiscriminator) {
            return null;
        }
    }

    static KeyedSelect ofElements(RuntimeModel runtime, CollectionProperty collection, Dialect dialect) {
        FromClause from = new FromClause(runtime.mappings(), dialect);
        SelectList list = new SelectList();
        CollectionSource source = from.root(collection.mapping());
        EntityColumns target =
                collection.entityElement() == null ? null : EntityColumns.selecting(runtime, source.element(), list);
        Layout layout = collection.layout();
        SlotReader slots = SlotReader.selecting(layout, source, list);
        return new KeyedSelect(
                from, list, source, collection.mapping().ownerKey().columns(), source.ordering(), result -> {
                    Object[] row = layout.newRow();
                    slots.read(result, row);
                    return new ValueRow(
                            layout,
                            row,
                            target == null ? null : target.read(result, requireNonNull(target.key(result))));
                });
    }

    /** Returns the rows of each key, and no rows for a key that has none. */
    Map<Object, List<Row>> run(JdbcSession jdbc, List<Object> keys) {
        return run(jdbc, keys, Ahead.NONE);
    }

    Map<Object, List<Row>> run(JdbcSession jdbc, List<Object> keys, Ahead ahead) {
        return run(jdbc, keys, ahead, null);
    }

    /** Locks the rows, unless they are those of a union. */
    Map<Object, List<Row>> runLocking(JdbcSession jdbc, List<Object> keys, RowLock lock) {
        return run(jdbc, keys, Ahead.NONE, lockable ? lock : null);
    }

    private Map<Object, List<Row>> run(JdbcSession jdbc, List<Object> keys, Ahead ahead, @Nullable RowLock lock) {
        Map<Object, List<Row>> found = new HashMap<>();
        int chunk = MAX_KEYS / keyColumns.size();
        for (int from = 0; from < keys.size(); from += chunk) {
            List<Object> some = keys.subList(from, Math.min(keys.size(), from + chunk));
            if (runTogether(jdbc, some, ahead, lock, found)) {
                continue;
            }
            some.forEach(found::remove);
            if (ahead.siblings.isEmpty()) {
                some.forEach(one -> runTogether(jdbc, List.of(one), Ahead.NONE, lock, found));
            } else {
                found.putAll(run(
                        jdbc,
                        some.stream()
                                .filter(one -> !ahead.siblings.contains(one))
                                .toList()));
            }
        }
        return found;
    }

    /**
     * Fails if there are too many rows, or if a row's key is none of those asked for: a collation may find 'a' for 'A',
     * and only it can say for whom.
     */
    private boolean runTogether(
            JdbcSession jdbc, List<Object> keys, Ahead ahead, @Nullable RowLock lock, Map<Object, List<Row>> found) {
        for (Object asked : keys) {
            found.put(asked, new ArrayList<>(1));
        }
        int marks = padded(keys.size());
        int limit = ahead.siblings.isEmpty() ? 0 : ahead.maxRows;
        String all = marks == 1 ? forOneKey : sql(marks);
        String sql = limit == 0 ? all : all + jdbc.dialect().pageClause(null, Integer.toString(limit));
        Parameters parameters = statement -> bind(statement, keys, marks);
        ResultReader<Boolean> reader = result -> {
            List<Object> unreadable = new ArrayList<>(0);
            for (int count = 1; result.next(); count++) {
                Object owner = marks == 1 ? keys.get(0) : key.read(result);
                List<Row> owned = found.get(owner);
                if (owned == null || count == limit) {
                    return false;
                }
                try {
                    owned.add(rows.read(result));
                } catch (SQLException | RuntimeException e) {
                    if (owner == null || !ahead.siblings.contains(owner)) {
                        throw e;
                    }
                    // It fails again if it is ever asked for.
                    unreadable.add(owner);
                }
            }
            unreadable.forEach(found::remove);
            return marks == 1 || !hasLookalikes(keys);
        };
        return lock == null
                ? jdbc.query(sql, parameters, reader)
                : lock.query(jdbc, sql, List.of(), parameters, reader);
    }

    private boolean hasLookalikes(List<Object> keys) {
        if (keyColumns.stream().noneMatch(column -> column.type().storedType() == String.class)) {
            return false;
        }
        Set<String> folded = new HashSet<>();
        for (Object one : keys) {
            folded.add(Keys.folded(one.toString()));
        }
        return folded.size() < keys.size();
    }

    /** Few distinct statements keep the caches of driver and server small. */
    private static int padded(int count) {
        int step = Math.max(1, Integer.highestOneBit(count) / 8);
        return (count + step - 1) / step * step;
    }

    private String sql(int keys) {
        return before + Sql.matchesKeys(keySql, keys) + after;
    }

    private void bind(PreparedStatement statement, List<Object> keys, int marks) throws SQLException {
        for (int i = 0; i < marks; i++) {
            Keys.bind(statement, i * keyColumns.size() + 1, keyColumns, keys.get(Math.min(i, keys.size() - 1)));
        }
    }
}
