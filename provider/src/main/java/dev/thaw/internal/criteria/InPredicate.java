package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.Condition;
import dev.thaw.internal.query.tree.Condition.MemberOf;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A membership test. All its plain values are bound as one collection, so lists of any size share a plan. */
final class InPredicate<T> extends CriteriaPredicate implements CriteriaBuilder.In<T> {
    private final Term<?> operand;
    private final List<Term<?>> expressions = new ArrayList<>(0);
    private final List<@Nullable Object> values = new ArrayList<>();

    InPredicate(Term<?> operand) {
        this.operand = operand;
    }

    /** Takes an expression, a value, or a collection of values. */
    InPredicate<T> add(@Nullable Object item) {
        Object given = item instanceof Constant<?> constant ? constant.value : item;
        if (given instanceof Collection<?> several && !Collection.class.isAssignableFrom(operand.getJavaType())) {
            several.forEach(this::addOne);
        } else {
            addOne(given);
        }
        return this;
    }

    private void addOne(@Nullable Object item) {
        if (item instanceof Expression || item instanceof Class) {
            expressions.add(Term.operand(item));
        } else {
            values.add(Conversions.value(item, operand));
        }
    }

    @Override
    public Expression<T> getExpression() {
        return Casts.unchecked(operand);
    }

    @Override
    public CriteriaBuilder.In<T> value(T value) {
        return add(value);
    }

    @Override
    public CriteriaBuilder.In<T> value(Expression<? extends T> value) {
        return add(value);
    }

    @Override
    public Condition toTree(Translation translation) {
        if (values.isEmpty()
                && expressions.size() == 1
                && expressions.get(0) instanceof AttributePath<?> path
                && path.isPlural()) {
            return new MemberOf(translation.tree(operand), translation.tree(path), NOWHERE);
        }
        List<Term<?>> items = new ArrayList<>(expressions);
        if (!values.isEmpty() && translation.fixesValuesOf(this)) {
            values.forEach(value -> items.add(Constant.fixedIfConstant(value)));
        } else if (!values.isEmpty() || items.isEmpty()) {
            items.add(Constant.value(new ArrayList<>(values)));
        }
        return new Condition.In(translation.tree(operand), translation.trees(items), NOWHERE);
    }
}
