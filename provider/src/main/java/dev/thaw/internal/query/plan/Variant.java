package dev.thaw.internal.query.plan;

import dev.thaw.internal.dialect.Dialect;
import dev.thaw.internal.load.RowLock;
import jakarta.persistence.LockModeType;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What, beside the query, decides its SQL. Each variant has its own plan.
 *
 * @param shapes by index, the values of the parameters whose type nothing in the query tells; empty before any are known
 */
public record Variant(
        boolean offset,
        boolean limit,
        boolean streamed,
        LockModeType lockMode,
        int lockTimeoutMillis,
        List<Shape> shapes) {
    static final Variant PLAIN = new Variant(false, false, false, LockModeType.NONE, Dialect.WAIT, List.of());

    /** The class of a value, which is {@code Void} for null, and the precision and scale of a decimal. */
    public record Shape(Class<?> type, List<Integer> size) {
        static final Shape NULL = new Shape(Void.class, List.of());

        static Shape of(@Nullable Object value) {
            if (value instanceof BigDecimal decimal) {
                int scale = Math.max(decimal.scale(), 0);
                return new Shape(
                        BigDecimal.class, List.of(Math.max(decimal.precision() - decimal.scale(), 19) + scale, scale));
            }
            return value == null ? NULL : new Shape(value.getClass(), List.of());
        }
    }

    boolean locksRows() {
        return RowLock.isPessimistic(lockMode);
    }
}
