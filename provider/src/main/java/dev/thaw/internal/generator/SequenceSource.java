package dev.thaw.internal.generator;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.Parameters;
import dev.thaw.internal.jdbc.ResultReader;
import dev.thaw.internal.mapping.Generation;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Blocks from a sequence, or from the table that stands in for it. A block is never larger than the sequence's real
 * increment, whatever the mapping says, because two blocks would overlap.
 */
final class SequenceSource implements BlockSource {
    private final Generation.Sequence sequence;
    private final Dialect dialect;
    private final boolean lowFirst;
    private volatile @Nullable BlockSource found;

    SequenceSource(Generation.Sequence sequence, Dialect dialect, boolean lowFirst) {
        this.sequence = sequence;
        this.dialect = dialect;
        this.lowFirst = lowFirst;
    }

    @Override
    public boolean isTransactional(JdbcSession session) {
        return actual(session).isTransactional(session);
    }

    @Override
    public Block reserve(JdbcSession session) {
        return actual(session).reserve(session);
    }

    private BlockSource actual(JdbcSession session) {
        BlockSource source = found;
        if (source == null) {
            source = isReal(session) ? new Real() : TableSource.of(sequence, dialect, lowFirst);
            found = source;
        }
        return source;
    }

    /** Where both kinds are possible, it depends on who created the schema. */
    private boolean isReal(JdbcSession session) {
        String question = dialect.isSequenceQuery(sequence.name());
        if (question == null) {
            return dialect.createsSequences();
        }
        return session.withoutKeepingConnection(asking -> asking.query(question, Parameters.NONE, ResultSet::next));
    }

    private final class Real implements BlockSource, ResultReader<Block> {
        private final String nextValue = "select ".concat(dialect.nextValue(sequence.name()));
        private final AtomicBoolean asked = new AtomicBoolean();
        private volatile long size = sequence.allocationSize() == 1 ? 1 : 0;
        private volatile long start = Long.MIN_VALUE;

        @Override
        public boolean isTransactional(JdbcSession session) {
            return false;
        }

        @Override
        public Block reserve(JdbcSession session) {
            if (size > 0) {
                return session.query(nextValue, Parameters.NONE, this);
            }
            if (lowFirst || asked.getAndSet(true)) {
                return withDefinition(session, dialect.nextValue(sequence.name()));
            }
            // The first value of a new sequence is one id whatever the increment, so it need not wait for the catalog.
            long value = session.query(nextValue, Parameters.NONE, row -> row.next() ? row.getLong(1) : 0);
            return value == sequence.initialValue() ? block(value) : withDefinition(session, Long.toString(value));
        }

        private Block withDefinition(JdbcSession session, String value) {
            return session.query(dialect.withDefinition(value, sequence.name()), Parameters.NONE, row -> {
                row.next();
                learn(row.getLong(2), row.getLong(3));
                return block(row.getLong(1));
            });
        }

        private void learn(long increment, long startValue) {
            if (increment != sequence.allocationSize()) {
                LoggerFactory.getLogger(SequenceSource.class)
                        .warn(
                                "The sequence {} has the increment {}, but its allocationSize is {}. The smaller one is used",
                                sequence.name(),
                                increment,
                                sequence.allocationSize());
            }
            start = startValue;
            size = Math.max(1, Math.min(increment, sequence.allocationSize()));
        }

        @Override
        public Block read(ResultSet row) throws SQLException {
            row.next();
            return block(row.getLong(1));
        }

        private Block block(long value) {
            long initial = sequence.initialValue();
            return Block.of(value, Math.max(1, size), value >= initial ? Math.max(start, initial) : start, lowFirst);
        }
    }
}
