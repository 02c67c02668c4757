package dev.thaw.internal.query;

import dev.thaw.internal.graph.EntityGraphs;
import dev.thaw.internal.support.Suggestions;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Query;
import jakarta.persistence.QueryHint;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.TypedQueryReference;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The named queries of a unit, of every kind. */
public final class NamedQueries {
    private record Definition(
            String name, Class<?> resultType, QueryOptions.Chosen options, AbstractQuery.Recipe recipe) {}

    private record Reference<R>(String getName, Class<? extends R> getResultType, Map<String, Object> getHints)
            implements TypedQueryReference<R> {}

    private final Map<String, Definition> definitions = new ConcurrentHashMap<>();
    private final EntityGraphs graphs;
    private final boolean strict;

    public NamedQueries(EntityGraphs graphs, boolean strict) {
        this.graphs = graphs;
        this.strict = strict;
    }

    EntityGraphs graphs() {
        return graphs;
    }

    boolean isStrict() {
        return strict;
    }

    /** Adds a query of the unit's metadata. Throws {@code IllegalArgumentException} if the name is taken or a hint is bad. */
    public void declare(
            String name, Class<?> resultType, QueryHint[] hints, LockModeType lockMode, AbstractQuery.Recipe recipe) {
        QueryOptions.Chosen chosen = new QueryOptions.Chosen();
        chosen.lockMode = lockMode;
        for (QueryHint hint : hints) {
            Hints.apply(chosen, hint.name(), hint.value(), graphs);
        }
        if (definitions.putIfAbsent(name, new Definition(name, resultType, chosen, recipe)) != null) {
            throw new IllegalArgumentException("Another query has the same name");
        }
    }

    /** Keeps the query and its options, but not its arguments, in place of any with that name. */
    public void add(String name, Query query) {
        if (name == null || query == null) {
            throw new IllegalArgumentException("A named query needs a name and a query");
        }
        // Frameworks hand out proxies of queries, and the query's entity manager may be closed by now.
        AbstractQuery<?, ?> own =
                query instanceof AbstractQuery<?, ?> direct ? direct : query.unwrap(AbstractQuery.class);
        definitions.put(
                name,
                new Definition(name, own.resultType(), own.options().chosen().clone(), own.recipe()));
    }

    /** Throws {@code IllegalArgumentException} if there is none of that name, or its results cannot be of the class. */
    public AbstractQuery<?, ?> create(QuerySession session, @Nullable String name, @Nullable Class<?> resultClass) {
        Definition definition = name == null ? null : definitions.get(name);
        if (definition == null) {
            throw new IllegalArgumentException("There is no query named '" + name + "'."
                    + Suggestions.didYouMean(String.valueOf(name), definitions.keySet()));
        }
        AbstractQuery<?, ?> query = definition.recipe.create(session, resultClass);
        query.adopt(definition.options);
        return query;
    }

    /** As {@link #create}, for a query that gives results. */
    @SuppressWarnings("unchecked") // The recipe checks the class.
    public <R> TypedQuery<R> createTyped(QuerySession session, @Nullable String name, Class<? extends R> resultClass) {
        if (!(create(session, name, resultClass) instanceof TypedQuery<?> typed)) {
            throw new IllegalArgumentException(
                    "The query '" + name + "' calls a stored procedure. Use createNamedStoredProcedureQuery");
        }
        return (TypedQuery<R>) typed;
    }

    public <R> TypedQuery<R> create(QuerySession session, TypedQueryReference<R> reference) {
        TypedQuery<R> query = createTyped(session, reference.getName(), reference.getResultType());
        reference.getHints().forEach(query::setHint);
        return query;
    }

    /** The queries whose results are known to be of the class. */
    public <R> Map<String, TypedQueryReference<R>> references(Class<R> resultType) {
        Map<String, TypedQueryReference<R>> found = new TreeMap<>();
        for (Definition definition : definitions.values()) {
            if (resultType.isAssignableFrom(definition.resultType)) {
                found.put(
                        definition.name,
                        new Reference<>(
                                definition.name,
                                definition.resultType.asSubclass(resultType),
                                Map.copyOf(definition.options.hints)));
            }
        }
        return found;
    }
}
