package dev.thaw.tck.differential;

import java.util.List;
import java.util.Map;

/**
 * A query with its arguments.
 *
 * @param equivalent the same query, avoiding the constructs that Hibernate gets wrong
 * @param ordered whether the order of its rows is fully determined
 * @param page the first result and the most results, or empty for all rows
 */
record GeneratedQuery(
        String jpql, String equivalent, Map<String, Object> arguments, boolean ordered, List<Integer> page) {
    /** Stands for an entity among the arguments, since each provider needs an instance of its own. */
    record Reference(Class<?> type, long id) {}

    @Override
    public String toString() {
        return jpql + (arguments.isEmpty() ? "" : " " + arguments) + (page.isEmpty() ? "" : " page " + page);
    }
}
