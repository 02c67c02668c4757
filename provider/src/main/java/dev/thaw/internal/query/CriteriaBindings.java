package dev.thaw.internal.query;

import dev.thaw.internal.query.plan.QueryTuple;
import dev.thaw.internal.query.tree.ParameterKey;
import jakarta.persistence.Parameter;
import jakarta.persistence.TupleElement;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a Criteria query has beside its tree, and so does not share with other queries of the same shape. */
record CriteriaBindings(
        List<@Nullable Object> values, Map<ParameterKey, Parameter<?>> declared, List<TupleElement<?>> tupleElements) {
    static final CriteriaBindings NONE = new CriteriaBindings(List.of(), Map.of(), List.of());

    /** A shared plan makes tuples with elements of its own. */
    @Nullable
    Object adapt(@Nullable Object result) {
        return !tupleElements.isEmpty() && result instanceof QueryTuple tuple
                ? tuple.withElements(tupleElements)
                : result;
    }
}
