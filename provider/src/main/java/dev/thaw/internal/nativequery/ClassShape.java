package dev.thaw.internal.nativequery;

import dev.thaw.internal.load.RowValue;
import dev.thaw.internal.query.plan.QueryTuple;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.JavaTypes;
import dev.thaw.internal.types.TypeResolver;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows as instances of a class that is no entity: a basic value, a container, or whatever a constructor makes. */
record ClassShape(Class<?> resultType, boolean basic) implements ResultShape {
    /** One column gives its value, and several an array. */
    static final ClassShape UNTYPED = new ClassShape(Object.class, false);

    static ClassShape of(Class<?> type, TypeResolver types) {
        Class<?> boxed = JavaTypes.boxed(type);
        boolean general = boxed == Object.class || boxed == Object[].class;
        return new ClassShape(boxed, boxed == Number.class || (!general && types.forJavaType(boxed) != null));
    }

    @Override
    public RowMapper mapperFor(ResultColumns columns) throws SQLException {
        if (basic) {
            return RowMapper.single(ResultColumns.reader(1, columns.type(1, resultType)));
        }
        List<String> labels = columns.labels();
        Function<@Nullable Object[], @Nullable Object> container = container(labels);
        if (container == null && resultType != Tuple.class) {
            int[] all = IntStream.rangeClosed(1, labels.size()).toArray();
            return Constructions.mapper(resultType, columns, all, Collections.nCopies(all.length, Object.class));
        }
        List<RowValue> cells = new ArrayList<>();
        List<TupleElement<?>> elements = new ArrayList<>();
        for (int i = 1; i <= labels.size(); i++) {
            BasicType type = columns.type(i, Object.class);
            cells.add(ResultColumns.reader(i, type));
            elements.add(QueryTuple.element(type.javaType(), labels.get(i - 1)));
        }
        return new RowMapper(cells, container != null ? container : values -> new QueryTuple(elements, values));
    }

    private @Nullable Function<@Nullable Object[], @Nullable Object> container(List<String> labels) {
        if (resultType == Object.class && labels.size() == 1) {
            return values -> values[0];
        }
        if (resultType == Object.class || resultType == Object[].class) {
            return values -> values;
        }
        if (resultType == List.class) {
            return values -> new ArrayList<>(Arrays.asList(values));
        }
        if (resultType != Map.class) {
            return null;
        }
        // Databases fold labels to different cases, so the keys are always in lower case.
        List<String> keys =
                labels.stream().map(label -> label.toLowerCase(Locale.ROOT)).toList();
        return values -> {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            for (int i = 0; i < values.length; i++) {
                map.put(keys.get(i), values[i]);
            }
            return map;
        };
    }
}
