package dev.thaw.internal.query;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.dialect.function.QuerySyntax;
import dev.thaw.internal.graph.EntityGraphs;
import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.mapping.Declarations;
import dev.thaw.internal.query.parser.QueryParser;
import dev.thaw.internal.query.plan.CompiledQuery;
import dev.thaw.internal.query.plan.ParameterUse;
import dev.thaw.internal.query.plan.PlanContext;
import dev.thaw.internal.query.tree.Expression;
import dev.thaw.internal.query.tree.InvalidQueryException;
import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.query.tree.Statement;
import dev.thaw.internal.state.RuntimeModel;
import dev.thaw.internal.support.BoundedCache;
import dev.thaw.internal.types.JavaTypes;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Parameter;
import jakarta.persistence.TupleElement;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the JPQL and Criteria queries of one factory, and caches their plans. */
public final class QueryEngine {
    private static final int DEFAULT_CACHE_SIZE = 2048;

    /** A longer query counts as several in the cache. */
    private static final int CHARACTERS_PER_ENTRY = 2000;

    /** What all queries with the same text and result class share. */
    record Prepared(CompiledQuery compiled, ParameterList parameters) {
        Prepared(CompiledQuery compiled) {
            this(compiled, parametersOf(compiled));
        }

        private static ParameterList parametersOf(CompiledQuery compiled) {
            List<QueryParameter<?>> parameters = new ArrayList<>();
            for (ParameterUse use : compiled.parameters()) {
                parameters.add(new QueryParameter<>(use.key(), use.javaType()));
            }
            return new ParameterList(parameters);
        }
    }

    /** The source is text or a tree. */
    private static final class Key {
        private final Object source;
        private final @Nullable Class<?> resultClass;
        private final int hash;

        Key(Object source, @Nullable Class<?> resultClass) {
            this.source = source;
            this.resultClass = resultClass;
            hash = 31 * source.hashCode() + Objects.hashCode(resultClass);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && resultClass == key.resultClass && source.equals(key.source);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    private final PlanContext context;
    private final BoundedCache<Key, Prepared> cache;
    private final NamedQueries named;

    public QueryEngine(
            RuntimeModel model, Database database, Settings settings, ClassLoader loader, EntityGraphs graphs) {
        context = new PlanContext(
                model,
                database.dialect(),
                QuerySyntax.of(database.dialect()),
                database.types(),
                loader,
                settings.strict());
        cache = new BoundedCache<>(settings.getInt(Settings.PLAN_CACHE_SIZE, DEFAULT_CACHE_SIZE));
        named = new NamedQueries(graphs, settings.strict());
    }

    RuntimeModel model() {
        return context.model();
    }

    public NamedQueries named() {
        return named;
    }

    /** Checks and registers the JPQL queries of the unit's metadata. Returns a message for each that is not valid. */
    public List<String> declareNamedQueries() {
        List<String> faults = new ArrayList<>();
        for (Declarations.Declared<NamedQuery> declared :
                context.model().mappings().declarations().queries()) {
            NamedQuery query = declared.annotation();
            try {
                Prepared prepared =
                        compile(query.query(), query.resultClass() == void.class ? null : query.resultClass());
                Class<?> resultType = query.resultClass() == void.class
                        ? prepared.compiled.resultType()
                        : JavaTypes.boxed(query.resultClass());
                named.declare(
                        query.name(),
                        resultType,
                        query.hints(),
                        query.lockMode(),
                        recipe(prepared, CriteriaBindings.NONE));
            } catch (IllegalArgumentException e) {
                faults.add("Named query '" + query.name() + "'"
                        + (declared.owner() == null
                                ? ""
                                : " on " + declared.owner().getName()) + ": " + e.getMessage());
            }
        }
        return faults;
    }

    AbstractQuery.Recipe recipe(Prepared prepared, CriteriaBindings bindings) {
        Map<Class<?>, Prepared> byClass = new ConcurrentHashMap<>();
        return (session, resultClass) -> {
            boolean fits = resultClass == null || resultClass.isAssignableFrom(prepared.compiled.resultType());
            Prepared chosen = fits
                    ? prepared
                    : byClass.computeIfAbsent(resultClass, type -> new Prepared(prepared.compiled.returning(type)));
            return new JpqlQuery<>(session, this, chosen, bindings);
        };
    }

    /** Throws {@code IllegalArgumentException} if the query is not valid, or its results cannot be of the class. */
    public <X> TypedQuery<X> create(QuerySession session, String text, @Nullable Class<X> resultClass) {
        if (text == null) {
            throw new IllegalArgumentException("The query must not be null");
        }
        Key key = new Key(text, resultClass);
        Prepared prepared = cache.get(key);
        if (prepared == null) {
            prepared = compile(text, resultClass);
            cache.put(key, prepared, 1 + text.length() / CHARACTERS_PER_ENTRY);
        }
        return new JpqlQuery<>(session, this, prepared, CriteriaBindings.NONE);
    }

    private Prepared compile(String text, @Nullable Class<?> resultClass) {
        try {
            CompiledQuery compiled =
                    new CompiledQuery(context, QueryParser.parse(text, context.strict()), text, resultClass);
            for (ParameterUse parameter : compiled.parameters()) {
                if (context.strict()
                        && parameter.key().kind()
                                != compiled.parameters().get(0).key().kind()) {
                    throw new InvalidQueryException(
                            "The specification forbids mixing named and positional parameters, and thaw.strict is on.",
                            Expression.NOWHERE);
                }
            }
            return new Prepared(compiled);
        } catch (InvalidQueryException e) {
            throw e.locatedIn(text);
        }
    }

    /**
     * Makes a Criteria query.
     *
     * @param values by the number of their {@link ParameterKey#value} keys
     * @param declared the application's parameter objects
     * @param tupleElements the selections that a tuple result is asked with, or none
     */
    public <X> TypedQuery<X> create(
            QuerySession session,
            Statement tree,
            @Nullable Class<X> resultClass,
            List<@Nullable Object> values,
            Map<ParameterKey, Parameter<?>> declared,
            List<TupleElement<?>> tupleElements) {
        Key key = new Key(tree, resultClass);
        Prepared prepared = cache.get(key);
        if (prepared == null) {
            prepared = new Prepared(new CompiledQuery(context, tree, null, resultClass));
            cache.put(key, prepared, 1 + values.size() * 20 / CHARACTERS_PER_ENTRY);
        }
        return new JpqlQuery<>(session, this, prepared, new CriteriaBindings(values, declared, tupleElements));
    }
}
