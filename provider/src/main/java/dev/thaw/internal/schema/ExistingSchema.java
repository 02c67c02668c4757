package dev.thaw.internal.schema;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.TableAddress;
import dev.thaw.internal.jdbc.TableKeys;
import dev.thaw.internal.mapping.Name;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.BasicType;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the database has. */
final class ExistingSchema {
    /** A column, with its type as a code of {@link Types} and in the database's own words. */
    record Found(String name, int code, String typeName, int size, int scale) {}

    private final Connection connection;
    private final Dialect dialect;

    ExistingSchema(Connection connection, Dialect dialect) {
        this.connection = connection;
        this.dialect = dialect;
    }

    @Nullable
    TableAddress find(TableName table) throws SQLException {
        return TableAddress.find(connection, dialect, table);
    }

    List<Found> columns(TableAddress table) throws SQLException {
        List<Found> columns = new ArrayList<>();
        try (ResultSet rows =
                connection.getMetaData().getColumns(table.catalog(), table.schema(), table.name(), null)) {
            while (rows.next()) {
                // The names are patterns, in which an underscore matches anything.
                if (table.name().equals(rows.getString("TABLE_NAME"))
                        && (table.schema() == null || table.schema().equals(rows.getString("TABLE_SCHEM")))) {
                    columns.add(new Found(
                            rows.getString("COLUMN_NAME"),
                            rows.getInt("DATA_TYPE"),
                            rows.getString("TYPE_NAME").toLowerCase(Locale.ROOT),
                            rows.getInt("COLUMN_SIZE"),
                            rows.getInt("DECIMAL_DIGITS")));
                }
            }
        }
        return columns;
    }

    @Nullable
    Found column(List<Found> columns, Name name) {
        String stored = dialect.storedName(name);
        boolean ignoresCase = dialect.ignoresCaseOfNames() || !dialect.hasSchemas();
        for (Found column : columns) {
            if (ignoresCase ? column.name.equalsIgnoreCase(stored) : column.name.equals(stored)) {
                return column;
            }
        }
        return null;
    }

    TableKeys keys(TableAddress table) throws SQLException {
        return TableKeys.read(connection, table);
    }

    List<Name> indexNames(TableAddress table) throws SQLException {
        List<Name> names = new ArrayList<>();
        try (ResultSet rows =
                connection.getMetaData().getIndexInfo(table.catalog(), table.schema(), table.name(), false, true)) {
            while (rows.next()) {
                names.add(Name.of(String.valueOf(rows.getString("INDEX_NAME"))));
            }
        }
        return names;
    }

    /** The increment of a real sequence, or null if there is none of that name. */
    @Nullable
    Long increment(TableName sequence) throws SQLException {
        String question = dialect.isSequenceQuery(sequence);
        boolean mayExist = question == null ? dialect.createsSequences() : firstNumber(question) != null;
        return mayExist ? firstNumber(dialect.ddl().sequenceIncrementQuery(sequence)) : null;
    }

    /** Whether a table may take the place of a sequence on this database. */
    boolean allowsStandIn(TableName sequence) {
        return !dialect.createsSequences() || dialect.isSequenceQuery(sequence) != null;
    }

    boolean hasType(BasicType type) throws SQLException {
        String question = dialect.ddl().typeExistsQuery(type);
        return question == null || firstNumber(question) != null;
    }

    private @Nullable Long firstNumber(String sql) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            return row.next() ? row.getLong(1) : null;
        }
    }
}
