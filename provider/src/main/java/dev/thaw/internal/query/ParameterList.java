package dev.thaw.internal.query;

import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.support.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parameters of a query, each with its index. It is immutable, so queries with the same text share it. */
public final class ParameterList {
    public static final ParameterList EMPTY = new ParameterList(List.of());

    private final List<QueryParameter<?>> parameters;

    /** By name or by position. */
    private final Map<Object, Integer> indexes = new HashMap<>();

    public ParameterList(List<QueryParameter<?>> parameters) {
        this.parameters = List.copyOf(parameters);
        for (int i = 0; i < parameters.size(); i++) {
            QueryParameter<?> parameter = parameters.get(i);
            Object label = parameter.getName() != null ? parameter.getName() : parameter.getPosition();
            indexes.put(label != null ? label : parameter.key(), i);
        }
    }

    public int size() {
        return parameters.size();
    }

    public QueryParameter<?> get(int index) {
        return parameters.get(index);
    }

    /** The index of the parameter with this name, position or, if it has neither, key; else -1. */
    public int indexOf(@Nullable Object label) {
        return indexes.getOrDefault(label, -1);
    }

    int require(@Nullable Object label) {
        int index = indexOf(label);
        if (index >= 0) {
            return index;
        }
        List<String> known = new ArrayList<>();
        for (QueryParameter<?> parameter : parameters) {
            if (parameter.key().kind() != ParameterKey.Kind.VALUE && known.size() < 50) {
                known.add(parameter.toString());
            }
        }
        String wanted =
                label instanceof Integer ? "?" + label : label instanceof String ? ":" + label : "like the one given";
        throw new IllegalArgumentException("The query has no parameter " + wanted + ". It has "
                + (known.isEmpty() ? "none" : String.join(", ", known)) + "."
                + (label instanceof String ? Suggestions.didYouMean(wanted, known) : ""));
    }
}
