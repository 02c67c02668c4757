package dev.thaw.internal.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Streams the results of an open cursor.
 *
 * <p>Outside a transaction Spring closes its entity manager as soon as it has the stream. So a stream that nobody has
 * started on when that happens is read into memory. One that was started and abandoned is just closed.
 */
public final class ResultStream extends Spliterators.AbstractSpliterator<@Nullable Object> {
    /** The results of a statement that is running. */
    public interface Source {
        /** Returns false at the end. */
        boolean next(Consumer<@Nullable Object> action);

        void close();
    }

    private final QuerySession session;
    private final Source source;
    private final UnaryOperator<RuntimeException> onFailure;
    private final Runnable beforeSessionCloses = this::outliveSession;
    private final List<@Nullable Object> buffer = new ArrayList<>();
    private int taken;
    private boolean started;
    private boolean ended;
    private @Nullable RuntimeException failure;

    private ResultStream(QuerySession session, Source source, UnaryOperator<RuntimeException> onFailure) {
        super(Long.MAX_VALUE, ORDERED);
        this.session = session;
        this.source = source;
        this.onFailure = onFailure;
    }

    /** {@code onFailure} sees what reading throws, but not what the application's own stages do. */
    public static Stream<@Nullable Object> open(
            QuerySession session, Source source, UnaryOperator<RuntimeException> onFailure) {
        ResultStream results = new ResultStream(session, source, onFailure);
        session.addCloseListener(results.beforeSessionCloses);
        return StreamSupport.stream(results, false).onClose(results::end);
    }

    /** An entity manager serves one thread. */
    @Override
    public @Nullable Spliterator<@Nullable Object> trySplit() {
        return null;
    }

    @Override
    public boolean tryAdvance(Consumer<? super @Nullable Object> action) {
        started = true;
        if (taken == buffer.size()) {
            buffer.clear();
            taken = 0;
            read();
        }
        if (taken == buffer.size()) {
            if (failure != null) {
                throw failure;
            }
            return false;
        }
        action.accept(buffer.get(taken++));
        return true;
    }

    private void read() {
        try {
            if (!ended && !source.next(buffer::add)) {
                end();
            }
        } catch (RuntimeException e) {
            failure = onFailure.apply(e);
            end();
        }
    }

    private void outliveSession() {
        if (started || session.isJoinedToTransaction()) {
            failure = new IllegalStateException("The entity manager of this stream was closed");
            end();
        }
        while (!ended) {
            read();
        }
    }

    private void end() {
        if (!ended) {
            ended = true;
            session.removeCloseListener(beforeSessionCloses);
            source.close();
        }
    }
}
