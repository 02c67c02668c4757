package dev.thaw.internal.types;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A type that turns its values into those of another, which does the reading and binding. */
abstract class DerivedType implements BasicType {
    final BasicType base;
    private final Class<?> javaType;

    DerivedType(Class<?> javaType, BasicType base) {
        this.javaType = javaType;
        this.base = base;
    }

    /** To the attribute form of the base type. */
    abstract @Nullable Object down(@Nullable Object value);

    /** From the attribute form of the base type. */
    abstract @Nullable Object up(@Nullable Object value);

    @Override
    public final Class<?> javaType() {
        return javaType;
    }

    @Override
    public final Class<?> storedType() {
        return base.storedType();
    }

    @Override
    public final ColumnType columnType() {
        return base.columnType();
    }

    @Override
    public final boolean isPlain() {
        return false;
    }

    @Override
    public final @Nullable Object toStored(@Nullable Object value) {
        return base.toStored(down(value));
    }

    @Override
    public final @Nullable Object fromStored(@Nullable Object stored) {
        return up(base.fromStored(stored));
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        return base.matches(down(value), stored);
    }

    @Override
    public final @Nullable Object read(ResultSet row, int index) throws SQLException {
        return base.read(row, index);
    }

    @Override
    public final void bind(PreparedStatement statement, int index, @Nullable Object stored) throws SQLException {
        base.bind(statement, index, stored);
    }

    @Override
    public String toString() {
        return javaType.getSimpleName();
    }
}
