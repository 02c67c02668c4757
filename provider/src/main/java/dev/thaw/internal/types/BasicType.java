package dev.thaw.internal.types;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one Java type live in one column.
 *
 * <p>A value has two forms. The <em>attribute form</em> is what the application sees. The <em>stored form</em> is what
 * the column holds, after converters and enum encoding: it is private to the provider and never changes, so rows,
 * snapshots, keys and cache entries are made of stored values and may share them.
 */
public interface BasicType {
    /** The class of the attribute form, never primitive. */
    Class<?> javaType();

    /** The class of the stored form. */
    Class<?> storedType();

    /** The column that holds it. */
    ColumnType columnType();

    /** The only stored values there can be, as for an enum, or none if there is no such list. */
    default List<Object> allowedValues() {
        return List.of();
    }

    /** Whether an attribute converter is at work. */
    default boolean isConverted() {
        return false;
    }

    /** Whether both forms are the same immutable object, so that no conversion or copy is ever needed. */
    boolean isPlain();

    /** Whether the application can change an attribute value in place. */
    boolean isMutable();

    /** Null passes through a converter too, which may turn it into a value. */
    @Nullable
    Object toStored(@Nullable Object value);

    /** Returns a value that the application may change without touching {@code stored}. */
    @Nullable
    Object fromStored(@Nullable Object stored);

    /** Whether writing {@code value} over {@code stored} would change nothing. */
    boolean matches(@Nullable Object value, @Nullable Object stored);

    /** Reads the stored form. */
    @Nullable
    Object read(ResultSet row, int index) throws SQLException;

    /** Binds the stored form. */
    void bind(PreparedStatement statement, int index, @Nullable Object stored) throws SQLException;
}
