package dev.thaw.tck.mapping;

import dev.thaw.tck.support.SecondConnection;
import dev.thaw.tck.support.TestDatabase;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The tables of the test database as JDBC describes them. Names come in lower case, as databases fold them differently. */
public final class Catalog {
    private interface Lookup {
        ResultSet in(DatabaseMetaData metadata, String catalog, String schema) throws SQLException;
    }

    private interface Reader {
        String read(ResultSet row) throws SQLException;
    }

    private final SecondConnection db;

    public Catalog(SecondConnection db) {
        this.db = db;
    }

    public List<String> tables() {
        return spelledTables().stream().map(Catalog::lower).toList();
    }

    /** The columns, each that is NOT NULL with "!" after it. */
    public List<String> columns(String table) {
        return read(
                (metadata, catalog, schema) -> metadata.getColumns(catalog, schema, spelled(table), "%"),
                row -> lower(row.getString("COLUMN_NAME"))
                        + (row.getInt("NULLABLE") == DatabaseMetaData.columnNoNulls ? "!" : ""));
    }

    /** One detail of a column, such as "COLUMN_SIZE". */
    public String detail(String table, String column, String detail) {
        return read(
                        (metadata, catalog, schema) -> metadata.getColumns(catalog, schema, spelled(table), "%"),
                        row -> row.getString("COLUMN_NAME").equalsIgnoreCase(column) ? row.getString(detail) : null)
                .get(0);
    }

    public List<String> primaryKey(String table) {
        return read(
                (metadata, catalog, schema) -> metadata.getPrimaryKeys(catalog, schema, spelled(table)),
                row -> lower(row.getString("COLUMN_NAME")));
    }

    /** Each as "column>table.column". */
    public List<String> foreignKeys(String table) {
        return read(
                (metadata, catalog, schema) -> metadata.getImportedKeys(catalog, schema, spelled(table)),
                row -> lower(row.getString("FKCOLUMN_NAME") + ">" + row.getString("PKTABLE_NAME") + "."
                        + row.getString("PKCOLUMN_NAME")));
    }

    long count(String table) {
        String quote = TestDatabase.current().isMySqlFamily() ? "`" : "\"";
        return db.count(quote + spelled(table) + quote);
    }

    private String spelled(String table) {
        return spelledTables().stream()
                .filter(table::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new AssertionError("No table " + table + " among " + tables()));
    }

    private List<String> spelledTables() {
        return read(
                (metadata, catalog, schema) -> metadata.getTables(catalog, schema, "%", new String[] {"TABLE"}),
                row -> row.getString("TABLE_NAME"));
    }

    private List<String> read(Lookup lookup, Reader reader) {
        Connection connection = db.connection();
        try (ResultSet rows = lookup.in(connection.getMetaData(), connection.getCatalog(), connection.getSchema())) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(reader.read(rows));
            }
            values.removeIf(Objects::isNull);
            return values;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
