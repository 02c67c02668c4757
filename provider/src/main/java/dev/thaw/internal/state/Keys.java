package dev.thaw.internal.state;

import dev.thaw.internal.mapping.Column;
import java.io.Serial;
import java.io.Serializable;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keys identify rows by stored values. The key of one column is the value itself where its equals means what the
 * database means, so the common case allocates nothing.
 */
public final class Keys {
    private Keys() {}

    /** The key in the given slots, or null if any of them is null. */
    public static @Nullable Object of(@Nullable Object[] row, int[] slots) {
        if (slots.length == 1) {
            return of(row[slots[0]]);
        }
        Object[] values = new Object[slots.length];
        for (int i = 0; i < slots.length; i++) {
            values[i] = row[slots[i]];
            if (values[i] == null) {
                return null;
            }
        }
        return new Composite(values);
    }

    public static @Nullable Object of(@Nullable Object stored) {
        return stored instanceof BigDecimal || stored instanceof byte[] ? new Composite(new Object[] {stored}) : stored;
    }

    /** A key in which null is a value like any other. */
    public static Object allowingNulls(@Nullable Object[] row, int[] slots) {
        return new Composite(pick(row, slots));
    }

    public static @Nullable Object[] pick(@Nullable Object[] row, int[] slots) {
        Object[] values = new Object[slots.length];
        for (int i = 0; i < slots.length; i++) {
            values[i] = row[slots[i]];
        }
        return values;
    }

    /** Text as a lax collation sees it. */
    public static String folded(String text) {
        return text.toLowerCase(Locale.ROOT).stripTrailing();
    }

    /** The stored value of one column of a key. */
    public static @Nullable Object value(Object key, int column) {
        return key instanceof Composite composite ? composite.values[column] : key;
    }

    /** Binds a key to consecutive parameters. */
    public static void bind(PreparedStatement statement, int first, List<Column> columns, Object key)
            throws SQLException {
        for (int i = 0; i < columns.size(); i++) {
            columns.get(i).type().bind(statement, first + i, value(key, i));
        }
    }

    /** Puts a key, or nulls, into the given slots. */
    public static void write(@Nullable Object key, @Nullable Object[] row, int[] slots) {
        for (int i = 0; i < slots.length; i++) {
            row[slots[i]] = key == null ? null : value(key, i);
        }
    }

    private static final class Composite implements Serializable {
        @Serial
        private static final long serialVersionUID = 1;

        @SuppressWarnings("serial") // Stored values are serializable.
        private final @Nullable Object[] values;

        Composite(@Nullable Object[] values) {
            this.values = values;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            if (!(other instanceof Composite that) || that.values.length != values.length) {
                return false;
            }
            for (int i = 0; i < values.length; i++) {
                if (!Objects.deepEquals(comparable(values[i]), comparable(that.values[i]))) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public int hashCode() {
            int hash = 0;
            for (Object value : values) {
                // With 31, pairs of small numbers would collide by the thousand.
                hash = hash * 1_000_003
                        + (value instanceof byte[] bytes
                                ? Arrays.hashCode(bytes)
                                : Objects.hashCode(comparable(value)));
            }
            return hash;
        }

        private static @Nullable Object comparable(@Nullable Object value) {
            return value instanceof BigDecimal number ? number.stripTrailingZeros() : value;
        }

        @Override
        public String toString() {
            return values.length == 1 && !(values[0] instanceof byte[])
                    ? String.valueOf(values[0])
                    : Arrays.deepToString(values);
        }
    }
}
