package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.load.EntityLocker;
import dev.thaw.internal.load.FetchPlan;
import dev.thaw.internal.load.Load;
import dev.thaw.internal.load.RowLock;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.TableName;
import java.nio.ByteBuffer;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The SQL of a select and the reading of its rows.
 *
 * <p>Reading gives <em>raw</em> results: the value of the only cell, or else an array of all cells. They are
 * {@linkplain #assemble assembled} once their entities are complete, since a constructor may look into them.
 */
public final class SelectPlan implements Plan {
    enum Duplicates {
        KEPT,
        /** Equal results are dropped, but nothing depends on it, so a stream need not remember them. */
        DROPPED_FROM_LISTS,
        /** Rows with equal keys make one result. In a stream they are adjacent. */
        MERGED
    }

    /** The entities that one select item gave. */
    public record Entities(EntityMapping type, List<Object> instances, FetchPlan deferred, boolean rowsAreLocked) {}

    private final SqlTemplate sql;
    private final Set<TableName> tables;
    private final List<ParameterUse> parameters;
    private final Class<?> resultType;
    private final Cell[] cells;
    private final int[] keys;
    private final Assembly assembly;
    private final Duplicates duplicates;
    private final boolean fillsCollections;
    private final boolean locks;
    private final @Nullable RowLock lock;
    private final List<EntityLocker> lockers;
    private final boolean loads;
    private final boolean defers;

    SelectPlan(
            SqlTemplate sql,
            Set<TableName> tables,
            List<ParameterUse> parameters,
            Projection projection,
            Assembly assembly,
            Duplicates duplicates,
            boolean fillsCollections,
            boolean locks,
            @Nullable RowLock lock) {
        this.sql = sql;
        this.tables = tables;
        this.parameters = parameters;
        this.assembly = assembly;
        this.duplicates = duplicates;
        this.fillsCollections = fillsCollections;
        this.locks = locks;
        this.lock = lock;
        lockers = projection.lockers.stream()
                .filter(locker -> locker.isNeeded(locks))
                .toList();
        resultType = projection.resultType;
        cells = projection.cells.toArray(new Cell[0]);
        keys = new int[projection.keys.size()];
        int next = 0;
        for (int key : projection.keys) {
            keys[next++] = key;
        }
        boolean anyLoaded = false;
        boolean anyDeferred = false;
        for (Cell cell : cells) {
            anyLoaded |= cell instanceof Cell.Loaded;
            anyDeferred |=
                    cell instanceof Cell.Loaded loaded && !loaded.deferred().isEmpty();
        }
        loads = anyLoaded;
        defers = anyDeferred;
    }

    public SqlTemplate sql() {
        return sql;
    }

    @Override
    public Set<TableName> tables() {
        return tables;
    }

    @Override
    public List<ParameterUse> parameters() {
        return parameters;
    }

    public Class<?> resultType() {
        return resultType;
    }

    /** Whether reading needs a {@link Load}. */
    public boolean loads() {
        return loads;
    }

    /** Whether any of the {@link #entities} has fetches left to load. */
    public boolean defers() {
        return defers;
    }

    /** Whether the SQL has a lock clause. */
    public boolean locks() {
        return locks;
    }

    /** What must lock each row before it is read. Null if the SQL does all that is asked for. */
    public EntityLocker.@Nullable Run locking(JdbcSession jdbc, @Nullable Load load) {
        return lockers.isEmpty()
                ? null
                : new EntityLocker.Run(lockers, locks, requireNonNull(lock), jdbc, requireNonNull(load));
    }

    /** Reads raw results. It stops at {@code wanted}, unless later rows may add to a collection. */
    public List<@Nullable Object> readAll(ResultSet rows, JdbcSession jdbc, @Nullable Load load, int wanted)
            throws SQLException {
        EntityLocker.Run locking = locking(jdbc, load);
        List<@Nullable Object> results = readAll(rows, load, locking, wanted);
        if (locking != null) {
            locking.end();
        }
        return results;
    }

    private static boolean next(ResultSet rows, EntityLocker.@Nullable Run locking) throws SQLException {
        boolean found = rows.next();
        while (found && locking != null && !locking.lock(rows)) {
            found = rows.next();
        }
        return found;
    }

    private List<@Nullable Object> readAll(
            ResultSet rows, @Nullable Load load, EntityLocker.@Nullable Run locking, int wanted) throws SQLException {
        List<@Nullable Object> results = new ArrayList<>();
        int most = fillsCollections ? Integer.MAX_VALUE : wanted;
        if (duplicates == Duplicates.KEPT) {
            while (results.size() < most && next(rows, locking)) {
                results.add(read(rows, load));
            }
            return results;
        }
        boolean oneEntity = cells.length == 1 && cells[0] instanceof Cell.Loaded loaded && loaded.entity() != null;
        Set<@Nullable Object> seen = oneEntity ? Collections.newSetFromMap(new IdentityHashMap<>()) : new HashSet<>();
        Object previous = seen;
        while (results.size() < most && next(rows, locking)) {
            Object result = read(rows, load);
            if (oneEntity ? result != previous && seen.add(result) : seen.add(key(rows))) {
                results.add(result);
            }
            previous = result;
        }
        return results;
    }

    public @Nullable Object read(ResultSet row, @Nullable Load load) throws SQLException {
        if (cells.length == 1) {
            return cells[0].read(row, load);
        }
        @Nullable Object[] values = new Object[cells.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = cells[i].read(row, load);
        }
        return values;
    }

    /** Whether a stream must take adjacent rows with equal {@link #key}s as one result. */
    public boolean mergesRows() {
        return duplicates == Duplicates.MERGED;
    }

    public Object key(ResultSet row) throws SQLException {
        @Nullable Object[] values = new Object[keys.length];
        for (int i = 0; i < keys.length; i++) {
            Object value = row.getObject(keys[i]);
            values[i] = value instanceof Clob ? row.getString(keys[i]) : value;
        }
        return key(values);
    }

    /** Something that is equal if the values are. It takes over the array. */
    static Object key(@Nullable Object[] values) {
        List<@Nullable Object> key = Arrays.asList(values);
        key.replaceAll(value -> value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value);
        return key;
    }

    public List<Entities> entities(List<@Nullable Object> raw) {
        List<Entities> all = new ArrayList<>();
        for (int i = 0; i < cells.length; i++) {
            if (cells[i] instanceof Cell.Loaded cell && cell.entity() != null) {
                Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
                List<Object> instances = new ArrayList<>();
                for (Object result : raw) {
                    Object instance = cells.length == 1 ? result : ((Object[]) requireNonNull(result))[i];
                    if (instance != null && seen.add(instance)) {
                        instances.add(instance);
                    }
                }
                all.add(new Entities(cell.entity(), instances, cell.deferred(), lock != null));
            }
        }
        return all;
    }

    /** Replaces each raw result with the finished one. */
    public void assemble(List<@Nullable Object> raw) {
        if (!(assembly instanceof Assembly.Leaf)) {
            raw.replaceAll(result ->
                    assembly.build(cells.length == 1 ? new Object[] {result} : (Object[]) requireNonNull(result)));
        }
    }
}
