package dev.thaw.internal.query.plan;

import java.lang.reflect.Array;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds a result from the cells of its row, once the entities in them are complete. */
sealed interface Assembly {
    @Nullable
    Object build(@Nullable Object[] cells);

    record Leaf(int cell) implements Assembly {
        @Override
        public @Nullable Object build(@Nullable Object[] cells) {
            return cells[cell];
        }
    }

    record Compound(List<Assembly> parts, Function<@Nullable Object[], ? extends @Nullable Object> maker)
            implements Assembly {
        @Override
        public @Nullable Object build(@Nullable Object[] cells) {
            @Nullable Object[] values = new Object[parts.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = parts.get(i).build(cells);
            }
            return maker.apply(values);
        }
    }

    static Function<@Nullable Object[], Object> arrayOf(Class<?> component) {
        if (component == Object.class) {
            return values -> values;
        }
        return values -> {
            Object array = Array.newInstance(component, values.length);
            for (int i = 0; i < values.length; i++) {
                Array.set(array, i, values[i]);
            }
            return array;
        };
    }

    static Function<@Nullable Object[], Object> mapOf(List<String> keys) {
        return values -> {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            for (int i = 0; i < values.length; i++) {
                map.put(keys.get(i), values[i]);
            }
            return map;
        };
    }
}
