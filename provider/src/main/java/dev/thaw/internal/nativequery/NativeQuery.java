package dev.thaw.internal.nativequery;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.jdbc.Cursor;
import dev.thaw.internal.load.Load;
import dev.thaw.internal.query.AbstractQuery;
import dev.thaw.internal.query.QueryOptions;
import dev.thaw.internal.query.QuerySession;
import dev.thaw.internal.query.ResultStream;
import jakarta.persistence.TypedQuery;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query in the database's own SQL. It is typed because a named one can be asked for with a result class. */
final class NativeQuery<X> extends AbstractQuery<X, TypedQuery<X>> implements TypedQuery<X> {
    private final NativeQueries unit;
    private final NativeSql sql;
    private final ResultShape shape;

    NativeQuery(QuerySession session, NativeQueries unit, NativeSql sql, ResultShape shape) {
        super(session, unit.named, sql.parameters());
        this.unit = unit;
        this.sql = sql;
        this.shape = shape;
    }

    @Override
    public String queryText() {
        return sql.text();
    }

    @Override
    public boolean isNative() {
        return true;
    }

    @Override
    protected List<X> list(int wanted) {
        BoundSql bound = prepare(true);
        if (options().maxResults() == 0 && !sql.mayWrite()) {
            return new ArrayList<>();
        }
        try (Load load = session.beginLoad(options())) {
            load.readsNativeResult();
            ReadRows rows = session.jdbc()
                    .query(
                            bound.text(),
                            bound::bind,
                            result -> start(result)
                                    .read(result, Math.min(wanted, options().maxResults()), load),
                            options().forStatement(false, null));
            return finish(rows, load);
        } finally {
            noteWrites();
        }
    }

    @Override
    @SuppressWarnings("unchecked") // The shape was chosen for the result class.
    protected Stream<X> stream() {
        if (sql.mayWrite() || options().maxResults() == 0) {
            // A write must happen whether or not its results are read.
            return list(Integer.MAX_VALUE).stream();
        }
        BoundSql bound = prepare(true);
        Cursor cursor = session.jdbc().open(bound.text(), bound::bind, options().forStatement(false, null));
        try {
            return (Stream<X>)
                    ResultStream.open(session, new StreamedRows(cursor, cursor.read(this::start)), this::failed);
        } catch (RuntimeException e) {
            cursor.close();
            throw e;
        }
    }

    @Override
    protected int update() {
        requireTransaction("Executing an update");
        BoundSql bound = prepare(false);
        int count = session.jdbc().update(bound.text(), bound::bind, options().forStatement(false, null));
        session.afterBulkWrite(null);
        return count;
    }

    @Override
    protected Recipe recipe() {
        return unit.recipe(sql.text(), shape);
    }

    @Override
    protected Class<?> resultType() {
        return shape.resultType();
    }

    private BoundSql prepare(boolean select) {
        Dialect dialect = unit.database.dialect();
        String page = "";
        if (select && sql.pageAt() >= 0) {
            int first = options().firstResult();
            int most = options().maxResults();
            page = dialect.pageClause(
                    first == 0 ? null : Integer.toString(first),
                    most == Integer.MAX_VALUE ? null : Integer.toString(most));
        }
        // An entity among the arguments may get its id only from the flush.
        @Nullable Object[] given = arguments();
        autoFlush(null);
        return new BoundSql(sql, given, page, unit.arguments, dialect);
    }

    /** Moves to just before the first row of the page, where the SQL could not be told to. */
    private RowMapper start(ResultSet result) throws SQLException {
        RowMapper mapper = shape.mapperFor(new ResultColumns(result.getMetaData(), unit.database.types()));
        int skipped = 0;
        while (sql.pageAt() < 0 && skipped < options().firstResult() && result.next()) {
            skipped++;
        }
        return mapper;
    }

    @SuppressWarnings("unchecked") // The shape was chosen for the result class.
    private List<X> finish(ReadRows rows, Load load) {
        load.finish();
        return (List<X>) rows.assemble();
    }

    private void noteWrites() {
        if (sql.mayWrite()) {
            session.afterBulkWrite(null);
        }
    }

    /** Each row has a load of its own, so that the application may clear the context between any two. */
    private final class StreamedRows implements ResultStream.Source {
        private final Cursor cursor;
        private final RowMapper mapper;
        private final QueryOptions streaming = options().forStream();
        private int remaining = streaming.maxResults();

        StreamedRows(Cursor cursor, RowMapper mapper) {
            this.cursor = cursor;
            this.mapper = mapper;
        }

        @Override
        public boolean next(Consumer<@Nullable Object> action) {
            if (remaining == 0) {
                return false;
            }
            if (remaining < Integer.MAX_VALUE) {
                remaining--;
            }
            try (Load load = session.beginLoad(streaming)) {
                load.readsNativeResult();
                load.streams();
                List<X> row = finish(cursor.read(result -> mapper.read(result, 1, load)), load);
                row.forEach(action);
                return !row.isEmpty();
            }
        }

        @Override
        public void close() {
            cursor.close();
        }
    }
}
