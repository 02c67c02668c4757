package dev.thaw.internal.load;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.Parameters;
import dev.thaw.internal.jdbc.ResultReader;
import dev.thaw.internal.jdbc.StatementOptions;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.state.Keys;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pessimistic lock to take.
 *
 * @param timeoutMillis a time, or one of the constants of {@link Dialect}
 */
public record RowLock(boolean exclusive, int timeoutMillis) {
    <T> T query(JdbcSession jdbc, String select, List<String> aliases, Parameters parameters, ResultReader<T> reader) {
        return jdbc.query(
                select + jdbc.dialect().lockClause(exclusive, timeoutMillis, aliases),
                parameters,
                reader,
                StatementOptions.DEFAULT.withLockTimeout(timeoutMillis));
    }

    /** Locks the rows of a table that have a key, and returns the stored value of one column in each. */
    public List<@Nullable Object> lock(
            JdbcSession jdbc, TableName table, List<Column> keyColumns, Object key, Column read) {
        Dialect dialect = jdbc.dialect();
        List<String> names =
                keyColumns.stream().map(column -> dialect.name(column.name())).toList();
        String select = "select " + dialect.name(read.name()) + " from " + dialect.name(table) + " where "
                + Sql.matchesKeys(names, 1);
        return query(jdbc, select, List.of(), statement -> Keys.bind(statement, 1, keyColumns, key), result -> {
            List<@Nullable Object> values = new ArrayList<>();
            while (result.next()) {
                values.add(read.type().read(result, 1));
            }
            return values;
        });
    }
}
