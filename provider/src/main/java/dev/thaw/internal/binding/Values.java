package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.BasicValue;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.mapping.ForeignKey;
import dev.thaw.internal.mapping.ToOne;
import dev.thaw.internal.mapping.Value;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Copies of values. */
final class Values {
    private Values() {}

    /** The same structure in other columns, taken in order. The copy generates nothing and cascades nothing. */
    static Value moved(Value value, Iterator<Column> columns) {
        if (value instanceof EmbeddedValue embedded) {
            List<Attribute> parts = new ArrayList<>();
            for (Attribute a : embedded.attributes()) {
                parts.add(new Attribute(a.name(), a.javaType(), a.member(), a.setter(), moved(a.value(), columns)));
            }
            return new EmbeddedValue(embedded.type(), List.copyOf(parts));
        }
        if (value instanceof ToOne r) {
            List<Column> own = new ArrayList<>();
            while (own.size() < r.key().columns().size()) {
                own.add(columns.next());
            }
            ForeignKey key = new ForeignKey(
                    List.copyOf(own), r.key().referenced(), r.key().referencesId());
            return new ToOne(
                    r.target(),
                    r.oneToOne(),
                    key,
                    true,
                    null,
                    null,
                    false,
                    r.lazy(),
                    Set.of(),
                    false,
                    false,
                    false,
                    false);
        }
        return new BasicValue(columns.next(), false, null);
    }
}
