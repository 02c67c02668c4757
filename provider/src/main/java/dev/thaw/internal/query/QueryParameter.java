package dev.thaw.internal.query;

import dev.thaw.internal.query.tree.ParameterKey;
import jakarta.persistence.Parameter;
import org.jspecify.annotations.Nullable;

/** A parameter of a query. Its type is {@code Object} if nothing tells it. */
public record QueryParameter<T>(ParameterKey key, Class<T> type) implements Parameter<T> {
    @Override
    public @Nullable String getName() {
        return key.kind() == ParameterKey.Kind.NAMED ? key.name() : null;
    }

    @Override
    public @Nullable Integer getPosition() {
        return key.kind() == ParameterKey.Kind.POSITIONAL ? key.number() : null;
    }

    @Override
    public Class<T> getParameterType() {
        return type;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof QueryParameter<?> parameter && key.equals(parameter.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }

    @Override
    public String toString() {
        return key.toString();
    }
}
