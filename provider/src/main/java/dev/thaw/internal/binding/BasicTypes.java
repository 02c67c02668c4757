package dev.thaw.internal.binding;

import dev.thaw.internal.binding.hibernate.HibernateAnnotation;
import dev.thaw.internal.binding.hibernate.HibernateAnnotations;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.SqlType;
import dev.thaw.internal.types.TypeRequest;
import dev.thaw.internal.types.TypeResolver;
import jakarta.persistence.Convert;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Lob;
import jakarta.persistence.MapKeyEnumerated;
import jakarta.persistence.MapKeyTemporal;
import jakarta.persistence.Temporal;
import org.jspecify.annotations.Nullable;

/** Asks the type resolver for the type that the annotations of a value describe. */
@SuppressWarnings("deprecation") // Temporal and MapKeyTemporal are deprecated, and still have to work
final class BasicTypes {
    private final TypeResolver resolver;
    private final Converters converters;

    BasicTypes(TypeResolver resolver, Converters converters) {
        this.resolver = resolver;
        this.converters = converters;
    }

    /** The type of an attribute, or of the elements of a collection. */
    BasicType ofValue(
            GenericType type,
            Annotated annotations,
            Overrides overrides,
            ColumnSpec spec,
            ColumnSpec.Size size,
            boolean autoConvert) {
        Enumerated enumerated = annotations.get(Enumerated.class);
        Temporal temporal = annotations.get(Temporal.class);
        HibernateAnnotations hibernate = annotations.hibernate();
        TypeRequest request = request(type, spec, size)
                .lob(annotations.has(Lob.class))
                .nationalized(hibernate.has("Nationalized"))
                .enumerated(enumerated == null ? null : enumerated.value())
                .temporal(temporal == null ? null : temporal.value())
                .jdbcTypeCode(code(hibernate.get("JdbcTypeCode")));
        HibernateAnnotation fraction = hibernate.get("FractionalSeconds");
        if (fraction != null) {
            request.secondPrecision(fraction.number("value"));
        }

        return resolve(
                request,
                converters.find(
                        type, overrides.get(Convert.class), autoConvert && enumerated == null && temporal == null));
    }

    BasicType ofMapKey(GenericType type, Annotated annotations, Overrides overrides, ColumnSpec spec) {
        MapKeyEnumerated enumerated = annotations.get(MapKeyEnumerated.class);
        MapKeyTemporal temporal = annotations.get(MapKeyTemporal.class);
        TypeRequest request = request(type, spec, spec.size())
                .enumerated(enumerated == null ? null : enumerated.value())
                .temporal(temporal == null ? null : temporal.value())
                .jdbcTypeCode(code(annotations.hibernate().get("MapKeyJdbcTypeCode")));
        return resolve(
                request, converters.find(type, overrides.get(Convert.class), enumerated == null && temporal == null));
    }

    BasicType plain(Class<?> type, ColumnSpec.Size size) {
        return resolve(request(GenericType.of(type), ColumnSpec.DEFAULT, size), null);
    }

    BasicType flag(@Nullable Class<?> converter) {
        return resolve(
                new TypeRequest(Boolean.class), converter == null ? null : Converters.describe(converter, false));
    }

    static boolean canBeKey(BasicType type) {
        SqlType kind = type.columnType().kind();
        return kind != SqlType.CLOB && kind != SqlType.BLOB && kind != SqlType.JSON && kind != SqlType.ARRAY;
    }

    private static TypeRequest request(GenericType type, ColumnSpec spec, ColumnSpec.Size size) {
        return new TypeRequest(type.raw())
                .genericType(type.reflected())
                .length(size.length())
                .precision(size.precision())
                .scale(size.scale())
                .secondPrecision(size.secondPrecision())
                .definition(spec.definition());
    }

    private static @Nullable Integer code(@Nullable HibernateAnnotation annotation) {
        return annotation == null ? null : annotation.number("value");
    }

    private BasicType resolve(TypeRequest request, Converters.@Nullable Conversion conversion) {
        try {
            return resolver.resolve(request.converter(conversion == null ? null : converters.instance(conversion)));
        } catch (IllegalArgumentException e) {
            throw new Fault(e.getMessage() + ".");
        }
    }
}
