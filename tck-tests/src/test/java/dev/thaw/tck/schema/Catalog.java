package dev.thaw.tck.schema;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** The schema as JDBC metadata shows it, with all names in lower case. */
public final class Catalog {
    private final Connection connection;

    public Catalog(Connection connection) {
        this.connection = connection;
    }

    private interface Lookup {
        ResultSet on(DatabaseMetaData metadata, String catalog, String schema, String table) throws SQLException;
    }

    private List<String> rows(String table, Lookup lookup, String... labels) {
        try {
            DatabaseMetaData metadata = connection.getMetaData();
            String stored = table == null
                    ? null
                    : metadata.storesUpperCaseIdentifiers()
                            ? table.toUpperCase(Locale.ROOT)
                            : metadata.storesLowerCaseIdentifiers() ? table.toLowerCase(Locale.ROOT) : table;
            List<String> rows = new ArrayList<>();
            try (ResultSet result = lookup.on(metadata, connection.getCatalog(), connection.getSchema(), stored)) {
                while (result.next()) {
                    StringJoiner row = new StringJoiner(" ");
                    for (String label : labels) {
                        row.add(String.valueOf(result.getObject(label)));
                    }
                    rows.add(table == null ? row.toString() : row.toString().toLowerCase(Locale.ROOT));
                }
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** As the database spells them. */
    public List<String> tables() {
        return rows(
                null,
                (metadata, catalog, schema, name) -> metadata.getTables(catalog, schema, null, new String[] {"TABLE"}),
                "TABLE_NAME");
    }

    /** For each column, the named parts of its description, with blanks between them. */
    public List<String> columns(String table, String... labels) {
        return rows(
                table, (metadata, catalog, schema, name) -> metadata.getColumns(catalog, schema, name, null), labels);
    }

    public List<String> foreignKeys(String table) {
        return rows(
                table, DatabaseMetaData::getImportedKeys, "FK_NAME", "FKCOLUMN_NAME", "PKTABLE_NAME", "PKCOLUMN_NAME");
    }

    public List<String> indexes(String table, boolean unique, String... labels) {
        return rows(
                table,
                (metadata, catalog, schema, name) -> metadata.getIndexInfo(catalog, schema, name, unique, true),
                labels);
    }
}
