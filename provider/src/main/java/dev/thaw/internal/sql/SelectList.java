package dev.thaw.internal.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The expressions of a select clause. */
public final class SelectList {
    private final List<String> items = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();

    /** Returns the expression's index in the result set, counting from one. */
    public int add(String sql) {
        Integer position = positions.get(sql);
        if (position != null) {
            return position;
        }
        items.add(sql);
        positions.put(sql, items.size());
        return items.size();
    }

    /** The expression's index, or zero if it is not selected. */
    public int indexOf(String sql) {
        return positions.getOrDefault(sql, 0);
    }

    public List<String> items() {
        return Collections.unmodifiableList(items);
    }

    public String render() {
        return String.join(",", items);
    }

    /** The name of a column, where it needs one. */
    public static String label(int index) {
        return "c" + index + "_";
    }
}
