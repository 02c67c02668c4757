package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.Expression.Call;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first of its arguments that is not null. */
final class CoalesceExpression<T> extends Aliased<T> implements Term<T>, CriteriaBuilder.Coalesce<T> {
    private final List<Term<?>> arguments = new ArrayList<>();

    CoalesceExpression() {
        super(Object.class);
    }

    /** Skips untyped nulls. */
    static Class<?> firstKnownType(List<Term<?>> terms) {
        for (Term<?> term : terms) {
            if (term.getJavaType() != Object.class) {
                return term.getJavaType();
            }
        }
        return Object.class;
    }

    CoalesceExpression<T> add(@Nullable Object argument) {
        arguments.add(Term.operand(argument));
        return this;
    }

    @Override
    public CoalesceExpression<T> value(T value) {
        return add(value);
    }

    @Override
    public CoalesceExpression<T> value(Expression<? extends T> value) {
        return add(value);
    }

    @Override
    public Class<? extends T> getJavaType() {
        return Casts.unchecked(firstKnownType(arguments));
    }

    @Override
    public dev.thaw.internal.query.tree.Expression toTree(Translation translation) {
        return arguments.size() == 1
                ? translation.tree(arguments.get(0))
                : new Call("coalesce", translation.trees(arguments), false, NOWHERE);
    }
}
