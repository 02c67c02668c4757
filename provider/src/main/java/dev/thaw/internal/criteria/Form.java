package dev.thaw.internal.criteria;

import dev.thaw.internal.query.tree.Expression;
import java.util.List;

/** Makes a node of the query tree from the nodes of its operands. */
@FunctionalInterface
interface Form {
    Expression apply(List<Expression> operands);
}
