package dev.thaw.internal.load;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads one item of a result from the current row. It is immutable, and part of a plan. */
public interface RowValue {
    /** An entity that it returns is complete only once the load has finished. */
    @Nullable
    Object read(ResultSet row, Load load) throws SQLException;
}
