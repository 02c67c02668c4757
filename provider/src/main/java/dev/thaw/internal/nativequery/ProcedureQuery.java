package dev.thaw.internal.nativequery;

import dev.thaw.internal.load.Load;
import dev.thaw.internal.query.AbstractQuery;
import dev.thaw.internal.query.ParameterList;
import dev.thaw.internal.query.QueryParameter;
import dev.thaw.internal.query.QuerySession;
import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.types.JavaTypes;
import dev.thaw.internal.types.Numbers;
import jakarta.persistence.ParameterMode;
import jakarta.persistence.StoredProcedureQuery;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stored procedure query: its parameters, and a place in the results of its last call. */
@SuppressWarnings("deprecation") // It inherits the overloads with a TemporalType.
final class ProcedureQuery extends AbstractQuery<@Nullable Object, StoredProcedureQuery>
        implements StoredProcedureQuery {
    private final NativeQueries unit;
    private Procedure procedure;
    /** Null until the procedure has been called with the present arguments. */
    private @Nullable ProcedureCall call;

    private int current;
    private boolean consumed;

    ProcedureQuery(QuerySession session, NativeQueries unit, Procedure procedure) {
        super(session, unit.named, ParameterList.EMPTY);
        this.unit = unit;
        this.procedure = procedure;
        procedure.parameters().forEach(this::expose);
    }

    @Override
    public StoredProcedureQuery registerStoredProcedureParameter(int position, Class<?> type, ParameterMode mode) {
        return register(new Procedure.Slot(ParameterKey.positional(position), type, mode));
    }

    @Override
    public StoredProcedureQuery registerStoredProcedureParameter(String name, Class<?> type, ParameterMode mode) {
        return register(new Procedure.Slot(ParameterKey.named(name), type, mode));
    }

    @Override
    public boolean execute() {
        call = null;
        return pending() instanceof List;
    }

    @Override
    public boolean hasMoreResults() {
        pending();
        advance();
        return pending() instanceof List;
    }

    @Override
    public int getUpdateCount() {
        session.checkOpen();
        return call != null && take(Integer.class) instanceof Integer count ? count : -1;
    }

    @Override
    public @Nullable Object getOutputParameterValue(int position) {
        return output(position);
    }

    @Override
    public @Nullable Object getOutputParameterValue(String name) {
        return output(name);
    }

    @Override
    public String queryText() {
        return procedure.name();
    }

    @Override
    public boolean isNative() {
        return true;
    }

    /** As the specification asks, this is null if the next result is not a result set. */
    @Override
    @SuppressWarnings("NullAway")
    public List<@Nullable Object> getResultList() {
        return nextRows();
    }

    @Override
    protected List<@Nullable Object> list(int wanted) {
        List<@Nullable Object> rows = nextRows();
        return rows == null ? List.of() : rows;
    }

    @Override
    protected Stream<@Nullable Object> stream() {
        return list(Integer.MAX_VALUE).stream();
    }

    @Override
    protected int update() {
        requireTransaction("Executing an update");
        called();
        return getUpdateCount();
    }

    @Override
    protected Recipe recipe() {
        return unit.recipe(procedure);
    }

    @Override
    protected Class<?> resultType() {
        return Object.class;
    }

    @Override
    protected @Nullable Object accept(int index, @Nullable Object value) {
        Procedure.Slot slot = procedure.parameters().get(index);
        Object accepted = value == null ? null : fitted(slot, value);
        call = null;
        return accepted;
    }

    private static Object fitted(Procedure.Slot slot, Object value) {
        Class<?> type = JavaTypes.boxed(slot.type());
        // A temporal type turns both kinds of legacy date into those of java.sql.
        boolean legacyDate = value instanceof Date && (type == Calendar.class || Date.class.isAssignableFrom(type));
        if (type.isInstance(value) || legacyDate) {
            return value;
        }
        String problem = "The parameter " + slot.key() + " is a " + type.getName() + ", and cannot take this "
                + value.getClass().getName();
        if (!(value instanceof Number number) || !Number.class.isAssignableFrom(type)) {
            throw new IllegalArgumentException(problem);
        }
        try {
            return Numbers.convert(number, type);
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(problem, e);
        }
    }

    private StoredProcedureQuery register(Procedure.Slot slot) {
        session.checkOpen();
        procedure = procedure.with(slot);
        expose(slot);
        call = null;
        return this;
    }

    private void expose(Procedure.Slot slot) {
        declare(new QueryParameter<>(slot.key(), JavaTypes.boxed(slot.type())));
    }

    private @Nullable Object output(Object label) {
        Procedure.Slot slot = procedure.parameters().get(indexOf(label));
        if (slot.mode() == ParameterMode.IN) {
            throw new IllegalArgumentException(
                    "The parameter " + slot.key() + " is an IN parameter, so it has no output value");
        }
        return called().output(slot.key());
    }

    /** A procedure's only result set can be asked for again, as with any other query. */
    private @Nullable List<@Nullable Object> nextRows() {
        boolean again = called().resultSets() == 1 && pending() instanceof List;
        Object taken = again ? pending() : take(List.class);
        consumed |= again;
        if (!(taken instanceof List<?> rows)) {
            return null;
        }
        int from = Math.min(options().firstResult(), rows.size());
        return new ArrayList<>(rows.subList(from, from + Math.min(options().maxResults(), rows.size() - from)));
    }

    /** Gives the first result that has not been given yet, if it is of that kind. */
    private @Nullable Object take(Class<?> kind) {
        List<Object> results = called().results();
        int next = consumed ? current + 1 : current;
        if (next >= results.size() || !kind.isInstance(results.get(next))) {
            return null;
        }
        current = next;
        consumed = true;
        return results.get(next);
    }

    private @Nullable Object pending() {
        List<Object> results = called().results();
        return current < results.size() ? results.get(current) : null;
    }

    private void advance() {
        current++;
        consumed = false;
    }

    private ProcedureCall called() {
        session.checkOpen();
        ProcedureCall done = call;
        if (done == null) {
            try {
                done = run();
            } catch (RuntimeException e) {
                throw failed(e);
            }
            call = done;
            current = 0;
            consumed = false;
        }
        return done;
    }

    /** Unbound IN parameters are left to their defaults: the last ones by leaving them off, others by naming the rest. */
    private ProcedureCall run() {
        List<Procedure.Slot> slots = procedure.parameters();
        List<Integer> order = IntStream.range(0, slots.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> slots.get(i).key().number()))
                .toList();
        List<ProcedureCall.Argument> arguments = new ArrayList<>();
        Procedure.Slot skipped = null;
        boolean byName = false;
        for (int index : order) {
            Procedure.Slot slot = slots.get(index);
            if (slot.mode() == ParameterMode.IN && !hasArgument(index)) {
                skipped = slot;
                continue;
            }
            if (skipped != null && !slot.isNamed()) {
                throw new IllegalStateException("No value was set for the procedure's parameter " + skipped.key());
            }
            byName |= skipped != null;
            arguments.add(new ProcedureCall.Argument(slot, slot.takesInput() ? bound(slot, argument(index)) : null));
        }
        autoFlush(null);
        try (Load load = session.beginLoad(options())) {
            load.readsNativeResult();
            ProcedureCall next = new ProcedureCall(procedure, arguments, unit, load);
            next.run(session.jdbc(), options().forStatement(false, null), byName);
            return next;
        } finally {
            session.afterBulkWrite(null);
        }
    }

    /** A null has the registered type, by which the database chooses among overloads. */
    private Arguments.Bound bound(Procedure.Slot slot, @Nullable Object value) {
        return value == null
                ? new Arguments.Bound(unit.arguments.typeOf(slot.type()), null)
                : unit.arguments.bound(value);
    }
}
