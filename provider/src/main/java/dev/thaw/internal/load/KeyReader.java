package dev.thaw.internal.load;

import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.sql.ColumnSource;
import dev.thaw.internal.sql.SelectList;
import dev.thaw.internal.state.Keys;
import dev.thaw.internal.types.BasicType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a key from a result. */
final class KeyReader {
    private final int[] indexes;
    private final int[] positions;
    private final BasicType[] types;

    KeyReader(List<Column> columns, int[] indexes) {
        this.indexes = indexes;
        this.positions = new int[indexes.length];
        this.types = new BasicType[indexes.length];
        for (int i = 0; i < indexes.length; i++) {
            positions[i] = i;
            types[i] = columns.get(i).type();
        }
    }

    static KeyReader selecting(List<Column> columns, ColumnSource source, SelectList list) {
        int[] indexes = new int[columns.size()];
        for (int i = 0; i < indexes.length; i++) {
            indexes[i] = list.add(source.column(columns.get(i)));
        }
        return new KeyReader(columns, indexes);
    }

    @Nullable
    Object read(ResultSet result) throws SQLException {
        if (indexes.length == 1) {
            return Keys.of(types[0].read(result, indexes[0]));
        }
        Object[] values = new Object[indexes.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = types[i].read(result, indexes[i]);
        }
        return Keys.of(values, positions);
    }
}
