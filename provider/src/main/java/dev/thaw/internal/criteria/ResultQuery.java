package dev.thaw.internal.criteria;

import dev.thaw.internal.mapping.Mappings;
import dev.thaw.internal.query.tree.Statement;
import jakarta.persistence.TupleElement;
import jakarta.persistence.criteria.CriteriaSelect;
import java.util.List;

/** A top-level query that gives rows. */
sealed interface ResultQuery<T> extends CriteriaSelect<T> permits TopLevelQuery, SetQuery {
    static <T> ResultQuery<T> of(CriteriaSelect<T> query) {
        return Casts.unchecked(Casts.own(query, ResultQuery.class, "a query"));
    }

    Class<T> getResultType();

    Mappings mappings();

    /** The selections by which the application reads a tuple. */
    List<TupleElement<?>> tupleElements();

    Statement.Retrieval toStatement(Translation translation);
}
