package dev.thaw.internal.jdbc;

import dev.thaw.internal.types.JavaTypes;
import dev.thaw.internal.types.Numbers;
import dev.thaw.internal.types.TimeTypes;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Calendar;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A streamed result that can get out of its connection's way. Where the protocol allows one result at a time, the rows
 * that are left move to a {@link RowBuffer} before another statement runs, and are then read from there through the
 * getters that basic types use.
 */
final class SpillingRows implements InvocationHandler {
    private final ResultSet source;
    private boolean onRow;
    private boolean exhausted;
    private @Nullable RowBuffer buffer;
    private @Nullable ResultSetMetaData columns;
    private @Nullable SQLException failure;
    private @Nullable Object @Nullable [] current;
    private boolean wasNull;

    SpillingRows(ResultSet source) {
        this.source = source;
    }

    ResultSet asResultSet() {
        return (ResultSet)
                Proxy.newProxyInstance(SpillingRows.class.getClassLoader(), new Class<?>[] {ResultSet.class}, this);
    }

    /** A failure is thrown here, where it came first, and again to the reader of this result. */
    void spill() throws SQLException {
        if (buffer != null) {
            return;
        }
        RowBuffer rest = new RowBuffer();
        buffer = rest;
        try (source) {
            ResultSetMetaData metadata = source.getMetaData();
            columns = metadata;
            int[] types = new int[metadata.getColumnCount()];
            for (int i = 0; i < types.length; i++) {
                types[i] = metadata.getColumnTypeName(i + 1).equalsIgnoreCase("year")
                        ? Types.BIT
                        : metadata.getColumnType(i + 1);
            }
            current = onRow ? copy(types) : null;
            while (!exhausted && source.next()) {
                rest.add(copy(types));
            }
        } catch (SQLException e) {
            failure = e;
        } catch (IOException e) {
            failure = new SQLException("Cannot buffer the rest of a streamed result in a temporary file: " + e, e);
        }
        if (failure != null) {
            throw failure;
        }
    }

    private @Nullable Object[] copy(int[] types) throws SQLException {
        @Nullable Object[] row = new Object[types.length];
        for (int i = 0; i < row.length; i++) {
            row[i] = switch (types[i]) {
                case Types.TIMESTAMP -> TimeTypes.readUnshifted(source, i + 1);
                case Types.DATE -> source.getObject(i + 1, LocalDate.class);
                case Types.TIME -> source.getObject(i + 1, LocalTime.class);
                case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> source.getBytes(i + 1);
                case Types.BIT, Types.BOOLEAN -> flagOrNumber(i + 1);
                default -> plain(i + 1);
            };
        }
        return row;
    }

    private @Nullable Object flagOrNumber(int index) throws SQLException {
        Object value = source.getObject(index);
        if (value == null || value instanceof byte[]) {
            return value;
        }
        long number = source.getLong(index);
        return value instanceof Boolean && number >>> 1 == 0 ? value : number;
    }

    private @Nullable Object plain(int index) throws SQLException {
        Object value = source.getObject(index);
        return value == null
                        || value instanceof Number
                        || value instanceof String
                        || value instanceof UUID
                        || value instanceof byte[]
                ? value
                : source.getString(index);
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        String name = method.getName();
        if (buffer == null || method.getDeclaringClass() == Object.class) {
            if (name.equals("next")) {
                onRow = source.next();
                exhausted = !onRow;
                return onRow;
            }
            return Reflection.forward(source, method, arguments);
        }
        if (name.equals("close")) {
            buffer.close();
            return null;
        }
        if (failure != null) {
            throw failure;
        }
        return switch (name) {
            case "next" -> advance(buffer);
            case "wasNull" -> wasNull;
            case "getMetaData" -> columns;
            default -> get(method, arguments == null ? new Object[0] : arguments);
        };
    }

    private boolean advance(RowBuffer rest) throws SQLException {
        try {
            current = rest.next();
            return current != null;
        } catch (IOException e) {
            throw new SQLException("Cannot read the rest of a streamed result from its temporary file: " + e, e);
        }
    }

    private @Nullable Object get(Method getter, @Nullable Object[] arguments) throws SQLException {
        if (current == null
                || arguments.length == 0
                || !(arguments[0] instanceof Integer index)
                || !getter.getName().startsWith("get")) {
            throw new SQLFeatureNotSupportedException(getter.getName() + " on a buffered result");
        }
        Object value = current[index - 1];
        wasNull = value == null;
        Class<?> wanted = arguments.length > 1 && arguments[1] instanceof Class<?> type ? type : getter.getReturnType();
        if (value == null) {
            return wanted.isPrimitive() ? convert(0, JavaTypes.boxed(wanted)) : null;
        }
        try {
            if (arguments.length > 1 && arguments[1] instanceof Calendar calendar) {
                return Timestamp.from(((LocalDateTime) convert(value, LocalDateTime.class))
                        .atZone(calendar.getTimeZone().toZoneId())
                        .toInstant());
            }
            return convert(value, JavaTypes.boxed(wanted));
        } catch (ArithmeticException | IllegalArgumentException | DateTimeException e) {
            throw new SQLDataException("Cannot read column " + index + " as " + wanted.getSimpleName(), "22018", e);
        }
    }

    private static Object convert(Object value, Class<?> wanted) {
        if (wanted.isInstance(value)) {
            return value;
        }
        String text = textOf(value);
        return switch (wanted.getSimpleName()) {
            case "String" -> text;
            case "byte[]" -> text.getBytes(StandardCharsets.UTF_8);
            case "Boolean" ->
                value instanceof Number number
                        ? number.doubleValue() != 0
                        : !text.replace("\0", "").isEmpty();
            case "LocalDate" -> LocalDate.parse(text.split(" ", -1)[0]);
            case "LocalTime" -> LocalTime.parse(text.substring(text.indexOf(' ') + 1));
            case "LocalDateTime" -> LocalDateTime.parse(text.contains(" ") ? text.replace(' ', 'T') : text + "T00:00");
            default -> Numbers.convert(value instanceof Number number ? number : new BigDecimal(text), wanted);
        };
    }

    private static String textOf(Object value) {
        if (value instanceof byte[] bytes) {
            return new String(bytes, StandardCharsets.UTF_8);
        }
        if (value instanceof LocalDateTime time) {
            return TimeTypes.text(time);
        }
        if (value instanceof LocalTime time) {
            return TimeTypes.text(time);
        }
        if (value instanceof Boolean flag) {
            return flag ? "1" : "0";
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }
}
