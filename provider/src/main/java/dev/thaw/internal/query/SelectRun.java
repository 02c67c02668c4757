package dev.thaw.internal.query;

import dev.thaw.internal.jdbc.Cursor;
import dev.thaw.internal.jdbc.StatementOptions;
import dev.thaw.internal.load.EntityLocker;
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
                            .query(
                                    call.sql(),
                                    call.parameters(),
                                    rows -> plan.readAll(rows, session.jdbc(), load, wanted),
                                    statement),
                    load);
        }
    }

    private @Nullable Load beginLoad() {
        return plan.loads() ? session.beginLoad(options) : null;
    }

    private List<@Nullable Object> complete(List<@Nullable Object> results, @Nullable Load load) {
        if (load != null) {
            List<SelectPlan.Entities> selected =
                    plan.defers() || options.lockMode() != LockModeType.NONE ? plan.entities(results) : List.of();
            for (SelectPlan.Entities entities : selected) {
                if (!entities.deferred().isEmpty()) {
                    load.fetch(entities.instances(), entities.deferred());
                }
            }
            load.finish();
            if (options.lockMode() != LockModeType.NONE) {
                selected.forEach(this::lock);
            }
        }
        plan.assemble(results);
        if (!bindings.tupleElements().isEmpty()) {
            results.replaceAll(bindings::adapt);
        }
        return results;
    }

    private void lock(SelectPlan.Entities entities) {
        entities.instances().forEach(entity -> session.lockResult(entity, options, entities.rowsAreLocked()));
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
                    if (load != null) {
                        load.streams();
                    }
                    EntityLocker.Run locking = plan.locking(session.jdbc(), load);
                    while (locking != null && !cursor.read(locking::lock)) {
                        if (!cursor.next()) {
                            return false;
                        }
                    }
                    cursor.read(row -> result.add(plan.read(row, load)));
                    if (plan.mergesRows()) {
                        cursor.read(row -> readRest(row, load));
                    }
                    if (locking != null) {
                        locking.end();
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
