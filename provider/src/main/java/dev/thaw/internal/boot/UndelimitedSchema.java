package dev.thaw.internal.boot;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.TableAddress;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableDefinition;
import dev.thaw.internal.mapping.TableName;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hibernate ignores {@code <delimited-identifiers/>}, so a unit that has it may arrive with a database whose names were
 * never delimited. Delimiting them now would miss its tables, and a schema update would create empty ones beside them.
 */
final class UndelimitedSchema {
    private UndelimitedSchema() {}

    /** A table or column that the database has only without delimiters, or null if there is none. */
    static @Nullable String evidence(Database database, Mappings delimited) {
        try (JdbcSession session = database.openSchemaSession()) {
            return session.withConnection(connection -> evidence(connection, database.dialect(), delimited))
                    .orElse(null);
        }
    }

    private static Optional<String> evidence(Connection connection, Dialect dialect, Mappings delimited)
            throws SQLException {
        for (TableDefinition table : delimited.tables()) {
            String found = evidence(connection, dialect, table);
            if (found != null) {
                return Optional.of(found);
            }
        }
        return Optional.empty();
    }

    private static @Nullable String evidence(Connection connection, Dialect dialect, TableDefinition table)
            throws SQLException {
        TableName name = table.name();
        TableAddress exact = TableAddress.find(connection, dialect, name);
        if (exact == null) {
            TableName plain = new TableName(
                    plain(name.catalog()),
                    plain(name.schema()),
                    Name.of(name.name().text()));
            return TableAddress.find(connection, dialect, plain) == null ? null : name.toString();
        }
        Set<String> stored = new HashSet<>();
        try (ResultSet columns =
                connection.getMetaData().getColumns(exact.catalog(), exact.schema(), exact.name(), null)) {
            while (columns.next()) {
                if (columns.getString("TABLE_NAME").equals(exact.name())) {
                    stored.add(columns.getString("COLUMN_NAME"));
                }
            }
        }
        for (TableDefinition.ColumnDefinition column : table.columns()) {
            if (!stored.contains(dialect.storedName(column.name()))
                    && stored.contains(dialect.storedName(Name.of(column.name().text())))) {
                return name + "." + column.name();
            }
        }
        return null;
    }

    private static @Nullable Name plain(@Nullable Name name) {
        return name == null ? null : Name.of(name.text());
    }
}
