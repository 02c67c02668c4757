package dev.thaw.internal.query;

import static java.util.Objects.requireNonNull;

import dev.thaw.ThawQuery;
import dev.thaw.internal.graph.EntityGraphs;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.types.JavaTypes;
import jakarta.persistence.CacheRetrieveMode;
import jakarta.persistence.CacheStoreMode;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.LockTimeoutException;
import jakarta.persistence.NoResultException;
import jakarta.persistence.NonUniqueResultException;
import jakarta.persistence.Parameter;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Query;
import jakarta.persistence.QueryTimeoutException;
import jakarta.persistence.TemporalType;
import jakarta.persistence.TransactionRequiredException;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parameters, options and the rules on failure, for every kind of query. A subclass says how to run it.
 *
 * @param <X> the class of a result
 * @param <Q> the interface that the subclass implements, which the setters return
 */
@SuppressWarnings("deprecation") // The overloads with a TemporalType must be implemented.
public abstract class AbstractQuery<X, Q extends Query> implements Query, ThawQuery {
    private static final Object UNBOUND = new Object();

    /** Makes another query with the same text, for a named query. It must not hold on to an entity manager. */
    @FunctionalInterface
    public interface Recipe {
        /** Throws {@code IllegalArgumentException} if results cannot be of the class. Null leaves it as declared. */
        AbstractQuery<?, ?> create(QuerySession session, @Nullable Class<?> resultClass);
    }

    protected final QuerySession session;
    private final EntityGraphs graphs;
    private final boolean strict;
    private QueryOptions options;
    private ParameterList parameters;

    /** As the application gave them, and as they are to be bound. */
    private @Nullable Object[] given;

    private @Nullable Object[] arguments;

    protected AbstractQuery(QuerySession session, NamedQueries unit, ParameterList parameters) {
        this.session = session;
        this.parameters = parameters;
        graphs = unit.graphs();
        strict = unit.isStrict();
        options = new QueryOptions(session, new QueryOptions.Chosen());
        given = new Object[parameters.size()];
        arguments = new Object[parameters.size()];
        Arrays.fill(given, UNBOUND);
    }

    /** Runs a select. More than {@code wanted} results are of no use to the caller, but are no fault. */
    protected abstract List<X> list(int wanted);

    /** Runs a select whose results are read as they are used. */
    protected abstract Stream<X> stream();

    protected abstract int update();

    protected abstract Recipe recipe();

    /** The class of the results as far as it is known, for {@code getNamedQueries}. */
    protected abstract Class<?> resultType();

    /** Checks a value for the parameter at an index, and returns what to bind. Throws {@code IllegalArgumentException}. */
    protected @Nullable Object accept(int index, @Nullable Object value) {
        return value;
    }

    /** Whether lock modes apply. They do only to JPQL and Criteria selects. */
    protected boolean isLockable() {
        return false;
    }

    /** The object that stands for a parameter in the API, or null if the application must not see it. */
    protected @Nullable Parameter<?> exposed(int index) {
        return parameters.get(index);
    }

    /** The name, position or key by which {@link ParameterList#indexOf} finds the parameter. */
    protected @Nullable Object labelOf(Parameter<?> parameter) {
        Object label = parameter.getName() != null ? parameter.getName() : parameter.getPosition();
        int index = parameters.indexOf(label);
        // A namesake from another query will do, unless it is of another type.
        Class<?> own = index < 0 ? Object.class : parameters.get(index).type();
        Class<?> other = parameter.getParameterType();
        return own == Object.class || other == null || other == Object.class || own == JavaTypes.boxed(other)
                ? label
                : null;
    }

    protected final QueryOptions options() {
        return options;
    }

    final void adopt(QueryOptions.Chosen chosen) {
        options = new QueryOptions(session, chosen.clone());
    }

    protected final ParameterList parameters() {
        return parameters;
    }

    /** Adds a parameter after the others, or replaces the one with its key. Returns its index. */
    protected final int declare(QueryParameter<?> parameter) {
        List<QueryParameter<?>> all = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            all.add(parameters.get(i));
        }
        int index = all.indexOf(parameter);
        if (index < 0) {
            index = all.size();
            all.add(parameter);
            given = Arrays.copyOf(given, all.size());
            arguments = Arrays.copyOf(arguments, all.size());
            given[index] = UNBOUND;
        }
        all.set(index, parameter);
        parameters = new ParameterList(all);
        return index;
    }

    protected final boolean hasArgument(int index) {
        return given[index] != UNBOUND;
    }

    /** Throws {@code IllegalStateException} if it is not bound. A temporal type has been applied to it. */
    protected final @Nullable Object argument(int index) {
        requireBound(index);
        return arguments[index];
    }

    /** All of them, by index. The array is the query's own. */
    protected final @Nullable Object[] arguments() {
        for (int i = 0; i < given.length; i++) {
            requireBound(i);
        }
        return arguments;
    }

    private void requireBound(int index) {
        if (!hasArgument(index)) {
            throw new IllegalStateException("No value was set for the query's parameter " + parameters.get(index));
        }
    }

    protected final void bind(int index, @Nullable Object value) {
        arguments[index] = accept(index, value);
        given[index] = value;
    }

    protected final boolean flushesFirst() {
        return options.flushMode() == FlushModeType.AUTO && session.isJoinedToTransaction();
    }

    /** Flushes what could change the result, if the flush mode says so. Null stands for any table. */
    protected final void autoFlush(@Nullable Set<TableName> tables) {
        if (flushesFirst()) {
            if (tables == null) {
                session.flushEverything();
            } else {
                session.flushFor(tables);
            }
        }
    }

    protected final void requireTransaction(String action) {
        if (!session.isJoinedToTransaction()) {
            throw new TransactionRequiredException(action + " needs an active transaction");
        }
    }

    /** Marks the transaction for rollback, unless the specification exempts the failure, and returns it. */
    protected final RuntimeException failed(RuntimeException failure) {
        if (!(failure instanceof NoResultException
                || failure instanceof NonUniqueResultException
                || failure instanceof QueryTimeoutException
                || failure instanceof LockTimeoutException)) {
            session.markForRollback();
        }
        return failure;
    }

    /** A refused setting changed nothing. Frameworks try parameters that a query may lack, and go on. */
    private RuntimeException refused(RuntimeException failure) {
        return strict ? failed(failure) : failure;
    }

    @SuppressWarnings("unchecked")
    private Q self() {
        return (Q) this;
    }

    @Override
    public List<X> getResultList() {
        return results(Integer.MAX_VALUE);
    }

    private List<X> results(int wanted) {
        session.checkOpen();
        try {
            return list(wanted);
        } catch (RuntimeException e) {
            throw failed(e);
        }
    }

    @Override
    public Stream<X> getResultStream() {
        session.checkOpen();
        try {
            return stream();
        } catch (RuntimeException e) {
            throw failed(e);
        }
    }

    @Override
    public X getSingleResult() {
        List<X> results = results(2);
        if (results.isEmpty()) {
            throw new NoResultException("The query has no result" + quoted());
        }
        return only(results);
    }

    @Override
    public @Nullable X getSingleResultOrNull() {
        List<X> results = results(2);
        return results.isEmpty() ? null : only(results);
    }

    private X only(List<X> results) {
        if (results.size() > 1) {
            throw new NonUniqueResultException("The query has more than one result" + quoted());
        }
        return results.get(0);
    }

    private String quoted() {
        String text = queryText();
        return text == null ? "" : ": " + (text.length() > 500 ? text.substring(0, 500) + "..." : text);
    }

    @Override
    public int executeUpdate() {
        session.checkOpen();
        try {
            return update();
        } catch (RuntimeException e) {
            throw failed(e);
        }
    }

    @Override
    public Q setMaxResults(int maxResult) {
        chosen().maxResults = notNegative(maxResult, "maximum number of results");
        return self();
    }

    @Override
    public int getMaxResults() {
        return chosen().maxResults;
    }

    @Override
    public Q setFirstResult(int startPosition) {
        chosen().firstResult = notNegative(startPosition, "position of the first result");
        return self();
    }

    @Override
    public int getFirstResult() {
        return chosen().firstResult;
    }

    private int notNegative(int value, String meaning) {
        if (value < 0) {
            throw refused(new IllegalArgumentException("The " + meaning + " must not be negative, but is " + value));
        }
        return value;
    }

    private QueryOptions.Chosen chosen() {
        session.checkOpen();
        return options.chosen();
    }

    @Override
    public Q setHint(String hintName, @Nullable Object value) {
        session.checkOpen();
        try {
            Hints.apply(options.chosen(), hintName, value, graphs);
        } catch (IllegalArgumentException e) {
            throw refused(e);
        }
        return self();
    }

    @Override
    public Map<String, Object> getHints() {
        return new LinkedHashMap<>(chosen().hints);
    }

    @Override
    public Q setFlushMode(FlushModeType flushMode) {
        chosen().flushMode = flushMode;
        return self();
    }

    @Override
    public FlushModeType getFlushMode() {
        session.checkOpen();
        return options.flushMode();
    }

    @Override
    public Q setLockMode(@Nullable LockModeType lockMode) {
        QueryOptions.Chosen chosen = chosen();
        if (!isLockable()) {
            throw refused(notLockable());
        }
        chosen.lockMode = lockMode == null ? LockModeType.NONE : lockMode;
        return self();
    }

    @Override
    public LockModeType getLockMode() {
        LockModeType mode = chosen().lockMode;
        if (!isLockable()) {
            throw notLockable();
        }
        return mode;
    }

    private static IllegalStateException notLockable() {
        return new IllegalStateException("Only a JPQL or Criteria select has a lock mode");
    }

    @Override
    public Q setCacheRetrieveMode(CacheRetrieveMode mode) {
        chosen().retrieveMode = mode;
        return self();
    }

    @Override
    public Q setCacheStoreMode(CacheStoreMode mode) {
        chosen().storeMode = mode;
        return self();
    }

    @Override
    public CacheRetrieveMode getCacheRetrieveMode() {
        session.checkOpen();
        return options.cacheRetrieveMode();
    }

    @Override
    public CacheStoreMode getCacheStoreMode() {
        session.checkOpen();
        return options.cacheStoreMode();
    }

    @Override
    public Q setTimeout(@Nullable Integer timeout) {
        chosen().timeoutMillis = timeout;
        return self();
    }

    @Override
    public @Nullable Integer getTimeout() {
        session.checkOpen();
        return options.timeoutMillis();
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        session.checkOpen();
        if (!type.isInstance(this)) {
            throw refused(new PersistenceException("A query of Thaw's is no " + type.getName()));
        }
        return type.cast(this);
    }

    private Q set(@Nullable Object label, @Nullable Object value, @Nullable TemporalType precision) {
        session.checkOpen();
        try {
            int index = parameters.require(label);
            bind(index, precision == null || value == null ? value : withPrecision(value, precision));
            given[index] = value;
        } catch (IllegalArgumentException e) {
            throw refused(e);
        }
        return self();
    }

    @SuppressWarnings("JavaUtilDate")
    private static Date withPrecision(Object value, TemporalType precision) {
        long millis = value instanceof Calendar calendar ? calendar.getTimeInMillis() : ((Date) value).getTime();
        return switch (precision) {
            case DATE -> java.sql.Date.valueOf(new java.sql.Date(millis).toLocalDate());
            case TIME -> new Time(millis);
            case TIMESTAMP -> value instanceof Timestamp exact ? exact : new Timestamp(millis);
        };
    }

    private @Nullable Object label(@Nullable Parameter<?> parameter) {
        return parameter == null ? null : labelOf(parameter);
    }

    @Override
    public <T> Q setParameter(Parameter<T> parameter, @Nullable T value) {
        return set(label(parameter), value, null);
    }

    @Override
    public Q setParameter(Parameter<Calendar> parameter, @Nullable Calendar value, TemporalType precision) {
        return set(label(parameter), value, precision);
    }

    @Override
    public Q setParameter(Parameter<Date> parameter, @Nullable Date value, TemporalType precision) {
        return set(label(parameter), value, precision);
    }

    @Override
    public Q setParameter(String name, @Nullable Object value) {
        return set(name, value, null);
    }

    @Override
    public Q setParameter(String name, @Nullable Calendar value, TemporalType precision) {
        return set(name, value, precision);
    }

    @Override
    public Q setParameter(String name, @Nullable Date value, TemporalType precision) {
        return set(name, value, precision);
    }

    @Override
    public Q setParameter(int position, @Nullable Object value) {
        return set(position, value, null);
    }

    @Override
    public Q setParameter(int position, @Nullable Calendar value, TemporalType precision) {
        return set(position, value, precision);
    }

    @Override
    public Q setParameter(int position, @Nullable Date value, TemporalType precision) {
        return set(position, value, precision);
    }

    @Override
    public Set<Parameter<?>> getParameters() {
        session.checkOpen();
        Set<Parameter<?>> all = new LinkedHashSet<>();
        for (int i = 0; i < parameters.size(); i++) {
            Parameter<?> parameter = exposed(i);
            if (parameter != null) {
                all.add(parameter);
            }
        }
        return all;
    }

    /** Throws {@code IllegalArgumentException} if the query has no parameter with that name or position. */
    protected final int indexOf(@Nullable Object label) {
        session.checkOpen();
        return parameters.require(label);
    }

    @SuppressWarnings("unchecked") // Checked as far as the parameter's type is known.
    private <T> Parameter<T> typed(Object label, Class<T> type) {
        Parameter<?> parameter = requireNonNull(exposed(indexOf(label)));
        Class<?> actual = parameter.getParameterType();
        if (actual != Object.class && !JavaTypes.boxed(type).isAssignableFrom(JavaTypes.boxed(actual))) {
            throw new IllegalArgumentException(
                    "The parameter " + parameter + " is a " + actual.getName() + ", not a " + type.getName());
        }
        return (Parameter<T>) parameter;
    }

    @Override
    public Parameter<?> getParameter(String name) {
        return typed(name, Object.class);
    }

    @Override
    public <T> Parameter<T> getParameter(String name, Class<T> type) {
        return typed(name, type);
    }

    @Override
    public Parameter<?> getParameter(int position) {
        return typed(position, Object.class);
    }

    @Override
    public <T> Parameter<T> getParameter(int position, Class<T> type) {
        return typed(position, type);
    }

    @Override
    public boolean isBound(Parameter<?> parameter) {
        session.checkOpen();
        int index = parameters.indexOf(label(parameter));
        return index >= 0 && hasArgument(index);
    }

    private @Nullable Object valueOf(@Nullable Object label) {
        int index = indexOf(label);
        requireBound(index);
        return given[index];
    }

    @Override
    @SuppressWarnings("unchecked") // It was bound through a Parameter<T>, or checked against its type.
    public <T> @Nullable T getParameterValue(Parameter<T> parameter) {
        return (T) valueOf(label(parameter));
    }

    @Override
    public @Nullable Object getParameterValue(String name) {
        return valueOf(name);
    }

    @Override
    public @Nullable Object getParameterValue(int position) {
        return valueOf(position);
    }
}
