package dev.thaw.internal.flush;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.mapping.Column;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.state.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gathers writes into batches of equal statements. A write joins an earlier batch only if no key, trigger, counter or
 * row lock can tell that it passed the ones between.
 */
final class Batcher {
    private static final int MAX_PASSED = 64;

    private final JdbcSession jdbc;
    private final WritePlans plans;
    private final List<Batch> batches = new ArrayList<>();
    private final Map<TableName, Set<String>> reached = new HashMap<>(0);
    private int sent;
    private int barrier;

    /** Receives the outcome of one write: the number of rows, or the generated key. */
    interface Outcome {
        void accept(Object countOrKey);
    }

    private static final class Batch {
        final WriteStatement statement;
        final List<Object[]> rows = new ArrayList<>();
        final List<@Nullable Outcome> outcomes = new ArrayList<>();
        boolean takesLocks;

        Batch(WriteStatement statement) {
            this.statement = statement;
        }
    }

    Batcher(JdbcSession jdbc, WritePlans plans) {
        this.jdbc = jdbc;
        this.plans = plans;
    }

    /** Returns the number of its batch, which is at least {@code notBefore}. Batches go out in the order of their numbers. */
    int add(WriteStatement statement, @Nullable Object[] values, int notBefore, @Nullable Outcome outcome) {
        return add(statement, values, notBefore, outcome, true);
    }

    /** An update that {@code takesLocks} may have to wait for another transaction, so its place decides about deadlocks. */
    int add(
            WriteStatement statement,
            @Nullable Object[] values,
            int notBefore,
            @Nullable Outcome outcome,
            boolean takesLocks) {
        int index = joinable(statement, Math.max(notBefore, barrier) - sent, takesLocks);
        if (index < 0) {
            index = batches.size();
            batches.add(new Batch(statement));
        }
        batches.get(index).rows.add(values);
        batches.get(index).outcomes.add(outcome);
        batches.get(index).takesLocks |= takesLocks;
        return sent + index;
    }

    private int joinable(WriteStatement statement, int lowest, boolean takesLocks) {
        int stop = Math.max(Math.max(lowest, 0), batches.size() - MAX_PASSED);
        int found = batches.size() - 1;
        while (found >= stop && !isSame(batches.get(found).statement, statement)) {
            found--;
        }
        if (found < stop) {
            return -1;
        }
        for (int passed = found + 1; passed < batches.size(); passed++) {
            if (!mayPass(statement, batches.get(passed).statement, takesLocks && batches.get(passed).takesLocks)) {
                return -1;
            }
        }
        return found;
    }

    private static boolean isSame(WriteStatement one, WriteStatement other) {
        // Subclasses may map one column with different types.
        return one.sql().equals(other.sql()) && Arrays.equals(one.types(), other.types());
    }

    private boolean mayPass(WriteStatement later, WriteStatement earlier, boolean bothLock) {
        if (later.kind() != earlier.kind()) {
            return false;
        }
        Constraints constraints = plans.constraints();
        boolean sameTable = later.table().name().matches(earlier.table().name());
        boolean free = switch (later.kind()) {
            case INSERT ->
                !constraints.hidesForeignKey(jdbc, later.table(), earlier.table())
                        && !(sameTable && constraints.numbersRows(jdbc, later.table()));
            // The database may pass a delete on to rows that no entity of the context links to it.
            case DELETE ->
                !reached.computeIfAbsent(earlier.table(), table -> constraints.reachedFrom(jdbc, table))
                        .contains(Keys.folded(later.table().name().text()));
            case UPDATE ->
                !sameTable && !bothLock && !constraints.hidesForeignKey(jdbc, later.table(), earlier.table());
        };
        return free && !constraints.hasTriggers(jdbc, later.table()) && !constraints.hasTriggers(jdbc, earlier.table());
    }

    /** Nothing that comes later goes out before, or with, what is here now. */
    void barrier() {
        barrier = sent + batches.size();
    }

    /** Sends everything, and also what the outcomes add. */
    void send() {
        while (!batches.isEmpty()) {
            List<Batch> ready = new ArrayList<>(batches);
            batches.clear();
            sent += ready.size();
            for (Batch batch : ready) {
                send(batch);
            }
        }
    }

    private void send(Batch batch) {
        WriteStatement statement = batch.statement;
        Column key = statement.generatedKey();
        if (key != null) {
            Object[] keys = jdbc.insertReturningKeys(statement.sql(), statement.types(), batch.rows, key);
            for (int i = 0; i < keys.length; i++) {
                requireNonNull(batch.outcomes.get(i)).accept(keys[i]);
            }
        } else if (statement.kind() == WriteStatement.Kind.INSERT) {
            jdbc.insert(statement.table(), statement.sql(), statement.types(), batch.rows);
        } else {
            int[] counts = jdbc.batch(statement.sql(), statement.types(), batch.rows);
            for (int i = 0; i < counts.length; i++) {
                Outcome outcome = batch.outcomes.get(i);
                if (outcome != null) {
                    outcome.accept(counts[i]);
                }
            }
        }
    }
}
