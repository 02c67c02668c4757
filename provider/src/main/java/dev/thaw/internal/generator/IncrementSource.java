package dev.thaw.internal.generator;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.Parameters;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.mapping.TableName;

/** Counts on from the highest id in the tables. As in Hibernate, this holds only while one factory writes to them. */
final class IncrementSource implements BlockSource {
    private final Generation.Increment increment;

    IncrementSource(Generation.Increment increment) {
        this.increment = increment;
    }

    @Override
    public boolean isTransactional(JdbcSession session) {
        return false;
    }

    @Override
    public boolean allowsRivals() {
        return false;
    }

    @Override
    public Block reserve(JdbcSession session) {
        Dialect dialect = session.dialect();
        long highest = 0;
        for (TableName table : increment.tables()) {
            String sql = "select max(" + dialect.name(increment.column()) + ") from " + dialect.name(table);
            highest = Math.max(highest, session.query(sql, Parameters.NONE, row -> row.next() ? row.getLong(1) : 0L));
        }
        return Block.of(highest + 1, Long.MAX_VALUE - highest, 0, true);
    }
}
