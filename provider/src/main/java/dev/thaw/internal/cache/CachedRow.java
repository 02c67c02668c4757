package dev.thaw.internal.cache;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The stored values of an entity, by slot, and the name of its class. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record CachedRow(String entityName, @Nullable Object[] values) implements Serializable {}
