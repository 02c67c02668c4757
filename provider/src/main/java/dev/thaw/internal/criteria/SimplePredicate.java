package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.query.tree.Condition.Comparison;
import dev.thaw.internal.query.tree.Condition.Operator;
import dev.thaw.internal.query.tree.Expression;
import jakarta.persistence.criteria.Selection;
import org.jspecify.annotations.Nullable;

/** A test of a fixed number of operands. */
final class SimplePredicate extends CriteriaPredicate {
    private final Form form;
    private final Term<?>[] operands;

    SimplePredicate(Form form, Term<?>... operands) {
        this.form = form;
        this.operands = operands;
    }

    static SimplePredicate compare(Operator operator, Selection<?> left, @Nullable Object right) {
        return new SimplePredicate(
                sides -> new Comparison(operator, sides.get(0), sides.get(1), NOWHERE),
                Term.of(left),
                Conversions.operand(right, left));
    }

    @Override
    public Expression toTree(Translation translation) {
        return form.apply(translation.trees(operands));
    }
}
