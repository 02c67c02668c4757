package dev.thaw.internal.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads a whole result. The result set starts before its first row, and is closed afterwards. */
@FunctionalInterface
public interface ResultReader<T extends @Nullable Object> {
    T read(ResultSet rows) throws SQLException;
}
