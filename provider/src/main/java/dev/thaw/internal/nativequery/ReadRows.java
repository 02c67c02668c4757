package dev.thaw.internal.nativequery;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows whose cells have been read. They become results once their load has finished. */
record ReadRows(RowMapper mapper, List<@Nullable Object[]> cells) {
    List<@Nullable Object> assemble() {
        List<@Nullable Object> results = new ArrayList<>(cells.size());
        for (@Nullable Object[] values : cells) {
            results.add(mapper.assembler().apply(values));
        }
        return results;
    }
}
