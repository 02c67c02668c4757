package dev.thaw.internal.nativequery;

import dev.thaw.internal.load.RowValue;
import dev.thaw.internal.query.plan.QueryTuple;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.JavaTypes;
import jakarta.persistence.ColumnResult;
import jakarta.persistence.ConstructorResult;
import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows as a {@link SqlResultSetMapping} describes them: entities, then constructor results, then columns.
 *
 * @param asked the result class that the application named, or {@code Object}
 */
record MappedShape(
        List<EntityShape> entities, List<ConstructorResult> classes, List<ColumnResult> scalars, Class<?> asked)
        implements ResultShape {
    @Override
    public Class<?> resultType() {
        if (asked == Tuple.class || asked == Object[].class) {
            return asked;
        }
        if (size() > 1) {
            return Object[].class;
        }
        return !entities.isEmpty()
                ? entities.get(0).resultType()
                : !classes.isEmpty() ? classes.get(0).targetClass() : typeOf(scalars.get(0));
    }

    MappedShape as(Class<?> resultClass) {
        return new MappedShape(entities, classes, scalars, resultClass);
    }

    int size() {
        return entities.size() + classes.size() + scalars.size();
    }

    @Override
    public RowMapper mapperFor(ResultColumns columns) throws SQLException {
        List<RowMapper> parts = new ArrayList<>();
        List<TupleElement<?>> elements = new ArrayList<>();
        for (EntityShape entity : entities) {
            parts.add(entity.mapperFor(columns));
            elements.add(QueryTuple.element(entity.resultType(), null));
        }
        for (ConstructorResult result : classes) {
            List<ColumnResult> arguments = List.of(result.columns());
            int[] indexes = arguments.stream()
                    .mapToInt(argument -> columns.require(argument.name()))
                    .toArray();
            parts.add(Constructions.mapper(
                    result.targetClass(),
                    columns,
                    indexes,
                    arguments.stream().map(MappedShape::declaredType).toList()));
            elements.add(QueryTuple.element(result.targetClass(), null));
        }
        for (ColumnResult scalar : scalars) {
            int index = columns.require(scalar.name());
            BasicType type = columns.type(index, typeOf(scalar));
            parts.add(RowMapper.single(ResultColumns.reader(index, type)));
            elements.add(QueryTuple.element(type.javaType(), scalar.name()));
        }
        if (parts.size() == 1 && asked != Tuple.class && asked != Object[].class) {
            return parts.get(0);
        }
        List<RowValue> cells = new ArrayList<>();
        parts.forEach(part -> cells.addAll(part.cells()));
        return new RowMapper(
                cells,
                values -> asked == Tuple.class
                        ? new QueryTuple(elements, assemble(parts, values))
                        : assemble(parts, values));
    }

    private Class<?> typeOf(ColumnResult scalar) {
        boolean alone = size() == 1 && asked != Tuple.class && asked != Object[].class;
        return scalar.type() == void.class && alone ? asked : declaredType(scalar);
    }

    private static Class<?> declaredType(ColumnResult column) {
        return column.type() == void.class ? Object.class : JavaTypes.boxed(column.type());
    }

    private static @Nullable Object[] assemble(List<RowMapper> parts, @Nullable Object[] values) {
        @Nullable Object[] results = new Object[parts.size()];
        int start = 0;
        for (int i = 0; i < results.length; i++) {
            int end = start + parts.get(i).cells().size();
            results[i] = parts.get(i).assembler().apply(Arrays.copyOfRange(values, start, end));
            start = end;
        }
        return results;
    }
}
