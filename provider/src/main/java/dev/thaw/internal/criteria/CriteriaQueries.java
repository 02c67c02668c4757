package dev.thaw.internal.criteria;

import dev.thaw.internal.query.QueryEngine;
import dev.thaw.internal.query.QuerySession;
import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.query.tree.Statement;
import jakarta.persistence.Parameter;
import jakarta.persistence.Query;
import jakarta.persistence.TupleElement;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes executable queries from Criteria objects. Later changes to those objects do not reach the queries. */
public final class CriteriaQueries {
    private CriteriaQueries() {}

    public static <T> TypedQuery<T> create(QueryEngine engine, QuerySession session, CriteriaSelect<T> select) {
        ResultQuery<T> query = ResultQuery.of(select);
        Translation translation = new Translation(query.mappings());
        return create(
                engine,
                session,
                query.toStatement(translation),
                translation,
                query.getResultType(),
                query.tupleElements());
    }

    public static Query create(QueryEngine engine, QuerySession session, CriteriaUpdate<?> update) {
        return bulk(engine, session, update);
    }

    public static Query create(QueryEngine engine, QuerySession session, CriteriaDelete<?> delete) {
        return bulk(engine, session, delete);
    }

    private static Query bulk(QueryEngine engine, QuerySession session, CommonAbstractCriteria criteria) {
        BulkQuery<?, ?> query = Casts.own(criteria, BulkQuery.class, "an update or a delete");
        Translation translation = new Translation(query.mappings());
        return create(engine, session, query.toStatement(translation), translation, null, List.of());
    }

    private static <T> TypedQuery<T> create(
            QueryEngine engine,
            QuerySession session,
            Statement statement,
            Translation translation,
            @Nullable Class<T> resultType,
            List<TupleElement<?>> tupleElements) {
        translation.throwAnyFault();
        Map<ParameterKey, Parameter<?>> parameters = Collections.unmodifiableMap(translation.parameters());
        return engine.create(session, statement, resultType, translation.values(), parameters, tupleElements);
    }
}
