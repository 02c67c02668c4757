package dev.thaw.internal.nativequery;

import java.sql.SQLException;

/** What each row of native SQL becomes. The columns are known only once the statement has run. */
interface ResultShape {
    /** {@code Object} where the columns decide. */
    Class<?> resultType();

    RowMapper mapperFor(ResultColumns columns) throws SQLException;
}
