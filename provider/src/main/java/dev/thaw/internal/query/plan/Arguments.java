package dev.thaw.internal.query.plan;

import org.jspecify.annotations.Nullable;

/**
 * What one execution binds.
 *
 * @param values those of the parameters, by index
 * @param row the stored values of the row that a staged write is about
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and not copied because this is a hot path.
public record Arguments(
        @Nullable Object[] values,
        int firstResult,
        int maxResults,
        @Nullable Object[] row) {
    private static final Object[] NO_ROW = {};

    public Arguments(@Nullable Object[] values, int firstResult, int maxResults) {
        this(values, firstResult, maxResults, NO_ROW);
    }

    Arguments about(@Nullable Object[] staged) {
        return new Arguments(values, firstResult, maxResults, staged);
    }
}
