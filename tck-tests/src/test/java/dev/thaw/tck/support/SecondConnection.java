package dev.thaw.tck.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A connection that the provider knows nothing about. It auto-commits, so it sees committed rows only. */
public final class SecondConnection implements AutoCloseable {
    private final TestDatabase database = TestDatabase.current();
    private final Connection connection;

    public SecondConnection() {
        try {
            connection = database.connect();
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot reach " + database.url() + "; run scripts/databases start", e);
        }
        // A lock that a test left behind should fail the run, not hang it.
        execute(
                switch (database) {
                    case H2 -> "set lock_timeout 20000";
                    case MYSQL, MARIADB -> "set lock_wait_timeout = 20, innodb_lock_wait_timeout = 20";
                    case POSTGRESQL -> "set lock_timeout = 20000";
                });
    }

    public Connection connection() {
        return connection;
    }

    /** Runs a statement and returns its update count. */
    public int execute(String sql, Object... parameters) {
        try (PreparedStatement statement = prepare(sql, parameters)) {
            statement.execute();
            return statement.getUpdateCount();
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    /** The rows of a query. Drivers disagree on the width of integers, so every integer comes as a {@code Long}. */
    public List<List<Object>> rows(String sql, Object... parameters) {
        try (PreparedStatement statement = prepare(sql, parameters);
                ResultSet results = statement.executeQuery()) {
            List<List<Object>> rows = new ArrayList<>();
            int width = results.getMetaData().getColumnCount();
            while (results.next()) {
                List<Object> row = new ArrayList<>();
                for (int column = 1; column <= width; column++) {
                    row.add(widen(results.getObject(column)));
                }
                rows.add(row);
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    /** An expected row, to compare with {@link #rows}. */
    public static List<Object> row(Object... values) {
        return Arrays.stream(values).map(SecondConnection::widen).toList();
    }

    /** The first column of every row. */
    public List<Object> column(String sql, Object... parameters) {
        return rows(sql, parameters).stream().map(row -> row.get(0)).toList();
    }

    /** The first column of the only row. */
    public Object value(String sql, Object... parameters) {
        List<Object> values = column(sql, parameters);
        assertThat(values).as(sql).hasSize(1);
        return values.get(0);
    }

    public long count(String table) {
        return (Long) value("select count(*) from " + table);
    }

    /** Drops every table, sequence, routine and schema. */
    public void dropEverything() {
        switch (database) {
            case H2 -> execute("drop all objects");
            case MYSQL, MARIADB -> {
                String name = quote(value("select database()"));
                execute("drop database " + name);
                execute("create database " + name);
                execute("use " + name);
            }
            case POSTGRESQL -> {
                column("select nspname from pg_namespace where nspname !~ '^pg_|^information_schema$'")
                        .forEach(schema -> execute("drop schema " + quote(schema) + " cascade"));
                execute("create schema public");
            }
        }
    }

    /** The qualified, quoted names of all tables. */
    List<String> tables() {
        String ours = database.isMySqlFamily()
                ? "table_schema = database()"
                : "lower(table_schema) not in ('information_schema', 'pg_catalog')";
        return rows(
                        "select table_schema, table_name from information_schema.tables where table_type = 'BASE TABLE' and "
                                + ours)
                .stream()
                .map(row -> quote(row.get(0)) + "." + quote(row.get(1)))
                .toList();
    }

    void deleteRows(List<String> tables) {
        checkForeignKeys(false);
        try {
            tables.forEach(table -> execute("delete from " + table));
        } finally {
            checkForeignKeys(true);
        }
    }

    private void checkForeignKeys(boolean check) {
        execute(
                switch (database) {
                    case H2 -> "set referential_integrity " + check;
                    case MYSQL, MARIADB -> "set foreign_key_checks = " + check;
                    case POSTGRESQL -> "set session_replication_role = " + (check ? "origin" : "replica");
                });
    }

    private String quote(Object name) {
        String mark = database.isMySqlFamily() ? "`" : "\"";
        return mark + name.toString().replace(mark, mark + mark) + mark;
    }

    private PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }

    private static Object widen(Object value) {
        return value instanceof Integer || value instanceof Short || value instanceof Byte
                ? (Object) ((Number) value).longValue()
                : value;
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
