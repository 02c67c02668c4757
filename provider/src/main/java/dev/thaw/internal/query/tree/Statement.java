package dev.thaw.internal.query.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A whole query. */
public sealed interface Statement {
    /** A statement that gives rows. */
    sealed interface Retrieval extends Statement {
        Tail tail();
    }

    /** The order and the part of the rows that is wanted. */
    record Tail(
            List<Sort> order,
            @Nullable Expression limit,
            @Nullable Expression offset) {
        public static final Tail NONE = new Tail(List.of(), null, null);

        public boolean isPaged() {
            return limit != null || offset != null;
        }

        public boolean isEmpty() {
            return order.isEmpty() && !isPaged();
        }
    }

    /**
     * With no items it selects its root. Several items give an {@code Object[]}, unless the query's result class asks
     * for a tuple, a list, a map or a constructor.
     */
    record Select(
            boolean distinct,
            List<SelectItem> items,
            List<FromItem> from,
            @Nullable Expression where,
            List<Expression> groupBy,
            @Nullable Expression having,
            Tail tail)
            implements Retrieval {}

    /** Two or more operands, combined from the left. */
    record SetOperation(SetOperator operator, boolean all, List<Retrieval> operands, Tail tail, int at)
            implements Retrieval {}

    enum SetOperator {
        UNION,
        INTERSECT,
        EXCEPT
    }

    /** The from clause starts with the {@link FromItem.Range} to change. If versioned, it raises each row's version. */
    record Update(
            List<FromItem> from,
            List<Assignment> assignments,
            @Nullable Expression where,
            boolean versioned) implements Statement {}

    record Assignment(Expression path, Expression value) {}

    /** The from clause starts with the {@link FromItem.Range} to delete from. */
    record Delete(List<FromItem> from, @Nullable Expression where) implements Statement {}

    /** The rows come from the query if there is one, else from the values. */
    record Insert(
            FromItem.Range target,
            List<Expression> paths,
            @Nullable Retrieval query,
            List<List<Expression>> values) implements Statement {}
}
