package dev.thaw.internal.generator;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.Parameters;
import dev.thaw.internal.jdbc.TableAddress;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.TableName;
import java.sql.ResultSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The ids that a sequence or a counter may have given out so far, both ends included. The range is empty if it is unused.
 */
public record Progress(long first, long last) {
    /** Takes no id. Null if the database has no such sequence or table, or the generation needs none. */
    public static @Nullable Progress of(Generation generation, JdbcSession session) {
        Dialect dialect = session.dialect();
        if (generation instanceof Generation.Sequence sequence) {
            String isReal = dialect.isSequenceQuery(sequence.name());
            Long next = null;
            if (isReal == null ? dialect.createsSequences() : session.query(isReal, Parameters.NONE, ResultSet::next)) {
                next = value(session, dialect.upcomingValueQuery(sequence.name()), Parameters.NONE);
            } else if (exists(session, sequence.name())) {
                next = value(session, "select next_val from " + dialect.name(sequence.name()), Parameters.NONE);
            }
            return next == null ? null : before(next, sequence.initialValue(), sequence.allocationSize(), session);
        }
        if (generation instanceof Generation.Counter counter && exists(session, counter.table())) {
            Long stored = value(
                    session,
                    "select " + dialect.name(counter.valueColumn()) + " from " + dialect.name(counter.table())
                            + " where " + dialect.name(counter.keyColumn()) + " = ?",
                    statement -> statement.setString(1, dialect.counterKey(counter)));
            long first = counter.initialValue() + 1;
            return before(stored == null ? first : stored + 1, first, counter.allocationSize(), session);
        }
        return null;
    }

    private static Progress before(long next, long first, int step, JdbcSession session) {
        return new Progress(first, Generators.isLowFirst(session.database()) ? next - 1 : next - step);
    }

    public static boolean exists(JdbcSession session, TableName table) {
        return session.withConnection(connection -> TableAddress.find(connection, session.dialect(), table) != null);
    }

    private static @Nullable Long value(JdbcSession session, String select, Parameters parameters) {
        return session.query(
                        select, parameters, rows -> rows.next() ? Optional.of(rows.getLong(1)) : Optional.<Long>empty())
                .orElse(null);
    }
}
