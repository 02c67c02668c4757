package dev.thaw.internal.criteria;

import jakarta.persistence.criteria.Selection;
import org.jspecify.annotations.Nullable;

/** A selection with its class and alias. */
abstract class Aliased<T> implements Selection<T> {
    private final Class<?> javaType;
    private @Nullable String alias;

    Aliased(Class<?> javaType) {
        this.javaType = javaType;
    }

    @Override
    public Class<? extends T> getJavaType() {
        return Casts.unchecked(javaType);
    }

    @Override
    public @Nullable String getAlias() {
        return alias;
    }

    @Override
    public Selection<T> alias(String name) {
        alias = name;
        return this;
    }
}
