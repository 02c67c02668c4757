package dev.thaw.internal.query;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.load.FetchedTables;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.query.plan.Arguments;
import dev.thaw.internal.query.plan.CompiledQuery;
import dev.thaw.internal.query.plan.SelectPlan;
import dev.thaw.internal.query.plan.WritePlan;
import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.state.EntityModel;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Parameter;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query from JPQL text or a Criteria tree. */
@SuppressWarnings("deprecation") // It inherits the overloads with a TemporalType.
final class JpqlQuery<X> extends AbstractQuery<X, TypedQuery<X>> implements TypedQuery<X> {
    private final QueryEngine engine;
    private final QueryEngine.Prepared prepared;
    private final CompiledQuery compiled;
    private final CriteriaBindings bindings;

    JpqlQuery(QuerySession session, QueryEngine engine, QueryEngine.Prepared prepared, CriteriaBindings bindings) {
        super(session, engine.named(), prepared.parameters());
        this.engine = engine;
        this.prepared = prepared;
        this.bindings = bindings;
        compiled = prepared.compiled();
        for (int i = 0; !bindings.values().isEmpty() && i < parameters().size(); i++) {
            ParameterKey key = parameters().get(i).key();
            if (key.kind() == ParameterKey.Kind.VALUE) {
                bind(i, bindings.values().get(key.number()));
            }
        }
    }

    @Override
    public @Nullable String queryText() {
        return compiled.text();
    }

    @Override
    public boolean isNative() {
        return false;
    }

    @Override
    protected boolean isLockable() {
        return compiled.isSelect();
    }

    @Override
    protected Recipe recipe() {
        return engine.recipe(prepared, bindings);
    }

    @Override
    protected Class<?> resultType() {
        return compiled.resultType();
    }

    @Override
    protected @Nullable Object accept(int index, @Nullable Object value) {
        compiled.parameters().get(index).check(value);
        return value;
    }

    @Override
    protected @Nullable Parameter<?> exposed(int index) {
        QueryParameter<?> own = parameters().get(index);
        return own.key().kind() == ParameterKey.Kind.VALUE
                ? null
                : bindings.declared().getOrDefault(own.key(), own);
    }

    @Override
    protected @Nullable Object labelOf(Parameter<?> parameter) {
        for (Map.Entry<ParameterKey, Parameter<?>> declared :
                bindings.declared().entrySet()) {
            if (declared.getValue() == parameter) {
                return parameter.getName() != null ? parameter.getName() : declared.getKey();
            }
        }
        return super.labelOf(parameter);
    }

    private SelectRun prepare(boolean streamed) {
        if (!compiled.isSelect()) {
            throw new IllegalStateException("An update, delete or insert has no results. Call executeUpdate");
        }
        QueryOptions options = options();
        Arguments arguments = new Arguments(arguments(), options.firstResult(), options.maxResults());
        boolean locks = options.lockMode() != LockModeType.NONE;
        if (locks) {
            requireTransaction("A query with the lock mode " + options.lockMode());
        }
        SelectPlan plan = (SelectPlan) compiled.plan(
                arguments, streamed, options.lockMode(), locks ? options.lockTimeoutMillis() : Dialect.WAIT);
        autoFlush(tablesRead(plan, options));
        return new SelectRun(
                session,
                streamed ? options.forStream() : options,
                plan,
                plan.sql().call(arguments),
                options.forStatement(plan.locks(), compiled.text()),
                bindings);
    }

    private Set<TableName> tablesRead(SelectPlan plan, QueryOptions options) {
        if (!plan.defers() && options.graph().isEmpty()) {
            return plan.tables();
        }
        Set<TableName> tables = new HashSet<>(plan.tables());
        for (SelectPlan.Entities selected : plan.entities(List.of())) {
            EntityModel entity = engine.model().entity(selected.type());
            FetchedTables.addTo(tables, entity, selected.deferred());
            FetchedTables.addTo(tables, entity, options.graph());
        }
        return tables;
    }

    @Override
    @SuppressWarnings("unchecked") // The plan was checked against the result class.
    protected List<X> list(int wanted) {
        SelectRun run = prepare(false);
        return options().maxResults() == 0 ? new ArrayList<>() : (List<X>) run.list(wanted);
    }

    @Override
    @SuppressWarnings("unchecked") // The plan was checked against the result class.
    protected Stream<X> stream() {
        SelectRun run = prepare(true);
        return options().maxResults() == 0
                ? Stream.empty()
                : (Stream<X>) ResultStream.open(session, run.open(), this::failed);
    }

    @Override
    protected int update() {
        if (compiled.isSelect()) {
            throw new IllegalStateException("A select cannot be run with executeUpdate. Call getResultList");
        }
        requireTransaction("An update, delete or insert");
        Arguments arguments = new Arguments(arguments(), 0, Integer.MAX_VALUE);
        WritePlan plan = (WritePlan) compiled.plan(arguments, false, LockModeType.NONE, Dialect.WAIT);
        boolean mayBeStopped = flushesFirst() && session.flushForBulkWrite(plan.tables(), plan.deletes(), arguments());
        IntSupplier write = () -> plan.execute(
                session.jdbc(),
                arguments,
                options().forStatement(false, compiled.text()),
                entity -> entity.id().columns().get(0).type().toStored(session.nextId(entity)));
        try {
            if (mayBeStopped) {
                // Hibernate does not flush for this, so neither may we unless it would have failed.
                OptionalInt count = session.jdbc().unlessForeignKeyObjects(write);
                if (count.isPresent()) {
                    return count.getAsInt();
                }
                session.flushEverything();
            }
            return write.getAsInt();
        } finally {
            session.afterBulkWrite(plan.tables());
        }
    }
}
