package dev.thaw.internal.state;

import dev.thaw.internal.mapping.Value;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value that stands alone, such as an id object or a query's parameter or result, with a row of its own. */
public final class ValueLayout {
    private final Property root;
    private final Layout layout;
    private final int[] slots;

    ValueLayout(Value value, String description, RuntimeModel model) {
        LayoutBuilder builder = LayoutBuilder.ofValues(model, null);
        this.root = builder.addRoot(value, description);
        this.layout = builder.build();
        this.slots = layout.columnSlots();
    }

    public Property root() {
        return root;
    }

    public Layout layout() {
        return layout;
    }

    /** The stored values, in the order of the columns. */
    public @Nullable Object[] columnValues(@Nullable Object value) {
        return Keys.pick(rowOf(value), slots);
    }

    @Nullable
    Object keyOf(Object value) {
        return Keys.of(rowOf(value), slots);
    }

    @Nullable
    Object fromColumnValues(@Nullable Object[] values) {
        if (Arrays.stream(values).allMatch(Objects::isNull)) {
            return null;
        }
        Object[] row = layout.newRow();
        for (int i = 0; i < slots.length; i++) {
            row[slots[i]] = values[i];
            // A primitive cannot show that a part is not set yet.
            if (values[i] == null && layout.propertyAt(slots[i]) instanceof BasicProperty part && part.isPrimitive()) {
                row[slots[i]] = part.type().toStored(part.emptyValue());
            }
        }
        return root.assemble(row);
    }

    /** Whether columns alone make the value, with no entity in it. */
    boolean isSelfContained() {
        return layout.references().length == 0;
    }

    private @Nullable Object[] rowOf(@Nullable Object value) {
        Object[] row = layout.newRow();
        root.extract(value, row);
        return row;
    }
}
