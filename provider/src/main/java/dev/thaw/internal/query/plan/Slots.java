package dev.thaw.internal.query.plan;

import dev.thaw.internal.query.tree.ParameterKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The values that a statement binds, and the parameters that they come from. */
final class Slots {
    static final char OPEN = '\u0001';
    static final char CLOSE = '\u0002';

    private final List<Slot> slots = new ArrayList<>();
    private final Map<Object, String> markers = new HashMap<>();
    private final Map<ParameterKey, ParameterUse> parameters = new LinkedHashMap<>();

    /** The parameters of an earlier translation of the query keep their indexes. */
    Slots(List<ParameterKey> known) {
        for (ParameterKey key : known) {
            parameter(key);
        }
    }

    ParameterUse parameter(ParameterKey key) {
        ParameterUse use = parameters.get(key);
        if (use == null) {
            use = new ParameterUse(key, parameters.size());
            parameters.put(key, use);
        }
        return use;
    }

    List<ParameterUse> parameters() {
        return List.copyOf(parameters.values());
    }

    /** The text that stands for the slot in SQL. Slots of equal identity share it. */
    String marker(Object identity, Slot slot) {
        String marker = markers.get(identity);
        if (marker == null) {
            marker = marker(slot);
            markers.put(identity, marker);
        }
        return marker;
    }

    String marker(Slot slot) {
        slots.add(slot);
        return OPEN + Integer.toString(slots.size() - 1) + CLOSE;
    }

    /** The marker also shows the SQL that its slot stands for, since joins and writes look there for the columns used. */
    static String showing(String marker, String sql) {
        return marker.substring(0, marker.length() - 1)
                + ' '
                + sql.replace(OPEN, ' ').replace(CLOSE, ' ')
                + CLOSE;
    }

    /** Whether the SQL is one placeholder and no more. */
    static boolean isBare(String sql) {
        return !sql.isEmpty() && sql.charAt(0) == OPEN && sql.indexOf(CLOSE) == sql.length() - 1;
    }

    static boolean isIn(String sql) {
        return sql.indexOf(OPEN) >= 0;
    }

    SqlTemplate template(String sql, PlanContext context) {
        List<String> texts = new ArrayList<>();
        List<Slot> used = new ArrayList<>();
        int from = 0;
        for (int open = sql.indexOf(OPEN); open >= 0; open = sql.indexOf(OPEN, from)) {
            int close = sql.indexOf(CLOSE, open);
            texts.add(sql.substring(from, open));
            int end = open + 1;
            while (Character.isDigit(sql.charAt(end))) {
                end++;
            }
            used.add(slots.get(Integer.parseInt(sql, open + 1, end, 10)));
            from = close + 1;
        }
        texts.add(sql.substring(from));
        return new SqlTemplate(texts, used, context);
    }
}
