package dev.thaw.internal.types;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** The values of a version attribute, in attribute form. */
@SuppressWarnings("JavaUtilDate") // the old time classes still have to work
public final class Versions {
    private Versions() {}

    public static boolean supports(BasicType type) {
        SqlType kind = type.columnType().kind();
        return isCounter(type)
                || (Times.supports(type) && (kind == SqlType.TIMESTAMP || kind == SqlType.TIMESTAMP_WITH_ZONE));
    }

    private static boolean isCounter(BasicType type) {
        Class<?> javaType = type.javaType();
        return javaType == Integer.class
                || javaType == Long.class
                || javaType == Short.class
                || javaType == Byte.class
                || javaType == BigInteger.class
                || javaType == BigDecimal.class;
    }

    /**
     * Tells a time-based version that its column has fewer digits of a second than the mapping says. A version with more
     * digits would never match its own row. Call it before the first version is made.
     */
    public static void limitDigits(BasicType type, int digits) {
        BasicType stored = type;
        while (stored instanceof DerivedType derived) {
            stored = derived.base;
        }
        if (stored instanceof PlainType plain && digits < plain.columnType().size()) {
            plain.resize(digits);
        }
    }

    public static Object first(BasicType type) {
        return isCounter(type) ? Numbers.convert(0, type.javaType()) : Times.now(type);
    }

    /** A counter wraps around. A time is later than {@code current} even if the clock is not. */
    public static Object next(BasicType type, @Nullable Object current) {
        if (current == null) {
            return first(type);
        }
        if (current instanceof Integer number) {
            return number + 1;
        }
        if (current instanceof Long number) {
            return number + 1;
        }
        if (current instanceof Short number) {
            return (short) (number + 1);
        }
        if (current instanceof Byte number) {
            return (byte) (number + 1);
        }
        if (current instanceof Number number) {
            return Numbers.convert(
                    ((BigDecimal) Numbers.convert(number, BigDecimal.class)).add(BigDecimal.ONE), type.javaType());
        }
        return nextTime(type, current);
    }

    private static Object nextTime(BasicType type, Object current) {
        long tick = Times.tick(type);
        Object now = Times.now(type);
        if (current instanceof LocalDateTime local) {
            return ((LocalDateTime) now).isAfter(local) ? now : local.plusNanos(tick);
        }
        Instant previous = instantOf(current);
        return instantOf(now).isAfter(previous) ? now : Times.at(type, previous.plusNanos(tick));
    }

    private static Instant instantOf(Object time) {
        if (time instanceof Calendar calendar) {
            return calendar.toInstant();
        }
        return time instanceof Date date ? date.toInstant() : Instant.from((Temporal) time);
    }
}
