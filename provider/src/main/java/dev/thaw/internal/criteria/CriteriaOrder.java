package dev.thaw.internal.criteria;

import dev.thaw.internal.query.tree.Sort;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;

/** One term of an ordering. */
record CriteriaOrder(Term<?> key, boolean ascending, Nulls nulls) implements Order {
    @Override
    public Order reverse() {
        return new CriteriaOrder(key, !ascending, nulls);
    }

    @Override
    public boolean isAscending() {
        return ascending;
    }

    @Override
    public Nulls getNullPrecedence() {
        return nulls;
    }

    @Override
    public Expression<?> getExpression() {
        return key;
    }

    Sort toTree(Translation translation) {
        Sort.Nulls place = switch (nulls) {
            case NONE -> Sort.Nulls.DEFAULT;
            case FIRST -> Sort.Nulls.FIRST;
            case LAST -> Sort.Nulls.LAST;
        };
        return new Sort(translation.tree(key), !ascending, place);
    }
}
