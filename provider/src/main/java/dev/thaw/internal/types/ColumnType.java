package dev.thaw.internal.types;

import org.jspecify.annotations.Nullable;

/**
 * The column that a type asks for.
 *
 * @param size the length of text or bytes, the digits of a number, or the digits of a second's fraction
 * @param element the type of an array's elements
 * @param name the name of a {@link SqlType#NAMED_ENUM}
 */
public record ColumnType(
        SqlType kind, int size, int scale, @Nullable BasicType element, String name, boolean nationalized) {
    /** The size of text or bytes without a limit. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    public static ColumnType of(SqlType kind) {
        return of(kind, 0);
    }

    public static ColumnType of(SqlType kind, int size) {
        return new ColumnType(kind, size, 0, null, "", false);
    }

    static ColumnType text(SqlType kind, TypeRequest request) {
        return new ColumnType(kind, request.length, 0, null, "", request.nationalized);
    }

    static ColumnType decimal(int precision, int scale) {
        return new ColumnType(SqlType.DECIMAL, precision, scale, null, "", false);
    }
}
