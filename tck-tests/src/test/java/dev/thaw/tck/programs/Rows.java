package dev.thaw.tck.programs;

import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The committed content of every table. */
record Rows(Map<Table, List<List<Object>>> content) {
    /** The {@code @UpdateTimestamp} of every row of a fixture. Of any other, only that it is newer is compared. */
    private static final Timestamp LONG_AGO = Timestamp.valueOf("2001-01-01 12:00:00");

    /** Names are in lower case. An entity's tables start with {@code t_} and its letter. */
    record Table(String name, List<String> columns) {
        /** The letter of the entity whose id this column holds, or null. */
        String keyOf(String column) {
            if (column.equals("id")) {
                return name.substring(2, 3);
            }
            int length = column.length();
            return column.endsWith("id") ? column.substring(length - 3, length - 2) : null;
        }
    }

    /** A sorted line for each row, with the tags of rows in place of their ids. */
    List<String> lines() {
        Map<String, Object> tags = new HashMap<>();
        content.forEach((table, rows) -> {
            int id = table.columns().indexOf("id");
            int tag = table.columns().indexOf("tag");
            if (id >= 0 && tag >= 0) {
                rows.forEach(row -> tags.put(table.keyOf("id") + row.get(id), row.get(tag)));
            }
        });
        List<String> lines = new ArrayList<>();
        content.forEach((table, rows) -> rows.forEach(row -> lines.add(line(table, row, tags))));
        lines.sort(null);
        return lines;
    }

    private static String line(Table table, List<Object> row, Map<String, Object> tags) {
        StringBuilder line = new StringBuilder(table.name()).append(':');
        for (int i = 0; i < row.size(); i++) {
            String column = table.columns().get(i);
            Object value = row.get(i);
            if (value == null) {
                continue;
            }
            String entity = table.keyOf(column);
            if (entity != null) {
                value = "#" + tags.getOrDefault(entity + value, "missing");
            } else if (column.equals("stamp")) {
                value = value.toString().startsWith("2001") ? "old" : "new";
            }
            line.append(' ').append(column).append('=').append(value);
        }
        return line.toString();
    }

    /** A column's value in each row of an entity, by tag. */
    Map<String, Object> byTag(EntityType type, String column) {
        Map<String, Object> values = new HashMap<>();
        content.forEach((table, rows) -> {
            int index = table.columns().indexOf(column);
            int tag = table.columns().indexOf("tag");
            if (table.name().startsWith(type.table()) && index >= 0 && tag >= 0) {
                rows.forEach(row -> values.put((String) row.get(tag), row.get(index)));
            }
        });
        return values;
    }

    void backdate() {
        content.forEach((table, rows) -> {
            int stamp = table.columns().indexOf("stamp");
            if (stamp >= 0) {
                rows.forEach(row -> row.set(stamp, LONG_AGO));
            }
        });
    }

    /** Gives a row another id, in every column that holds it. */
    void renumber(EntityType type, Object from, Object to) {
        content.forEach((table, rows) -> {
            for (int i = 0; i < table.columns().size(); i++) {
                if (type.letter().equals(table.keyOf(table.columns().get(i)))) {
                    for (List<Object> row : rows) {
                        row.set(i, from.equals(row.get(i)) ? to : row.get(i));
                    }
                }
            }
        });
    }
}
