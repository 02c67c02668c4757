package dev.thaw.internal.nativequery;

import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.OutParameters;
import dev.thaw.internal.jdbc.StatementOptions;
import dev.thaw.internal.load.Load;
import dev.thaw.internal.query.tree.ParameterKey;
import dev.thaw.internal.types.BasicType;
import jakarta.persistence.ParameterMode;
import jakarta.persistence.PersistenceException;
import java.sql.CallableStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One execution of a procedure. It reads all that the procedure gives, so that no statement stays open. */
final class ProcedureCall {
    /** A parameter that takes part in the call, with its value if it takes one. */
    record Argument(Procedure.Slot slot, Arguments.@Nullable Bound value) {}

    private final Procedure procedure;
    private final List<Argument> arguments;
    private final NativeQueries unit;
    private final Load load;
    /** Update counts and result sets, the latter as {@link ReadRows} until they are assembled into lists. */
    private final List<Object> results = new ArrayList<>();

    private final Map<ParameterKey, @Nullable Object> outputs = new HashMap<>();
    private final Map<ParameterKey, Integer> cursors = new HashMap<>();
    private int resultSets;

    ProcedureCall(Procedure procedure, List<Argument> arguments, NativeQueries unit, Load load) {
        this.procedure = procedure;
        this.arguments = arguments;
        this.unit = unit;
        this.load = load;
    }

    /** With {@code byName} the call names each argument, so that any may be left out. */
    void run(JdbcSession jdbc, StatementOptions options, boolean byName) {
        String sql = sql(unit.routines.isFunction(procedure.name(), jdbc), byName);
        try {
            jdbc.call(sql, options, this::execute);
        } catch (PersistenceException e) {
            unit.routines.forget();
            throw e;
        }
        load.finish();
        results.replaceAll(result -> result instanceof ReadRows rows ? rows.assemble() : result);
    }

    /** Each is an {@code Integer}, for an update count, or a {@code List}. */
    List<Object> results() {
        return results;
    }

    int resultSets() {
        return resultSets;
    }

    @Nullable
    Object output(ParameterKey key) {
        Integer cursor = cursors.get(key);
        return cursor != null ? results.get(cursor) : outputs.get(key);
    }

    private String sql(boolean function, boolean byName) {
        boolean returns =
                function && !arguments.isEmpty() && !arguments.get(0).slot.takesInput();
        StringJoiner call = new StringJoiner(", ", "call " + procedure.name() + "(", ")");
        for (Argument argument : arguments.subList(returns ? 1 : 0, arguments.size())) {
            call.add(byName ? argument.slot.sqlName() + " => ?" : "?");
        }
        // PostgreSQL's driver turns the JDBC escape into a select, which can call nothing but a function.
        return !function ? call.toString() : (returns ? "{? = " : "{") + call + "}";
    }

    private int execute(CallableStatement call) throws SQLException {
        for (int i = 0; i < arguments.size(); i++) {
            Argument argument = arguments.get(i);
            if (argument.value != null) {
                argument.value.bind(call, i + 1);
            }
            if (argument.slot.mode() != ParameterMode.IN) {
                call.registerOutParameter(i + 1, jdbcType(argument.slot));
            }
        }
        boolean rows = call.execute();
        for (int count = rows ? -1 : call.getUpdateCount();
                rows || count >= 0;
                count = rows ? -1 : call.getUpdateCount()) {
            results.add(rows ? read(call.getResultSet()) : count);
            rows = call.getMoreResults();
        }
        readOutputs(call);
        return results.size();
    }

    private void readOutputs(CallableStatement call) throws SQLException {
        // Cursors come before update counts, so that execute() tells of them.
        int position = resultSets == 0 ? 0 : results.size();
        ResultSet row = OutParameters.asRow(call);
        for (int i = 0; i < arguments.size(); i++) {
            Procedure.Slot slot = arguments.get(i).slot;
            if (slot.mode() == ParameterMode.REF_CURSOR) {
                cursors.put(slot.key(), position);
                results.add(position++, read((ResultSet) call.getObject(i + 1)));
            } else if (slot.mode() != ParameterMode.IN) {
                BasicType type = unit.arguments.typeOf(slot.type());
                outputs.put(slot.key(), type.fromStored(type.read(row, i + 1)));
            }
        }
    }

    private Object read(@Nullable ResultSet rows) throws SQLException {
        ResultShape shape = procedure.shapeOfResult(resultSets++);
        if (rows == null) {
            return new ArrayList<>();
        }
        try (rows) {
            RowMapper mapper = shape.mapperFor(new ResultColumns(rows.getMetaData(), unit.database.types()));
            return mapper.read(rows, Integer.MAX_VALUE, load);
        }
    }

    private int jdbcType(Procedure.Slot slot) {
        return slot.mode() == ParameterMode.REF_CURSOR
                ? Types.REF_CURSOR
                : unit.arguments.typeOf(slot.type()).columnType().kind().jdbcCode();
    }
}
