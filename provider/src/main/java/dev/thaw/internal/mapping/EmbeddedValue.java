package dev.thaw.internal.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One use of an embeddable class, a record or an id class. It is null when all its columns are. */
public record EmbeddedValue(Class<?> type, List<Attribute> attributes) implements Value {
    @Override
    public List<Column> columns() {
        return Attribute.columnsOf(attributes);
    }

    public @Nullable Attribute attribute(String name) {
        return Attribute.named(name, attributes);
    }
}
