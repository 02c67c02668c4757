package dev.thaw.internal.state;

import org.jspecify.annotations.Nullable;

/** An entity's row as it was read, before any instance is made of it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the array becomes the snapshot.
public record EntityRow(
        EntityModel model, Object key, @Nullable Object[] row) implements Row {
    @Override
    public Layout layout() {
        return model.layout();
    }
}
