package dev.thaw.internal.nativequery;

import dev.thaw.internal.load.Load;
import dev.thaw.internal.load.RowValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Maps rows in two steps, since entities are whole only after their load has finished.
 *
 * @param assembler makes a result from the values of the cells
 */
record RowMapper(List<RowValue> cells, Function<@Nullable Object[], @Nullable Object> assembler) {
    static RowMapper single(RowValue cell) {
        return new RowMapper(List.of(cell), values -> values[0]);
    }

    /** Reads up to so many more rows. */
    ReadRows read(ResultSet rows, int most, Load load) throws SQLException {
        List<@Nullable Object[]> read = new ArrayList<>();
        while (read.size() < most && rows.next()) {
            @Nullable Object[] values = new Object[cells.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = cells.get(i).read(rows, load);
            }
            read.add(values);
        }
        return new ReadRows(this, read);
    }
}
