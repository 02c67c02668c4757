package dev.thaw.internal.jdbc;

import dev.thaw.internal.types.BasicType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Binds the parameters of a statement. */
@FunctionalInterface
public interface Parameters {
    Parameters NONE = of(new BasicType[0], new Object[0]);

    void bind(PreparedStatement statement) throws SQLException;

    /** Stored values, each with its type. */
    static Parameters of(BasicType[] types, @Nullable Object[] stored) {
        return new TypedValues(types, stored);
    }
}
