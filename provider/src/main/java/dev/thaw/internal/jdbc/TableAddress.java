package dev.thaw.internal.jdbc;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A table's name as JDBC metadata wants it. */
public record TableAddress(
        @Nullable String catalog, @Nullable String schema, String name) {
    /** Finds the table or view that SQL with this name would reach. Null if there is none. */
    public static @Nullable TableAddress find(Connection connection, Dialect dialect, TableName table)
            throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        String name = dialect.storedName(table.name());
        Name namespace = dialect.hasSchemas() ? table.schema() : table.catalog();
        List<String> namespaces =
                namespace != null ? List.of(dialect.storedName(namespace)) : dialect.searchPath(connection);
        boolean ignoresCase = !dialect.hasSchemas() && !metadata.supportsMixedCaseIdentifiers();
        for (String place : namespaces) {
            String catalog = dialect.hasSchemas() ? null : place;
            String schema = dialect.hasSchemas() ? place : null;
            String pattern =
                    metadata.storesLowerCaseIdentifiers() && ignoresCase ? name.toLowerCase(Locale.ROOT) : name;
            try (ResultSet rows = metadata.getTables(catalog, schema, pattern, null)) {
                while (rows.next()) {
                    String found = rows.getString("TABLE_NAME");
                    if ((schema == null || schema.equals(rows.getString("TABLE_SCHEM")))
                            && (ignoresCase ? found.equalsIgnoreCase(name) : found.equals(name))) {
                        return new TableAddress(catalog, schema, found);
                    }
                }
            }
            if (dialect.ignoresCaseOfNames()) {
                try (ResultSet rows = metadata.getTables(catalog, schema, null, null)) {
                    while (rows.next()) {
                        if (rows.getString("TABLE_NAME").equalsIgnoreCase(name)) {
                            return new TableAddress(catalog, schema, rows.getString("TABLE_NAME"));
                        }
                    }
                }
            }
        }
        return null;
    }
}
