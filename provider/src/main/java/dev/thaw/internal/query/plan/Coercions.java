package dev.thaw.internal.query.plan;

import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.Numbers;
import java.math.BigDecimal;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** Which values may stand for an attribute of another class, and what they become. */
@SuppressWarnings("JavaUtilDate")
final class Coercions {
    private Coercions() {}

    /**
     * Returns the value in the attribute's class; or, if that would change it, in a class that the database can compare
     * with the column; or null if it has no business there.
     */
    static @Nullable Object coerce(Object value, BasicType type, boolean strict) {
        Class<?> target = type.javaType();
        if (target.isInstance(value)) {
            return value;
        }
        Object coerced = null;
        if (Number.class.isAssignableFrom(target)) {
            coerced = number(value instanceof String text && !strict ? parse(text) : value, target);
        } else if (Family.of(target) == Family.TEXT) {
            coerced = text(value, target, strict);
        } else if (Family.of(target) == Family.TIME && Family.of(value.getClass()) == Family.TIME) {
            coerced = time(value, target);
        }
        // A converter must see every value, or the column would be compared with something it never holds.
        return type.isConverted() && !target.isInstance(coerced) ? null : coerced;
    }

    private static @Nullable BigDecimal parse(String text) {
        try {
            BigDecimal number = text.length() > 100 ? null : new BigDecimal(text.strip());
            return number == null || number.scale() < -100 || number.scale() > 100 ? null : number;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    private static @Nullable Number number(@Nullable Object value, Class<?> target) {
        if (!(value instanceof Number number) || !(number instanceof Comparable)) {
            return null;
        }
        try {
            Number converted = Numbers.convert(number, target);
            boolean rounded = target == Float.class
                    && Float.isFinite(converted.floatValue())
                    && new BigDecimal(converted.toString()).compareTo(new BigDecimal(number.toString())) != 0;
            return rounded ? number : converted;
        } catch (ArithmeticException doesNotFit) {
            return number;
        }
    }

    private static @Nullable Object text(Object value, Class<?> target, boolean strict) {
        boolean textual = value instanceof CharSequence
                || value instanceof Character
                || (Family.isWhole(value.getClass()) && !strict);
        String text = value instanceof char[] characters ? new String(characters) : textual ? value.toString() : null;
        if (text == null) {
            return null;
        }
        if (target == char[].class) {
            return text.toCharArray();
        }
        return target == Character.class && text.length() == 1 ? (Object) text.charAt(0) : text;
    }

    private static @Nullable Object time(Object value, Class<?> target) {
        if (value instanceof Calendar calendar) {
            return target == Date.class ? calendar.getTime() : time(new Timestamp(calendar.getTimeInMillis()), target);
        }
        if (value instanceof Date date) {
            if (Calendar.class.isAssignableFrom(target)) {
                Calendar calendar = Calendar.getInstance();
                calendar.setTimeInMillis(date.getTime());
                return calendar;
            }
            Object local = date instanceof java.sql.Date day
                    ? day.toLocalDate()
                    : date instanceof Time time
                            ? time.toLocalTime()
                            : date instanceof Timestamp moment ? moment.toLocalDateTime() : date;
            if (target.isInstance(local)) {
                return local;
            }
            if (target == Time.class) {
                return new Time(date.getTime());
            }
            Timestamp exact = date instanceof Timestamp timestamp ? timestamp : new Timestamp(date.getTime());
            if (isZoned(target)) {
                return zoned(exact.toInstant().atOffset(ZoneOffset.UTC), target);
            }
            return target == Timestamp.class || date.getClass() == Date.class ? exact : date;
        }
        if (isZoned(target) && isZoned(value.getClass())) {
            return zoned(
                    value instanceof Instant instant
                            ? instant.atOffset(ZoneOffset.UTC)
                            : OffsetDateTime.from((TemporalAccessor) value),
                    target);
        }
        if (!Date.class.isAssignableFrom(target) && !Calendar.class.isAssignableFrom(target)) {
            return null;
        }
        return isZoned(value.getClass()) ? time(Timestamp.from(Instant.from((TemporalAccessor) value)), target) : value;
    }

    static boolean isZoned(Class<?> type) {
        return type == Instant.class || type == OffsetDateTime.class || type == ZonedDateTime.class;
    }

    private static Object zoned(OffsetDateTime time, Class<?> target) {
        return target == Instant.class
                ? time.toInstant()
                : target == ZonedDateTime.class ? time.toZonedDateTime() : time;
    }
}
