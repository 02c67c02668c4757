package dev.thaw.internal.jdbc;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What the database says of its tables. Each answer is read once, when first needed, on the asker's connection. */
public final class Catalog {
    private final Dialect dialect;
    private final Map<TableName, TableKeys> keys = new ConcurrentHashMap<>();
    private final Map<TableName, List<List<KeyColumn>>> plainKeys = new ConcurrentHashMap<>();
    private final Map<TableName, Boolean> numbered = new ConcurrentHashMap<>();
    private final Map<Optional<Name>, Set<String>> triggered = new ConcurrentHashMap<>();

    /** A column of a unique key. */
    public record KeyColumn(Name name, boolean ignoresCase) {}

    Catalog(Dialect dialect) {
        this.dialect = dialect;
    }

    public TableKeys keys(JdbcSession session, TableName table) {
        return once(
                keys,
                table,
                () -> session.borrow(connection -> {
                    TableAddress address = TableAddress.find(connection, dialect, table);
                    return address == null ? new TableKeys(List.of(), List.of()) : TableKeys.read(connection, address);
                }));
    }

    /** The unique keys that are sure to refuse a row at once: on columns alone, over all rows, and not deferrable. */
    public List<List<KeyColumn>> plainUniqueKeys(JdbcSession session, TableName table) {
        return once(
                plainKeys,
                table,
                () -> session.query(dialect.plainUniqueKeysQuery(table), Parameters.NONE, rows -> {
                    Map<String, List<KeyColumn>> byName = new LinkedHashMap<>();
                    while (rows.next()) {
                        byName.computeIfAbsent(rows.getString(1), name -> new ArrayList<>())
                                .add(new KeyColumn(Name.of(String.valueOf(rows.getString(2))), rows.getBoolean(3)));
                    }
                    return List.copyOf(byName.values());
                }));
    }

    /** Whether a write to it may do more than it says, through a trigger, a rule or a view. One select serves a schema. */
    public boolean hasTriggers(JdbcSession session, TableName table) {
        Set<String> names = triggeredBeside(session, table);
        return !names.isEmpty()
                && names.contains(dialect.storedName(table.name()).toLowerCase(Locale.ROOT));
    }

    /** The names, in lower case, of all such tables in a table's schema. */
    public Set<String> triggeredBeside(JdbcSession session, TableName table) {
        return once(
                triggered,
                Optional.ofNullable(dialect.hasSchemas() ? table.schema() : table.catalog()),
                () -> session.query(dialect.triggeredTablesQuery(table), Parameters.NONE, rows -> {
                    Set<String> found = new HashSet<>();
                    while (rows.next()) {
                        found.add(rows.getString(1).toLowerCase(Locale.ROOT));
                    }
                    return found;
                }));
    }

    /** Whether a column, mapped or not, counts the rows as they arrive. */
    public boolean numbersRows(JdbcSession session, TableName table) {
        return once(
                numbered,
                table,
                () -> session.borrow(connection -> {
                    TableAddress address = TableAddress.find(connection, dialect, table);
                    if (address == null) {
                        return false;
                    }
                    try (ResultSet rows = connection
                            .getMetaData()
                            .getColumns(address.catalog(), address.schema(), address.name(), null)) {
                        while (rows.next()) {
                            String initial = String.valueOf(rows.getString("COLUMN_DEF"));
                            if (initial.matches("(?is).*next(val| value).*")
                                    || "YES".equals(rows.getString("IS_AUTOINCREMENT"))) {
                                return true;
                            }
                        }
                        return false;
                    }
                }));
    }

    /** Two threads may both ask, which is better than one waiting for the other's connection. */
    private static <K, V> V once(Map<K, V> known, K key, Supplier<V> reading) {
        V value = known.get(key);
        if (value == null) {
            value = reading.get();
            known.put(key, value);
        }
        return value;
    }

    void forget() {
        keys.clear();
        plainKeys.clear();
        numbered.clear();
        triggered.clear();
    }
}
