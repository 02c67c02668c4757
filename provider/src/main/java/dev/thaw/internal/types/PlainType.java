package dev.thaw.internal.types;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A type whose values are immutable and go to the driver as they are. */
abstract class PlainType implements BasicType {
    private final Class<?> javaType;
    private volatile ColumnType column;

    PlainType(Class<?> javaType, ColumnType column) {
        this.javaType = javaType;
        this.column = column;
    }

    /** Binds a value that is not null. */
    abstract void set(PreparedStatement statement, int index, Object stored) throws SQLException;

    /** Takes on the precision that the column turns out to have. */
    final void resize(int size) {
        column = ColumnType.of(columnType().kind(), size);
    }

    /** The JDBC type that a null is sent as. */
    int nullType() {
        return column.kind().jdbcCode();
    }

    @Override
    public final void bind(PreparedStatement statement, int index, @Nullable Object stored) throws SQLException {
        if (stored == null) {
            statement.setNull(index, nullType());
        } else {
            set(statement, index, stored);
        }
    }

    @Override
    public final Class<?> javaType() {
        return javaType;
    }

    @Override
    public final Class<?> storedType() {
        return javaType;
    }

    @Override
    public final ColumnType columnType() {
        return column;
    }

    @Override
    public boolean isPlain() {
        return true;
    }

    @Override
    public boolean isMutable() {
        return false;
    }

    @Override
    public @Nullable Object toStored(@Nullable Object value) {
        return value;
    }

    @Override
    public @Nullable Object fromStored(@Nullable Object stored) {
        return stored;
    }

    @Override
    public boolean matches(@Nullable Object value, @Nullable Object stored) {
        return Objects.equals(value, stored);
    }

    @Override
    public String toString() {
        return javaType.getSimpleName();
    }
}
