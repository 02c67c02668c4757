package dev.thaw.internal.jdbc;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Work on a JDBC object that the caller neither keeps nor closes. */
@FunctionalInterface
public interface SqlWork<R, T extends @Nullable Object> {
    T apply(R resource) throws SQLException;
}
