package dev.thaw.internal.mapping;

import dev.thaw.internal.types.BasicType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value in one column. */
public record BasicValue(
        Column column, boolean optional, @Nullable Generation generation) implements Value {
    @Override
    public List<Column> columns() {
        return List.of(column);
    }

    public BasicType type() {
        return column.type();
    }
}
