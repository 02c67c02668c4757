package dev.thaw.internal.nativequery;

import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.state.RuntimeModel;
import dev.thaw.internal.support.Suggestions;
import dev.thaw.internal.types.JavaTypes;
import dev.thaw.internal.types.TypeResolver;
import jakarta.persistence.ColumnResult;
import jakarta.persistence.ConstructorResult;
import jakarta.persistence.EntityResult;
import jakarta.persistence.SqlResultSetMapping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The shapes that a unit's native queries and procedures can ask for: by result class, or by the name of a mapping. */
final class ResultShapes {
    private final RuntimeModel model;
    private final TypeResolver types;
    private final Map<String, ResultShape> named = new HashMap<>();
    private final Map<EntityMapping, EntityShape> entities = new ConcurrentHashMap<>();

    ResultShapes(RuntimeModel model, TypeResolver types) {
        this.model = model;
        this.types = types;
    }

    /** Only while the unit starts. */
    void declare(SqlResultSetMapping mapping) {
        if (named.putIfAbsent(mapping.name(), mapped(mapping.entities(), mapping.classes(), mapping.columns()))
                != null) {
            throw new IllegalArgumentException("Another mapping has the same name");
        }
    }

    ResultShape named(@Nullable String name) {
        ResultShape shape = named.get(name);
        if (shape == null) {
            throw new IllegalArgumentException("There is no result set mapping named '" + name + "'."
                    + Suggestions.didYouMean(String.valueOf(name), named.keySet()));
        }
        return shape;
    }

    ResultShape ofClass(@Nullable Class<?> type) {
        if (type == null || type == void.class || type == Object.class) {
            return ClassShape.UNTYPED;
        }
        EntityMapping entity = model.mappings().find(type);
        return entity == null
                ? ClassShape.of(type, types)
                : entities.computeIfAbsent(entity, key -> new EntityShape(model, key));
    }

    ResultShape mapped(EntityResult[] entityResults, ConstructorResult[] classes, ColumnResult[] columns) {
        List<EntityShape> shapes = new ArrayList<>();
        for (EntityResult result : entityResults) {
            shapes.add(EntityShape.of(model, result));
        }
        MappedShape shape = new MappedShape(shapes, List.of(classes), List.of(columns), Object.class);
        return shape.size() == 0 ? ClassShape.UNTYPED : shape;
    }

    /** A declared shape, for a caller who names a result class. Throws {@code IllegalArgumentException} on a conflict. */
    ResultShape narrowed(ResultShape declared, @Nullable Class<?> asked) {
        if (asked == null || asked == Object.class) {
            return declared;
        }
        Class<?> wanted = JavaTypes.boxed(asked);
        ResultShape shape = declared instanceof MappedShape mapped
                ? mapped.as(wanted)
                : declared.resultType() == Object.class ? ofClass(wanted) : declared;
        if (!wanted.isAssignableFrom(shape.resultType())) {
            throw new IllegalArgumentException(
                    "The query gives " + shape.resultType().getTypeName() + ", not " + asked.getTypeName());
        }
        return shape;
    }
}
