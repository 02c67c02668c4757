package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.IdKind;
import dev.thaw.tck.programs.Rows.Table;
import dev.thaw.tck.support.SecondConnection;
import dev.thaw.tck.support.TestDatabase;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads and restores the tables of a model by plain JDBC. */
final class Database implements AutoCloseable {
    private final TestDatabase kind = TestDatabase.current();
    private final SecondConnection jdbc = new SecondConnection();
    private final Map<Table, PreparedStatement> selects = new LinkedHashMap<>();

    Database() {
        jdbc.dropEverything();
        if (kind.isMySqlFamily()) {
            jdbc.execute("set sql_mode = concat(@@sql_mode, ',NO_AUTO_VALUE_ON_ZERO'), foreign_key_checks = 0");
        } else if (kind == TestDatabase.POSTGRESQL) {
            jdbc.execute("set session_replication_role = replica");
        }
    }

    void findTables() {
        String schema = kind.isMySqlFamily() ? "database()" : "current_schema";
        Map<String, List<String>> columns = new LinkedHashMap<>();
        jdbc.rows("select lower(table_name), lower(column_name) from information_schema.columns where table_schema = "
                        + schema + " order by 1, 2")
                .forEach(row -> columns.computeIfAbsent((String) row.get(0), name -> new ArrayList<>())
                        .add((String) row.get(1)));
        // The others are generators, and Hibernate's work tables for bulk statements.
        columns.keySet().removeIf(table -> !table.matches("[tj]_.*"));
        try {
            for (Map.Entry<String, List<String>> table : columns.entrySet()) {
                String select = "select " + String.join(", ", table.getValue()) + " from " + table.getKey();
                selects.put(
                        new Table(table.getKey(), table.getValue()),
                        jdbc.connection().prepareStatement(select));
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    Rows read() {
        Map<Table, List<List<Object>>> content = new LinkedHashMap<>();
        selects.forEach((table, select) -> {
            List<List<Object>> rows = new ArrayList<>();
            try (ResultSet results = select.executeQuery()) {
                while (results.next()) {
                    List<Object> row = new ArrayList<>();
                    for (int i = 1; i <= table.columns().size(); i++) {
                        row.add(results.getObject(i));
                    }
                    rows.add(row);
                }
            } catch (SQLException e) {
                throw new AssertionError(table.name(), e);
            }
            content.put(table, rows);
        });
        return new Rows(content);
    }

    /** Rewrites the tables that differ. */
    void restore(Rows current, Rows wanted) {
        if (current.equals(wanted)) {
            return;
        }
        checkForeignKeysOnH2(false);
        wanted.content().forEach((table, rows) -> {
            if (!rows.equals(current.content().get(table))) {
                jdbc.execute("delete from " + table.name());
                insert(table, rows);
            }
        });
        checkForeignKeysOnH2(true);
    }

    /** A pooled generator's next block then ends at {@code next}. */
    void restartGenerator(EntityType type, long next) {
        if (type.id() == IdKind.SEQUENCE) {
            jdbc.execute("alter sequence g_" + type.letter() + " restart with " + next);
        } else if (type.id() == IdKind.TABLE) {
            jdbc.execute("update g_" + type.letter() + " set next_val = ?", next - 1);
        } else if (type.id() == IdKind.IDENTITY) {
            String restart = kind.isMySqlFamily() ? " auto_increment = " : " alter column id restart with ";
            jdbc.execute("alter table " + type.table() + restart + next);
        }
    }

    private void insert(Table table, List<List<Object>> rows) {
        if (!rows.isEmpty()) {
            String row =
                    "(" + String.join(", ", Collections.nCopies(table.columns().size(), "?")) + ")";
            jdbc.execute(
                    "insert into " + table.name() + " (" + String.join(", ", table.columns()) + ") values "
                            + String.join(", ", Collections.nCopies(rows.size(), row)),
                    rows.stream().flatMap(List::stream).toArray());
        }
    }

    /** The servers have a switch for one connection; H2's is for all. */
    private void checkForeignKeysOnH2(boolean check) {
        if (kind == TestDatabase.H2) {
            jdbc.execute("set referential_integrity " + check);
        }
    }

    @Override
    public void close() {
        jdbc.dropEverything();
        jdbc.close();
    }
}
