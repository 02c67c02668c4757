package dev.thaw.internal.query;

import dev.thaw.internal.jdbc.Cursor;
import dev.thaw.internal.jdbc.StatementOptions;
import dev.thaw.internal.load.Load;
import dev.thaw.internal.query.plan.SelectPlan;
import dev.thaw.internal.query.plan.SqlTemplate;
import jakarta.persistence.LockModeType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One execution of a select. */
record SelectRun(
        QuerySession session,
        QueryOptions options,
        SelectPlan plan,
        SqlTemplate.Call call,
        StatementOptions statement,
        CriteriaBindings bindings) {
    List<@Nullable Object> list(int wanted) {
        try (Load load = beginLoad()) {
            return complete(
                    session.jdbc()
                            .query(call.sql(), call.parameters(), rows -> plan.readAll(rows, load, wanted), statement),
                    load);
        }
    }

    private @Nullable Load beginLoad() {
        return plan.loads() ? session.beginLoad(options) : null;
    }

    private List<@Nullable Object> complete(List<@Nullable Object> results, @Nullable Load load) {
        if (load != null) {
            load.finish();
            if (plan.defers()
                    || options.lockMode() != LockModeType.NONE
                    || !options.graph().isEmpty()) {
                plan.entities(results).forEach(entities -> lockAndFetch(entities, load));
            }
        }
        plan.assemble(results);
        if (!bindings.tupleElements().isEmpty()) {
            results.replaceAll(bindings::adapt);
        }
        return results;
    }

    private void lockAndFetch(SelectPlan.Entities entities, Load load) {
        if (options.lockMode() != LockModeType.NONE) {
            entities.instances().forEach(entity -> session.lockResult(entity, options, entities.rowsAreLocked()));
        }
        if (!entities.deferred().isEmpty()) {
            load.fetch(entities.instances(), entities.deferred());
        }
        if (!options.graph().isEmpty()) {
            load.fetch(
                    entities.instances().stream()
                            .filter(options.graphRoot()::isInstance)
                            .toList(),
                    options.graph());
        }
    }

    /**
     * An entity enters the persistence context only when the stream reaches it. Read ahead, it would be detached by a
     * periodic {@code clear} before the application saw it, and changes to it would be lost.
     */
    ResultStream.Source open() {
        Cursor cursor = session.jdbc().open(call.sql(), call.parameters(), statement);
        return new ResultStream.Source() {
            /** Whether the cursor is on the first row of the next result already. */
            private boolean ahead;

            @Override
            public boolean next(Consumer<@Nullable Object> action) {
                if (!ahead && !cursor.next()) {
                    return false;
                }
                List<@Nullable Object> result = new ArrayList<>(1);
                try (Load load = beginLoad()) {
                    cursor.read(row -> result.add(plan.read(row, load)));
                    if (plan.mergesRows()) {
                        cursor.read(row -> readRest(row, load));
                    }
                    complete(result, load);
                }
                action.accept(result.get(0));
                return true;
            }

            /** Reads the further rows of the current result, which only add to its collections. */
            private boolean readRest(ResultSet row, @Nullable Load load) throws SQLException {
                Object key = plan.key(row);
                for (ahead = cursor.next(); ahead && key.equals(plan.key(cursor.row())); ahead = cursor.next()) {
                    plan.read(cursor.row(), load);
                }
                return ahead;
            }

            @Override
            public void close() {
                cursor.close();
            }
        };
    }
}
