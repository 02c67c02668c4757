package dev.thaw.internal.flush;

import dev.thaw.internal.mapping.Hierarchy;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.Times;
import org.jspecify.annotations.Nullable;

/** The stored values of a soft-delete column. */
final class SoftDeletes {
    private SoftDeletes() {}

    static @Nullable Object live(Hierarchy.SoftDelete mark) {
        return mark.live() == null ? null : mark.column().type().toStored(mark.live());
    }

    static @Nullable Object deleted(Hierarchy.SoftDelete mark) {
        BasicType type = mark.column().type();
        return type.toStored(mark.deleted() == null ? Times.now(type) : mark.deleted());
    }
}
