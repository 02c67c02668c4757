package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.Expression.Input;
import jakarta.persistence.criteria.ParameterExpression;
import org.jspecify.annotations.Nullable;

/** A parameter that the application binds. One without a name is told from the others by identity. */
final class CriteriaParameter<T> extends Aliased<T> implements Term<T>, ParameterExpression<T> {
    private final Class<T> type;
    private final @Nullable String name;

    CriteriaParameter(Class<T> type, @Nullable String name) {
        super(type);
        this.type = type;
        this.name = name;
    }

    @Override
    public @Nullable String getName() {
        return name;
    }

    @Override
    public @Nullable Integer getPosition() {
        return null;
    }

    @Override
    public Class<T> getParameterType() {
        return type;
    }

    @Override
    public Input toTree(Translation translation) {
        return new Input(translation.keyOf(this), Casts.boxed(type), NOWHERE);
    }

    @Override
    public String toString() {
        return name == null ? "parameter of type " + type.getName() : ":" + name;
    }
}
