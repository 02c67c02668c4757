package dev.thaw.tck.support;

import java.lang.reflect.Method;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Collects the values bound to a statement, and reports each execution. */
final class RecordedStatement extends JdbcProxy<Statement> {
    private final RecordedConnection connection;
    private final Map<Integer, Object> parameters = new TreeMap<>();
    private final List<List<Object>> batch = new ArrayList<>();
    private String sql;
    private Execution latest;

    RecordedStatement(RecordedConnection connection, Class<? extends Statement> type, Statement target, String sql) {
        super(connection.source, type, target);
        this.connection = connection;
        this.sql = sql;
    }

    String sql() {
        return sql;
    }

    @Override
    Object handle(Method method, Object[] arguments) throws SQLException {
        String name = method.getName();
        if (name.equals("getConnection")) {
            return connection.proxy();
        }
        note(name, arguments);
        Object result = forward(method, arguments);
        if (name.startsWith("execute")) {
            countWritten(result);
        }
        return result instanceof ResultSet rows && latest != null ? new Rows(rows, latest).proxy() : result;
    }

    private void note(String name, Object[] arguments) {
        if (name.startsWith("set") && arguments.length > 1 && arguments[0] instanceof Integer index) {
            parameters.put(index, name.equals("setNull") ? null : arguments[1]);
        } else if (name.equals("addBatch")) {
            if (arguments.length == 1) {
                sql = batch.isEmpty() ? (String) arguments[0] : sql + "; " + arguments[0];
            }
            batch.add(new ArrayList<>(parameters.values()));
        } else if (name.startsWith("execute")) {
            if (arguments.length > 0) {
                sql = (String) arguments[0];
            }
            boolean batched = name.endsWith("Batch");
            List<List<Object>> rows = batched ? List.copyOf(batch) : List.of(new ArrayList<>(parameters.values()));
            batch.clear();
            latest = new Execution(sql, rows, batched, connection.number());
            source.executed(latest);
        } else if (name.equals("clearBatch")) {
            batch.clear();
        } else if (name.equals("clearParameters")) {
            parameters.clear();
        } else if (name.equals("close")) {
            source.closed(this);
        }
    }

    private void countWritten(Object result) {
        if (result instanceof Number count) {
            latest.countWritten(count.longValue());
        } else if (result instanceof int[] counts) {
            Arrays.stream(counts).forEach(latest::countWritten);
        } else if (result instanceof long[] counts) {
            Arrays.stream(counts).forEach(latest::countWritten);
        }
    }

    private final class Rows extends JdbcProxy<ResultSet> {
        private final Execution execution;

        Rows(ResultSet target, Execution execution) {
            super(RecordedStatement.this.source, ResultSet.class, target);
            this.execution = execution;
        }

        @Override
        Object handle(Method method, Object[] arguments) throws SQLException {
            if (method.getName().equals("getStatement")) {
                return RecordedStatement.this.proxy();
            }
            Object result = forward(method, arguments);
            if (method.getName().equals("next") && (Boolean) result) {
                execution.countRead();
            }
            return result;
        }
    }
}
