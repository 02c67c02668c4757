package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.query.tree.Statement;
import jakarta.persistence.TupleElement;
import jakarta.persistence.criteria.CriteriaSelect;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A union, an intersection or a difference of two queries. */
final class SetQuery<T> implements ResultQuery<T> {
    private final Statement.SetOperator operator;
    private final boolean all;
    private final ResultQuery<?> left;
    private final ResultQuery<?> right;
    private final ResultQuery<?> first;
    private final Class<T> resultType;

    SetQuery(Statement.SetOperator operator, boolean all, CriteriaSelect<?> left, CriteriaSelect<?> right) {
        this.operator = operator;
        this.all = all;
        this.left = ResultQuery.of(left);
        this.right = ResultQuery.of(right);
        this.first = left instanceof SetQuery<?> chain ? chain.first : this.left;
        Class<?> type = this.left.getResultType();
        boolean fits = operator != Statement.SetOperator.UNION || type.isAssignableFrom(this.right.getResultType());
        this.resultType = Casts.unchecked(fits ? type : Object.class);
    }

    @Override
    public Class<T> getResultType() {
        return resultType;
    }

    @Override
    public Mappings mappings() {
        return first.mappings();
    }

    @Override
    public List<TupleElement<?>> tupleElements() {
        return first.tupleElements();
    }

    @Override
    public Statement.Retrieval toStatement(Translation translation) {
        Deque<ResultQuery<?>> chain = new ArrayDeque<>();
        ResultQuery<?> rest = this;
        while (rest instanceof SetQuery<?> link && link.operator == operator && link.all == all) {
            chain.push(link.right);
            rest = link.left;
        }
        chain.push(rest);
        translation.descend();
        List<Statement.Retrieval> operands = new ArrayList<>();
        for (ResultQuery<?> operand : chain) {
            operands.add(operand.toStatement(translation));
        }
        translation.ascend();
        return new Statement.SetOperation(operator, all, operands, Statement.Tail.NONE, NOWHERE);
    }
}
