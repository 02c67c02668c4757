package dev.thaw.internal.nativequery;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.state.RuntimeModel;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.TypeResolver;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses how a value is bound where no mapping says: by its own class, or for an entity by that of its id. */
final class Arguments {
    record Bound(BasicType type, @Nullable Object stored) {
        void bind(PreparedStatement statement, int index) throws SQLException {
            type.bind(statement, index, stored);
        }
    }

    private final RuntimeModel model;
    private final TypeResolver types;

    Arguments(RuntimeModel model, TypeResolver types) {
        this.model = model;
        this.types = types;
    }

    Bound bound(@Nullable Object value) {
        EntityMapping entity = value == null ? null : model.mappingOf(value);
        if (entity == null) {
            BasicType type = typeOf(value == null ? Object.class : value.getClass());
            return new Bound(type, type.toStored(value));
        }
        List<Column> id = entity.id().columns();
        if (id.size() > 1) {
            throw new IllegalArgumentException(
                    "A " + entity + " cannot be a parameter of native SQL, since its id has several columns");
        }
        return new Bound(id.get(0).type(), model.idColumnValues(entity, value)[0]);
    }

    /** A class that Thaw does not know is left to the driver. */
    BasicType typeOf(Class<?> javaType) {
        BasicType type = types.forJavaType(javaType);
        return type != null ? type : types.of(Object.class);
    }
}
