package dev.thaw.internal.criteria;

import dev.thaw.internal.query.tree.Condition;
import dev.thaw.internal.query.tree.Condition.And;
import dev.thaw.internal.query.tree.Condition.Or;
import jakarta.persistence.criteria.Expression;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A conjunction or a disjunction. */
final class Junction extends CriteriaPredicate {
    private final BooleanOperator operator;
    private final List<CriteriaPredicate> terms;

    Junction(BooleanOperator operator, List<? extends Expression<Boolean>> conditions) {
        this.operator = operator;
        this.terms = new ArrayList<>(conditions.size());
        for (Expression<Boolean> condition : conditions) {
            terms.add(CriteriaPredicate.of(condition));
        }
    }

    @Override
    public BooleanOperator getOperator() {
        return operator;
    }

    @Override
    public List<Expression<Boolean>> getExpressions() {
        return new ArrayList<>(terms);
    }

    /** A chain built two terms at a time is as deep as it is long, so it is flattened without recursion. */
    @Override
    public Condition toTree(Translation translation) {
        List<Term<?>> flat = new ArrayList<>();
        Deque<CriteriaPredicate> pending = new ArrayDeque<>();
        pending.push(this);
        while (!pending.isEmpty()) {
            CriteriaPredicate next = pending.pop();
            if (next instanceof Junction junction && (junction.operator == operator || junction.terms.size() == 1)) {
                for (int i = junction.terms.size() - 1; i >= 0; i--) {
                    pending.push(junction.terms.get(i));
                }
            } else {
                flat.add(next);
            }
        }
        return operator == BooleanOperator.AND ? new And(translation.trees(flat)) : new Or(translation.trees(flat));
    }
}
