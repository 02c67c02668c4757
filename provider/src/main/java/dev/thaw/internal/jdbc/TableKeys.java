package dev.thaw.internal.jdbc;

import dev.thaw.internal.mapping.Name;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The keys that a table has in the database, mapped or not. Compare their names with {@link Name#matches}.
 *
 * @param uniqueKeys the primary key, unique constraints and unique indexes. An expression counts as a column
 * @param foreignKeys those that point from this table
 */
public record TableKeys(List<Unique> uniqueKeys, List<Reference> foreignKeys) {
    public record Unique(String name, List<Name> columns) {}

    public record Reference(String name, List<Name> columns, Name targetTable, List<Name> referenced) {}

    /** Reads them from JDBC metadata. A table that does not exist has none. */
    public static TableKeys read(Connection connection, TableAddress table) throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        Map<String, Unique> unique = new LinkedHashMap<>();
        try (ResultSet rows = metadata.getIndexInfo(table.catalog(), table.schema(), table.name(), true, true)) {
            while (rows.next()) {
                String name = rows.getString("INDEX_NAME");
                if (name != null) {
                    Unique key = unique.computeIfAbsent(name, first -> new Unique(first, new ArrayList<>()));
                    key.columns.add(Name.of(
                            String.valueOf(rows.getString("COLUMN_NAME")).replace("\"", "")));
                }
            }
        }
        Map<String, Reference> references = new LinkedHashMap<>();
        try (ResultSet rows = metadata.getImportedKeys(table.catalog(), table.schema(), table.name())) {
            while (rows.next()) {
                Name target = Name.of(rows.getString("PKTABLE_NAME"));
                Reference key = references.computeIfAbsent(
                        String.valueOf(rows.getString("FK_NAME")),
                        name -> new Reference(name, new ArrayList<>(), target, new ArrayList<>()));
                key.columns.add(Name.of(rows.getString("FKCOLUMN_NAME")));
                key.referenced.add(Name.of(rows.getString("PKCOLUMN_NAME")));
            }
        }
        return new TableKeys(List.copyOf(unique.values()), List.copyOf(references.values()));
    }
}
