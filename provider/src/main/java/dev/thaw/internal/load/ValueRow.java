package dev.thaw.internal.load;

import dev.thaw.internal.state.EntityModel;
import dev.thaw.internal.state.EntityRow;
import dev.thaw.internal.state.Layout;
import dev.thaw.internal.state.Row;
import org.jspecify.annotations.Nullable;

/**
 * The row of an element or of a selected embeddable.
 *
 * @param target the row of the entity that an element is, if it was read along and is not yet in the context
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ValueRow(
        Layout layout, @Nullable Object[] row, @Nullable EntityRow target) implements Row {
    @Override
    public @Nullable EntityModel model() {
        return null;
    }
}
