package dev.thaw.internal.sql;

import dev.thaw.internal.mapping.Column;
import java.util.ArrayList;
import java.util.List;

/** One use of an entity or a collection in a from clause. */
public interface ColumnSource {
    /** The SQL for a column. Its table is joined now if the clause lacks it. */
    String column(Column column);

    default List<String> columns(List<Column> columns) {
        List<String> sql = new ArrayList<>(columns.size());
        for (Column column : columns) {
            sql.add(column(column));
        }
        return sql;
    }

    /** The join that brought this source in. */
    TableGroup group();
}
