package dev.thaw.internal.types;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.EnumType;
import jakarta.persistence.TemporalType;
import java.lang.reflect.Type;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A Java type and what the mapping says about it. Whatever is not set has the annotation's default. */
@SuppressWarnings("deprecation") // TemporalType is deprecated, and still has to work
public final class TypeRequest {
    static final int DEFAULT_LENGTH = 255;

    final Class<?> javaType;
    Type genericType;
    boolean lob;
    boolean nationalized;

    /** Whether the value may stand where no column tells the database its type. */
    boolean standsAlone;

    @Nullable
    TemporalType temporal;

    @Nullable
    EnumType enumerated;

    @Nullable
    AttributeConverter<?, ?> converter;

    @Nullable
    Integer jdbcTypeCode;

    int length = DEFAULT_LENGTH;
    int precision;
    int scale;
    int secondPrecision = -1;
    String definition = "";

    public TypeRequest(Class<?> javaType) {
        this.javaType = JavaTypes.boxed(javaType);
        this.genericType = this.javaType;
    }

    /** The declared type with its arguments, which JSON and collections in one column need. */
    public TypeRequest genericType(Type type) {
        genericType = type;
        return this;
    }

    public TypeRequest lob(boolean isLob) {
        lob = isLob;
        return this;
    }

    public TypeRequest nationalized(boolean isNationalized) {
        nationalized = isNationalized;
        return this;
    }

    public TypeRequest temporal(@Nullable TemporalType type) {
        temporal = type;
        return this;
    }

    public TypeRequest enumerated(@Nullable EnumType type) {
        enumerated = type;
        return this;
    }

    public TypeRequest converter(@Nullable AttributeConverter<?, ?> instance) {
        converter = instance;
        return this;
    }

    /** A constant of {@link Types} or of Hibernate's {@code SqlTypes}. */
    public TypeRequest jdbcTypeCode(@Nullable Integer code) {
        jdbcTypeCode = code;
        return this;
    }

    public TypeRequest length(int characters) {
        length = characters;
        return this;
    }

    public TypeRequest precision(int digits) {
        precision = digits;
        return this;
    }

    public TypeRequest scale(int digits) {
        scale = digits;
        return this;
    }

    public TypeRequest secondPrecision(int digits) {
        secondPrecision = digits;
        return this;
    }

    /** The column's {@code columnDefinition}, which can tell a time's precision or a LOB's form. */
    public TypeRequest definition(String sql) {
        definition = sql.strip().toLowerCase(Locale.ROOT);
        return this;
    }

    /** The same column, holding another Java type. */
    TypeRequest holding(Class<?> type) {
        TypeRequest copy = new TypeRequest(type);
        copy.lob = lob;
        copy.nationalized = nationalized;
        copy.temporal = temporal;
        copy.enumerated = enumerated;
        copy.jdbcTypeCode = jdbcTypeCode;
        copy.length = length;
        copy.precision = precision;
        copy.scale = scale;
        copy.secondPrecision = secondPrecision;
        copy.definition = definition;
        return copy;
    }

    /** Replaces a length that was left at its default. */
    TypeRequest defaultLength(int characters) {
        return length == DEFAULT_LENGTH ? length(characters) : this;
    }
}
