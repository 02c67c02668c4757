package dev.thaw.internal.flush;

import dev.thaw.internal.mapping.Column;
import org.jspecify.annotations.Nullable;

/** What a collection keeps in a column of its element's own table: the owner's key, or the index. */
record OwnerValue(Column column, @Nullable Object value) {}
