package dev.thaw.internal.query.plan;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.sql.TypeCodes;
import dev.thaw.internal.state.RuntimeModel;
import dev.thaw.internal.types.BasicType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How the value of a parameter becomes the values of one or more columns. */
sealed interface Encoding {
    /** The part of the mapping that it follows. Encodings with the very same basis do the same. */
    Object basis();

    Class<?> javaType();

    List<BasicType> types();

    boolean accepts(Object value);

    @Nullable
    Object stored(@Nullable Object value, int part);

    /** The type that binds the value's stored form. */
    default BasicType type(@Nullable Object value, int part) {
        return types().get(part);
    }

    private static List<BasicType> typesOf(List<Column> columns) {
        List<BasicType> types = new ArrayList<>();
        for (Column column : columns) {
            types.add(column.type());
        }
        return types;
    }

    /** A value that is comparable with the type but does not fit it, such as 2.5 for an integer, keeps its own type. */
    record Basic(BasicType basis, PlanContext context) implements Encoding {
        @Override
        public Class<?> javaType() {
            return basis.javaType();
        }

        @Override
        public List<BasicType> types() {
            return List.of(basis);
        }

        @Override
        public boolean accepts(Object value) {
            return javaType().isInstance(value) || Coercions.coerce(value, basis, context.strict()) != null;
        }

        private @Nullable Object coerced(@Nullable Object value) {
            return value == null || javaType().isInstance(value)
                    ? value
                    : Objects.requireNonNullElse(Coercions.coerce(value, basis, false), value);
        }

        @Override
        public BasicType type(@Nullable Object value, int part) {
            Object coerced = coerced(value);
            return coerced == null || javaType().isInstance(coerced)
                    ? basis
                    : context.types().of(coerced.getClass());
        }

        @Override
        public @Nullable Object stored(@Nullable Object value, int part) {
            return type(value, part).toStored(coerced(value));
        }
    }

    /** The value alone tells the type. */
    record Any(PlanContext basis) implements Encoding {
        @Override
        public Class<?> javaType() {
            return Object.class;
        }

        @Override
        public List<BasicType> types() {
            return List.of(basis.types().of(Object.class));
        }

        @Override
        public boolean accepts(Object value) {
            return !(value instanceof Collection);
        }

        @Override
        public BasicType type(@Nullable Object value, int part) {
            BasicType type = value == null ? null : basis.types().forJavaType(value.getClass());
            return type != null ? type : basis.types().of(Object.class);
        }

        @Override
        public @Nullable Object stored(@Nullable Object value, int part) {
            return type(value, part).toStored(value);
        }
    }

    record EntityId(EntityMapping basis, List<BasicType> types, RuntimeModel model) implements Encoding {
        EntityId(EntityMapping entity, RuntimeModel model) {
            this(entity, typesOf(entity.id().columns()), model);
        }

        @Override
        public Class<?> javaType() {
            return basis.type();
        }

        /** Any member of the hierarchy may be compared, since they share their ids. */
        @Override
        public boolean accepts(Object value) {
            return basis.root().type().isInstance(value);
        }

        @Override
        public @Nullable Object stored(@Nullable Object value, int part) {
            Object stored = model.idColumnValues(basis, value)[part];
            if (value != null && stored == null) {
                throw new IllegalStateException(
                        "The " + basis + " given as a query's parameter has no id. Persist it first");
            }
            return stored;
        }
    }

    record Embeddable(EmbeddedValue basis, List<BasicType> types, RuntimeModel model) implements Encoding {
        Embeddable(EmbeddedValue value, RuntimeModel model) {
            this(value, typesOf(value.columns()), model);
        }

        @Override
        public Class<?> javaType() {
            return basis.type();
        }

        @Override
        public boolean accepts(Object value) {
            return basis.type().isInstance(value);
        }

        @Override
        public @Nullable Object stored(@Nullable Object value, int part) {
            return model.columnValues(basis, value)[part];
        }
    }

    /** An entity or its class, as the code that {@code TYPE} gives for it. */
    record TypeCode(TypeCodes basis, PlanContext context) implements Encoding {
        @Override
        public Class<?> javaType() {
            return Class.class;
        }

        @Override
        public List<BasicType> types() {
            return List.of(context.types().of(basis.codeType()));
        }

        @Override
        public boolean accepts(Object value) {
            return entityOf(value) != null;
        }

        private @Nullable EntityMapping entityOf(Object value) {
            return value instanceof Class<?> type
                    ? context.mappings().find(type)
                    : context.model().mappingOf(value);
        }

        @Override
        public @Nullable Object stored(@Nullable Object value, int part) {
            return value == null ? null : basis.codeOrUnused(requireNonNull(entityOf(value)));
        }
    }
}
