package dev.thaw.internal.types;

import static java.util.Objects.requireNonNull;

import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.MonthDay;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import org.jspecify.annotations.Nullable;

/** The current time as an attribute value, cut to its column's precision so that it reads back equal. */
@SuppressWarnings("JavaUtilDate") // the old time classes still have to work
public final class Times {
    private static final int MILLI_DIGITS = 3;
    private static final int NANO_DIGITS = 9;

    private Times() {}

    public static boolean supports(BasicType type) {
        return of(type.javaType(), Instant.EPOCH) != null;
    }

    public static Object now(BasicType type) {
        return at(type, Instant.now());
    }

    /** For giving several attributes of one row the same time. */
    public static Object at(BasicType type, Instant instant) {
        long tick = tick(type);
        Object value =
                of(type.javaType(), Instant.ofEpochSecond(instant.getEpochSecond(), instant.getNano() / tick * tick));
        if (value == null) {
            throw new IllegalArgumentException(type.javaType().getName() + " cannot hold the current time");
        }
        return type.isPlain() ? value : requireNonNull(type.fromStored(type.toStored(value)));
    }

    /** The nanoseconds between two neighbouring values. */
    static long tick(BasicType type) {
        Class<?> javaType = type.javaType();
        ColumnType column = type.columnType();
        int digits = column.kind().isTemporal() ? column.size() : MILLI_DIGITS;
        if (javaType == Date.class || javaType == Time.class || Calendar.class.isAssignableFrom(javaType)) {
            digits = Math.min(digits, MILLI_DIGITS);
        }
        long tick = 1;
        for (int i = digits; i < NANO_DIGITS; i++) {
            tick *= 10;
        }
        return tick;
    }

    private static @Nullable Object of(Class<?> type, Instant instant) {
        if (type == Instant.class) {
            return instant;
        }
        ZonedDateTime zoned = instant.atZone(ZoneId.systemDefault());
        return switch (type.getName()) {
            case "java.time.LocalDateTime" -> zoned.toLocalDateTime();
            case "java.time.LocalDate" -> zoned.toLocalDate();
            case "java.time.LocalTime" -> zoned.toLocalTime();
            case "java.time.OffsetDateTime" -> zoned.toOffsetDateTime();
            case "java.time.OffsetTime" -> zoned.toOffsetDateTime().toOffsetTime();
            case "java.time.ZonedDateTime" -> zoned;
            case "java.time.Year" -> Year.from(zoned);
            case "java.time.YearMonth" -> YearMonth.from(zoned);
            case "java.time.MonthDay" -> MonthDay.from(zoned);
            case "java.util.Date", "java.sql.Timestamp" -> Timestamp.from(instant);
            case "java.sql.Date" -> new java.sql.Date(instant.toEpochMilli());
            case "java.sql.Time" -> new Time(instant.toEpochMilli());
            case "java.util.Calendar", "java.util.GregorianCalendar" -> GregorianCalendar.from(zoned);
            default -> null;
        };
    }
}
