package dev.thaw.internal.nativequery;

import dev.thaw.internal.query.tree.ParameterKey;
import jakarta.persistence.ParameterMode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What is known of a stored procedure before it is called.
 *
 * @param parameters in the order of their registration
 * @param results the shape of each result set in turn
 */
record Procedure(String name, List<Procedure.Slot> parameters, List<ResultShape> results) {
    private static final String PART = "(?:[\\p{L}_][\\p{L}\\p{N}_$]*+|\"[^\"\\\\?{}]++\"|`[^`\\\\?{}'\"]++`)";
    private static final Pattern NAME = Pattern.compile(PART + "(?:\\." + PART + "){0,2}");
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");

    /** One parameter. */
    record Slot(ParameterKey key, Class<?> type, ParameterMode mode) {
        boolean takesInput() {
            return mode == ParameterMode.IN || mode == ParameterMode.INOUT;
        }

        boolean isNamed() {
            return key.kind() == ParameterKey.Kind.NAMED;
        }

        /** The name, where it is to be written into the call. */
        String sqlName() {
            if (!PLAIN_NAME.matcher(key.name()).matches()) {
                throw new IllegalArgumentException("'" + key.name() + "' is not the name of a parameter");
            }
            return key.name();
        }
    }

    Procedure {
        if (name == null || !NAME.matcher(name.strip()).matches()) {
            throw new IllegalArgumentException("'" + name + "' is not the name of a stored procedure");
        }
        name = name.strip();
    }

    /** Adds a parameter after the others, or replaces the one with its name or position. */
    Procedure with(Slot slot) {
        if (!parameters.isEmpty() && parameters.get(0).isNamed() != slot.isNamed()) {
            throw new IllegalArgumentException("The parameters of " + name + " must be all named or all positional");
        }
        List<Slot> all = new ArrayList<>(parameters);
        all.replaceAll(old -> old.key.equals(slot.key) ? slot : old);
        if (all.stream().noneMatch(old -> old.key.equals(slot.key))) {
            all.add(slot);
        }
        return new Procedure(name, all, results);
    }

    ResultShape shapeOfResult(int index) {
        return index < results.size() ? results.get(index) : ClassShape.UNTYPED;
    }
}
