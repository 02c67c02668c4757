package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;
import static java.util.Objects.requireNonNull;

import dev.thaw.internal.query.tree.Expression.Case;
import dev.thaw.internal.query.tree.Expression.When;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A case expression, in its two forms. */
abstract class CaseExpression<R> extends Aliased<R> implements Term<R> {
    final @Nullable Term<?> operand;
    private final List<Term<?>> tests = new ArrayList<>();
    private final List<Term<?>> results = new ArrayList<>();
    private @Nullable Term<?> otherwise;

    private CaseExpression(@Nullable Term<?> operand) {
        super(Object.class);
        this.operand = operand;
    }

    public Expression<R> otherwise(R result) {
        otherwise = Term.operand(result);
        return this;
    }

    public Expression<R> otherwise(Expression<? extends R> result) {
        otherwise = Term.operand(result);
        return this;
    }

    @Override
    public Class<? extends R> getJavaType() {
        Class<?> type = CoalesceExpression.firstKnownType(results);
        return Casts.unchecked(type == Object.class && otherwise != null ? otherwise.getJavaType() : type);
    }

    @Override
    public Case toTree(Translation translation) {
        if (tests.isEmpty()) {
            translation.fault("A case expression needs at least one when()");
        }
        List<When> branches = new ArrayList<>();
        for (int i = 0; i < tests.size(); i++) {
            branches.add(new When(translation.tree(tests.get(i)), translation.tree(results.get(i))));
        }
        return new Case(translation.optional(operand), branches, translation.optional(otherwise), NOWHERE);
    }

    void branch(@Nullable Object test, @Nullable Object result) {
        tests.add(Term.operand(test));
        results.add(Term.operand(result));
    }

    static final class Searched<R> extends CaseExpression<R> implements CriteriaBuilder.Case<R> {
        Searched() {
            super(null);
        }

        @Override
        public Searched<R> when(Expression<Boolean> condition, R result) {
            branch(Term.of(condition), result);
            return this;
        }

        @Override
        public Searched<R> when(Expression<Boolean> condition, Expression<? extends R> result) {
            branch(Term.of(condition), result);
            return this;
        }
    }

    static final class Simple<C, R> extends CaseExpression<R> implements CriteriaBuilder.SimpleCase<C, R> {
        Simple(Term<?> operand) {
            super(operand);
        }

        @Override
        public Expression<C> getExpression() {
            return Casts.unchecked(requireNonNull(operand));
        }

        @Override
        public Simple<C, R> when(C condition, R result) {
            return with(condition, result);
        }

        @Override
        public Simple<C, R> when(C condition, Expression<? extends R> result) {
            return with(condition, result);
        }

        @Override
        public Simple<C, R> when(Expression<? extends C> condition, R result) {
            return with(condition, result);
        }

        @Override
        public Simple<C, R> when(Expression<? extends C> condition, Expression<? extends R> result) {
            return with(condition, result);
        }

        private Simple<C, R> with(@Nullable Object condition, @Nullable Object result) {
            branch(condition, result);
            return this;
        }
    }
}
