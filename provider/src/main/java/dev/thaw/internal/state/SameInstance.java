package dev.thaw.internal.state;

import org.jspecify.annotations.Nullable;

/** Stands for an entity that has no key yet. It equals only what stands for the same instance. */
public record SameInstance(Object entity) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SameInstance that && that.entity == entity;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(entity);
    }
}
