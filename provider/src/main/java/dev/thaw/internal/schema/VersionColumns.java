package dev.thaw.internal.schema;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.TableAddress;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.Versions;
import jakarta.persistence.InheritanceType;
import java.sql.Connection;
import java.sql.SQLException;

/** Looks up how precise the columns of time-based versions are in a schema that the unit did not create. */
final class VersionColumns {
    private VersionColumns() {}

    static void measure(Database database, Mappings mappings) {
        for (EntityMapping entity : mappings.entities()) {
            Attribute version = entity.version();
            if (version != null
                    && version.value() instanceof BasicValue value
                    && value.type().columnType().kind().isTemporal()) {
                Column column = value.column();
                boolean ownCopy = entity.hierarchy().strategy() == InheritanceType.TABLE_PER_CLASS;
                if (ownCopy ? !entity.tables().isEmpty() : entity.parent() == null) {
                    TableName table = ownCopy ? entity.tables().get(0).name() : column.table();
                    try (JdbcSession session = database.openSchemaSession()) {
                        Versions.limitDigits(
                                value.type(),
                                session.withConnection(
                                        connection -> digits(connection, database.dialect(), table, column)));
                    }
                }
            }
        }
    }

    private static int digits(Connection connection, Dialect dialect, TableName name, Column column)
            throws SQLException {
        ExistingSchema existing = new ExistingSchema(connection, dialect);
        TableAddress table = existing.find(name);
        ExistingSchema.Found found = table == null ? null : existing.column(existing.columns(table), column.name());
        return found == null ? Integer.MAX_VALUE : dialect.ddl().secondDigits(found.size(), found.scale());
    }
}
