package dev.thaw.internal.jdbc;

import dev.thaw.internal.config.Settings;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.sql.PreparedStatement;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows statements, their values and their duration, under the logger names that Hibernate users have configured. */
final class SqlLog {
    private static final int LONGEST_VALUE = 200;

    private final Logger statements = LoggerFactory.getLogger("org.hibernate.SQL");
    private final Logger values = LoggerFactory.getLogger("org.hibernate.orm.jdbc.bind");
    private final Logger valuesByOldName = LoggerFactory.getLogger("org.hibernate.type.descriptor.sql.BasicBinder");
    private final Logger slow = LoggerFactory.getLogger("org.hibernate.SQL_SLOW");
    private final Counters counters;
    private final boolean show;
    private final boolean format;
    private final boolean comments;
    private final boolean showValues;
    private final long slowNanos;

    SqlLog(Settings settings, Counters counters) {
        this.counters = counters;
        show = settings.getBoolean(Settings.SHOW_SQL, false);
        format = settings.getBoolean(Settings.FORMAT_SQL, false);
        comments = settings.getBoolean(Settings.SQL_COMMENTS, false);
        showValues = settings.getBoolean(Settings.LOG_VALUES, false);
        slowNanos = TimeUnit.MILLISECONDS.toNanos(settings.getInt(Settings.SLOW_MILLIS, 0));
    }

    /** The comment can neither end itself nor look like a parameter, a string or an executable comment to a driver. */
    String commented(String sql, @Nullable String comment) {
        if (!comments || comment == null) {
            return sql;
        }
        String safe = comment.replace("*/", "* /")
                .replace("/*", "/ *")
                .replace("?", "")
                .replace('\0', ' ');
        return "/* " + safe + " */ " + sql;
    }

    void statement(String sql) {
        if (show || statements.isDebugEnabled()) {
            String text = format ? SqlFormatter.format(sql) : sql;
            statements.debug(text);
            if (show) {
                System.out.println("Thaw: " + text);
            }
        }
    }

    /** The statement to bind values to: itself, or a stand-in that logs them. */
    PreparedStatement watched(PreparedStatement statement) {
        if (!showValues && !values.isTraceEnabled() && !valuesByOldName.isTraceEnabled()) {
            return statement;
        }
        return (PreparedStatement) Proxy.newProxyInstance(
                SqlLog.class.getClassLoader(), new Class<?>[] {PreparedStatement.class}, (proxy, method, arguments) -> {
                    if (method.getName().startsWith("set") && method.getParameterCount() > 1) {
                        value(arguments[0], method.getName().equals("setNull") ? null : arguments[1]);
                    }
                    return Reflection.forward(statement, method, arguments);
                });
    }

    private void value(Object index, @Nullable Object value) {
        String line = "binding parameter (" + index + ") <- [" + display(value) + "]";
        if (values.isTraceEnabled()) {
            values.trace(line);
        } else if (valuesByOldName.isTraceEnabled()) {
            valuesByOldName.trace(line);
        } else if (!show) {
            values.info(line);
        }
        if (show && showValues) {
            System.out.println("Thaw: " + line);
        }
    }

    private static String display(@Nullable Object value) {
        String text;
        if (value instanceof byte[] bytes) {
            text = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, LONGEST_VALUE));
        } else if (value instanceof Object[] elements) {
            text = Arrays.deepToString(elements);
        } else {
            text = value instanceof InputStream ? "large object" : String.valueOf(value);
        }
        String cut = text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text;
        return cut.replace("\n", "\\n").replace("\r", "\\r");
    }

    /** Counts a round trip that is about to start, and returns what {@link #finished} needs. */
    long starting(int rows) {
        counters.executed(rows);
        return slowNanos > 0 ? System.nanoTime() : 0;
    }

    void finished(String sql, long start) {
        if (slowNanos > 0) {
            long nanos = System.nanoTime() - start;
            if (nanos >= slowNanos) {
                slow.warn("Slow query took {} milliseconds [{}]", TimeUnit.NANOSECONDS.toMillis(nanos), sql);
            }
        }
    }
}
