package dev.thaw.internal.criteria;

import static dev.thaw.internal.query.tree.Expression.NOWHERE;

import dev.thaw.internal.metamodel.ThawMetamodel;
import dev.thaw.internal.query.tree.Expression.DatabaseCall;
import dev.thaw.internal.query.tree.Expression.Extract;
import dev.thaw.internal.query.tree.SelectItem;
import dev.thaw.internal.query.tree.Statement.SetOperator;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CollectionJoin;
import jakarta.persistence.criteria.CompoundSelection;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaSelect;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.ListJoin;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Nulls;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.ParameterExpression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import jakarta.persistence.criteria.SetJoin;
import jakarta.persistence.criteria.TemporalField;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The builder of one unit. It has no state of its own. Its superclasses make predicates, numbers and strings. */
public final class ThawCriteriaBuilder extends TextBuilder {
    private final ThawMetamodel metamodel;

    public ThawCriteriaBuilder(ThawMetamodel metamodel) {
        this.metamodel = metamodel;
    }

    @Override
    public CriteriaQuery<Object> createQuery() {
        return createQuery(Object.class);
    }

    @Override
    public <T> CriteriaQuery<T> createQuery(Class<T> resultClass) {
        return new TopLevelQuery<>(metamodel, resultClass);
    }

    @Override
    public CriteriaQuery<Tuple> createTupleQuery() {
        return createQuery(Tuple.class);
    }

    @Override
    public <T> CriteriaUpdate<T> createCriteriaUpdate(Class<T> targetEntity) {
        return new BulkQuery.Update<>(metamodel, targetEntity);
    }

    @Override
    public <T> CriteriaDelete<T> createCriteriaDelete(Class<T> targetEntity) {
        return new BulkQuery.Delete<>(metamodel, targetEntity);
    }

    @Override
    public <T> CriteriaSelect<T> union(CriteriaSelect<? extends T> left, CriteriaSelect<? extends T> right) {
        return new SetQuery<>(SetOperator.UNION, false, left, right);
    }

    @Override
    public <T> CriteriaSelect<T> unionAll(CriteriaSelect<? extends T> left, CriteriaSelect<? extends T> right) {
        return new SetQuery<>(SetOperator.UNION, true, left, right);
    }

    @Override
    public <T> CriteriaSelect<T> intersect(CriteriaSelect<? super T> left, CriteriaSelect<? super T> right) {
        return new SetQuery<>(SetOperator.INTERSECT, false, left, right);
    }

    @Override
    public <T> CriteriaSelect<T> intersectAll(CriteriaSelect<? super T> left, CriteriaSelect<? super T> right) {
        return new SetQuery<>(SetOperator.INTERSECT, true, left, right);
    }

    @Override
    public <T> CriteriaSelect<T> except(CriteriaSelect<T> left, CriteriaSelect<?> right) {
        return new SetQuery<>(SetOperator.EXCEPT, false, left, right);
    }

    @Override
    public <T> CriteriaSelect<T> exceptAll(CriteriaSelect<T> left, CriteriaSelect<?> right) {
        return new SetQuery<>(SetOperator.EXCEPT, true, left, right);
    }

    @Override
    public <Y> CompoundSelection<Y> construct(Class<Y> resultClass, Selection<?>... selections) {
        return new Compound<>(resultClass, null, Arrays.asList(selections));
    }

    @Override
    public CompoundSelection<Tuple> tuple(Selection<?>... selections) {
        return tuple(Arrays.asList(selections));
    }

    @Override
    public CompoundSelection<Tuple> tuple(List<Selection<?>> selections) {
        return new Compound<>(Tuple.class, SelectItem.Container.TUPLE, selections);
    }

    @Override
    public CompoundSelection<Object[]> array(Selection<?>... selections) {
        return array(Arrays.asList(selections));
    }

    @Override
    public CompoundSelection<Object[]> array(List<Selection<?>> selections) {
        return new Compound<>(Object[].class, SelectItem.Container.ARRAY, selections);
    }

    @Override
    public Order asc(Expression<?> expression) {
        return asc(expression, Nulls.NONE);
    }

    @Override
    public Order asc(Expression<?> expression, Nulls nullPrecedence) {
        return new CriteriaOrder(Term.of(expression), true, nullPrecedence);
    }

    @Override
    public Order desc(Expression<?> expression) {
        return desc(expression, Nulls.NONE);
    }

    @Override
    public Order desc(Expression<?> expression, Nulls nullPrecedence) {
        return new CriteriaOrder(Term.of(expression), false, nullPrecedence);
    }

    @Override
    public <T> Expression<T> literal(T value) {
        if (value == null) {
            throw new IllegalArgumentException("A literal cannot be null: use nullLiteral()");
        }
        return Constant.value(value);
    }

    @Override
    public <T> Expression<T> nullLiteral(Class<T> resultClass) {
        return Operation.as(Constant.value(null), resultClass);
    }

    @Override
    public <T> ParameterExpression<T> parameter(Class<T> paramClass) {
        return new CriteriaParameter<>(paramClass, null);
    }

    @Override
    public <T> ParameterExpression<T> parameter(Class<T> paramClass, String name) {
        return new CriteriaParameter<>(paramClass, name);
    }

    @Override
    public <C extends Collection<?>> Expression<Integer> size(Expression<C> collection) {
        return collection instanceof Constant<?> constant && constant.value instanceof Collection<?> given
                ? size(given)
                : Operation.call(Integer.class, "size", collection);
    }

    @Override
    public <C extends Collection<?>> Expression<Integer> size(C collection) {
        return Constant.value(collection.size());
    }

    @Override
    public <V, M extends Map<?, V>> Expression<Collection<V>> values(M map) {
        return Constant.value(new ArrayList<>(map.values()));
    }

    @Override
    public <K, M extends Map<K, ?>> Expression<Set<K>> keys(M map) {
        return Constant.value(new LinkedHashSet<>(map.keySet()));
    }

    @Override
    public Expression<Date> currentDate() {
        return Operation.call(Date.class, "current_date");
    }

    @Override
    public Expression<Timestamp> currentTimestamp() {
        return Operation.call(Timestamp.class, "current_timestamp");
    }

    @Override
    public Expression<Time> currentTime() {
        return Operation.call(Time.class, "current_time");
    }

    @Override
    public Expression<LocalDate> localDate() {
        return Operation.call(LocalDate.class, "local_date");
    }

    @Override
    public Expression<LocalDateTime> localDateTime() {
        return Operation.call(LocalDateTime.class, "local_datetime");
    }

    @Override
    public Expression<LocalTime> localTime() {
        return Operation.call(LocalTime.class, "local_time");
    }

    @Override
    public <N, T extends Temporal> Expression<N> extract(TemporalField<N, T> field, Expression<T> temporal) {
        String name = field.toString();
        Class<?> type = switch (name) {
            case "second" -> Double.class;
            case "date" -> LocalDate.class;
            case "time" -> LocalTime.class;
            default -> Integer.class;
        };
        return new Operation<>(type, operands -> new Extract(name, operands.get(0), NOWHERE), Term.of(temporal));
    }

    @Override
    public <Y> Expression<Y> coalesce(Expression<? extends Y> x, Expression<? extends Y> y) {
        return new CoalesceExpression<Y>().add(x).add(y);
    }

    @Override
    public <Y> Expression<Y> coalesce(Expression<? extends Y> x, Y y) {
        return new CoalesceExpression<Y>().add(x).add(y);
    }

    @Override
    public <T> Coalesce<T> coalesce() {
        return new CoalesceExpression<>();
    }

    @Override
    public <Y> Expression<Y> nullif(Expression<Y> x, Expression<?> y) {
        return Operation.call(x.getJavaType(), "nullif", x, y);
    }

    @Override
    public <Y> Expression<Y> nullif(Expression<Y> x, Y y) {
        return Operation.call(x.getJavaType(), "nullif", x, y);
    }

    @Override
    public <C, R> SimpleCase<C, R> selectCase(Expression<? extends C> expression) {
        return new CaseExpression.Simple<>(Term.of(expression));
    }

    @Override
    public <R> Case<R> selectCase() {
        return new CaseExpression.Searched<>();
    }

    /** Literal arguments are not bound: many functions need a constant for a format, a unit or a path. */
    @Override
    public <T> Expression<T> function(String name, Class<T> type, Expression<?>... args) {
        Term<?>[] arguments = new Term<?>[args == null ? 0 : args.length];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = Constant.fixedIfConstant(args[i]);
        }
        Class<?> result = type == null ? Object.class : Casts.boxed(type);
        return new Operation<>(
                result,
                operands -> new DatabaseCall(name, operands, result == Object.class ? null : result, NOWHERE),
                arguments);
    }

    @Override
    public <X, T, V extends T> Join<X, V> treat(Join<X, T> join, Class<V> type) {
        return Casts.unchecked(treated(join, type));
    }

    @Override
    public <X, T, E extends T> CollectionJoin<X, E> treat(CollectionJoin<X, T> join, Class<E> type) {
        return Casts.unchecked(treated(join, type));
    }

    @Override
    public <X, T, E extends T> SetJoin<X, E> treat(SetJoin<X, T> join, Class<E> type) {
        return Casts.unchecked(treated(join, type));
    }

    @Override
    public <X, T, E extends T> ListJoin<X, E> treat(ListJoin<X, T> join, Class<E> type) {
        return Casts.unchecked(treated(join, type));
    }

    @Override
    public <X, K, T, V extends T> MapJoin<X, K, V> treat(MapJoin<X, K, T> join, Class<V> type) {
        return Casts.unchecked(treated(join, type));
    }

    @Override
    public <X, T extends X> Path<T> treat(Path<X> path, Class<T> type) {
        return Casts.unchecked(treated(path, type));
    }

    @Override
    public <X, T extends X> Root<T> treat(Root<X> root, Class<T> type) {
        return Casts.unchecked(treated(root, type));
    }

    private Path<?> treated(Path<?> path, Class<?> type) {
        CriteriaPath<?> own = Casts.own(path, CriteriaPath.class, "a path");
        Class<?> declared = own.target.getJavaType();
        if (type == declared) {
            return own;
        }
        if (!declared.isAssignableFrom(type)) {
            throw new IllegalArgumentException(type.getName() + " is not a subclass of " + declared.getName());
        }
        return own.treatAs(metamodel.entity(type));
    }
}
