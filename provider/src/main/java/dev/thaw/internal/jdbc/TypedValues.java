package dev.thaw.internal.jdbc;

import dev.thaw.internal.types.BasicType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Stored values with their types. */
final class TypedValues implements Parameters {
    private final BasicType[] types;
    private final @Nullable Object[] stored;

    TypedValues(BasicType[] types, @Nullable Object[] stored) {
        this.types = types;
        this.stored = stored;
    }

    static void bind(PreparedStatement statement, int offset, BasicType[] types, @Nullable Object[] stored)
            throws SQLException {
        for (int i = 0; i < types.length; i++) {
            types[i].bind(statement, offset + i + 1, stored[i]);
        }
    }

    @Override
    public void bind(PreparedStatement statement) throws SQLException {
        bind(statement, 0, types, stored);
    }
}
