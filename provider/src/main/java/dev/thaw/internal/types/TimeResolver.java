package dev.thaw.internal.types;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.types.Storage.Typing;
import jakarta.persistence.TemporalType;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Chooses the types of dates and times, in the forms that Hibernate stores. */
@SuppressWarnings({"deprecation", "JavaUtilDate"}) // the old time classes still have to work
final class TimeResolver {
    private static final String ZONE_STORAGE = "hibernate.timezone.default_storage";
    private static final int TIMESTAMP_DIGITS = 6;

    private final Typing typing;
    private final @Nullable ZoneId timeZone;
    private final @Nullable ZoneId timestampZone;
    private final boolean localInstants;
    private final String zoneStorage;

    TimeResolver(Storage storage, Settings settings) {
        typing = storage.typing();
        timeZone = configuredZone(settings);
        timestampZone = timeZone != null ? timeZone : storage.driverZone();
        localInstants =
                JdbcCodes.preferred(settings, "hibernate.type.preferred_instant_jdbc_type") == SqlType.TIMESTAMP;
        zoneStorage = settings.get(ZONE_STORAGE, "DEFAULT").toUpperCase(Locale.ROOT);
        if (!List.of("DEFAULT", "NATIVE", "NORMALIZE", "NORMALIZE_UTC").contains(zoneStorage)) {
            throw settings.invalid(ZONE_STORAGE, "DEFAULT, NATIVE, NORMALIZE or NORMALIZE_UTC");
        }
    }

    private static @Nullable ZoneId configuredZone(Settings settings) {
        if (settings.value(Settings.TIME_ZONE) instanceof TimeZone zone) {
            return zone.toZoneId();
        }
        String name = settings.get(Settings.TIME_ZONE);
        try {
            return name == null ? null : ZoneId.of(name, ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            throw settings.invalid(Settings.TIME_ZONE, "a time zone such as UTC or Asia/Seoul");
        }
    }

    /** Null if the request is not for a date or a time. */
    @Nullable
    BasicType resolve(TypeRequest request, @Nullable SqlType kind) {
        Class<?> type = request.javaType;
        if (type == LocalDate.class) {
            return kind == SqlType.TIMESTAMP
                    ? new MappedType<>(
                            LocalDate.class,
                            LocalDateTime.class,
                            localDateTime(request),
                            LocalDate::atStartOfDay,
                            LocalDateTime::toLocalDate)
                    : new TimeTypes.DateType();
        }
        if (type == LocalDateTime.class) {
            return localDateTime(request);
        }
        if (type == LocalTime.class) {
            return localTime(request);
        }
        if (type == Instant.class) {
            boolean local = kind == null ? localInstants : kind == SqlType.TIMESTAMP;
            return local ? localInstant(request) : new TimeTypes.InstantType(digits(request, TIMESTAMP_DIGITS), typing);
        }
        if (type == OffsetDateTime.class) {
            return offsetDateTime(request, kind);
        }
        if (type == ZonedDateTime.class) {
            return zonedDateTime(request, kind);
        }
        if (type == OffsetTime.class) {
            return offsetTime(request);
        }
        if (type == Calendar.class || type == GregorianCalendar.class) {
            return calendar(request, temporal(request, kind));
        }
        return type == Date.class || type == java.sql.Date.class || type == Time.class || type == Timestamp.class
                ? date(request, temporal(request, kind))
                : null;
    }

    private int digits(TypeRequest request, int fallback) {
        String definition = request.definition;
        if (definition.startsWith("time") || definition.startsWith("datetime")) {
            int end = 0;
            while (end < definition.length() && Character.isLetter(definition.charAt(end))) {
                end++;
            }
            String rest = definition.substring(end).replace(" ", "");
            if (rest.length() > 2 && rest.charAt(0) == '(' && Character.isDigit(rest.charAt(1))) {
                return rest.charAt(1) - '0';
            }
            return typing == Typing.TEXT ? 0 : fallback;
        }
        if (request.secondPrecision >= 0) {
            return request.secondPrecision;
        }
        return request.precision > 0
                ? Math.min(request.precision, typing == Typing.OBJECTS ? 9 : TIMESTAMP_DIGITS)
                : fallback;
    }

    private BasicType wallClock(TypeRequest request) {
        return new TimeTypes.TimestampType(digits(request, TIMESTAMP_DIGITS), typing);
    }

    private BasicType localDateTime(TypeRequest request) {
        ZoneId zone = timestampZone;
        if (zone == null) {
            return wallClock(request);
        }
        return new MappedType<>(
                LocalDateTime.class,
                LocalDateTime.class,
                wallClock(request),
                value -> shift(value, ZoneId.systemDefault(), zone),
                value -> shift(value, zone, ZoneId.systemDefault()));
    }

    private BasicType localTime(TypeRequest request) {
        BasicType base = new TimeTypes.TimeType(digits(request, 0), typing);
        ZoneId zone = timeZone;
        if (zone == null) {
            return base;
        }
        return new MappedType<>(
                LocalTime.class,
                LocalTime.class,
                base,
                value -> shift(value, ZoneId.systemDefault(), zone),
                value -> shift(value, zone, ZoneId.systemDefault()));
    }

    private static LocalDateTime shift(LocalDateTime value, ZoneId from, ZoneId to) {
        return from.getRules().equals(to.getRules())
                ? value
                : value.atZone(from).withZoneSameInstant(to).toLocalDateTime();
    }

    private static LocalTime shift(LocalTime value, ZoneId from, ZoneId to) {
        return value.plusSeconds((long) to.getRules().getOffset(Instant.EPOCH).getTotalSeconds()
                - from.getRules().getOffset(Instant.EPOCH).getTotalSeconds());
    }

    private ZoneId columnZone() {
        return timestampZone != null ? timestampZone : ZoneId.systemDefault();
    }

    /** An instant as the wall clock of the JDBC zone shows it. */
    private BasicType localInstant(TypeRequest request) {
        return new MappedType<>(
                Instant.class,
                LocalDateTime.class,
                wallClock(request),
                value -> LocalDateTime.ofInstant(value, columnZone()),
                value -> value.atZone(columnZone()).toInstant());
    }

    private boolean isNormalized(@Nullable SqlType kind) {
        return kind == null ? zoneStorage.equals("NORMALIZE") : kind == SqlType.TIMESTAMP;
    }

    private BasicType offsetDateTime(TypeRequest request, @Nullable SqlType kind) {
        int digits = digits(request, TIMESTAMP_DIGITS);
        boolean local = isNormalized(kind);
        if (!local && typing == Typing.OBJECTS && !zoneStorage.equals("NORMALIZE_UTC")) {
            return new TimeTypes.OffsetType(OffsetDateTime.class, ColumnType.of(SqlType.TIMESTAMP_WITH_ZONE, digits));
        }
        return new MappedType<>(
                OffsetDateTime.class,
                Instant.class,
                local ? localInstant(request) : new TimeTypes.InstantType(digits, typing),
                OffsetDateTime::toInstant,
                value -> OffsetDateTime.ofInstant(value, local ? ZoneId.systemDefault() : ZoneOffset.UTC));
    }

    private BasicType zonedDateTime(TypeRequest request, @Nullable SqlType kind) {
        boolean local = isNormalized(kind);
        return new MappedType<>(
                ZonedDateTime.class,
                OffsetDateTime.class,
                offsetDateTime(request, kind),
                ZonedDateTime::toOffsetDateTime,
                value -> local ? value.atZoneSameInstant(ZoneId.systemDefault()) : value.toZonedDateTime());
    }

    /** Without a column for the offset, Hibernate takes the time in UTC and then moves it from the JVM's zone to UTC. */
    private BasicType offsetTime(TypeRequest request) {
        int digits = digits(request, 0);
        if (typing == Typing.OBJECTS) {
            return new TimeTypes.OffsetType(OffsetTime.class, ColumnType.of(SqlType.TIME_WITH_ZONE, digits));
        }
        return new MappedType<>(
                OffsetTime.class,
                LocalTime.class,
                new TimeTypes.TimeType(digits, typing),
                value -> shift(
                        value.withOffsetSameInstant(ZoneOffset.UTC).toLocalTime(),
                        ZoneId.systemDefault(),
                        ZoneOffset.UTC),
                value -> shift(value, ZoneOffset.UTC, ZoneId.systemDefault()).atOffset(ZoneOffset.UTC));
    }

    private static TemporalType temporal(TypeRequest request, @Nullable SqlType kind) {
        Class<?> type = request.javaType;
        if (type == java.sql.Date.class || type == Time.class) {
            return type == Time.class ? TemporalType.TIME : TemporalType.DATE;
        }
        if (request.temporal != null && type != Timestamp.class) {
            return request.temporal;
        }
        return kind == SqlType.DATE
                ? TemporalType.DATE
                : kind == SqlType.TIME ? TemporalType.TIME : TemporalType.TIMESTAMP;
    }

    /** These go by the fields of the old calendar, which differs from the ISO one before 1582 and in early offsets. */
    @SuppressWarnings("unchecked") // each branch makes the subclass that its temporal type stands for
    private BasicType date(TypeRequest request, TemporalType temporal) {
        Class<Date> type = (Class<Date>) request.javaType;
        ZoneId zone = timestampZone;
        return switch (temporal) {
            case DATE ->
                new MappedType<>(
                        type,
                        LocalDate.class,
                        new TimeTypes.DateType(),
                        value -> timestamp(value).toLocalDateTime().toLocalDate(),
                        value -> type.equals(Timestamp.class)
                                ? Timestamp.valueOf(value.atStartOfDay())
                                : java.sql.Date.valueOf(value));
            case TIME ->
                new MappedType<>(
                        type,
                        LocalTime.class,
                        localTime(request),
                        value -> timestamp(value).toLocalDateTime().toLocalTime(),
                        value -> new Time(Time.valueOf(value).getTime() + value.get(ChronoField.MILLI_OF_SECOND)));
            case TIMESTAMP ->
                new MappedType<>(
                        type,
                        LocalDateTime.class,
                        wallClock(request),
                        value -> zone == null
                                ? timestamp(value).toLocalDateTime()
                                : LocalDateTime.ofInstant(timestamp(value).toInstant(), zone),
                        value -> zone == null
                                ? Timestamp.valueOf(value)
                                : Timestamp.from(value.atZone(zone).toInstant()));
        };
    }

    private static Timestamp timestamp(Date value) {
        return value instanceof Timestamp timestamp ? timestamp : new Timestamp(value.getTime());
    }

    /** A timestamp keeps its instant. A date or a time keeps what the calendar shows in its own zone. */
    private BasicType calendar(TypeRequest request, TemporalType temporal) {
        return new MappedType<>(
                Calendar.class,
                Date.class,
                date(request.holding(Date.class), temporal),
                value -> temporal == TemporalType.TIMESTAMP ? value.getTime() : sameFieldsInJvmZone(value),
                value -> {
                    Calendar calendar = new GregorianCalendar();
                    calendar.setTimeInMillis(value.getTime());
                    return calendar;
                });
    }

    private static Date sameFieldsInJvmZone(Calendar value) {
        long millis = value.getTimeInMillis();
        if (value.getTimeZone().hasSameRules(TimeZone.getDefault())) {
            return new Date(millis);
        }
        return Timestamp.valueOf(LocalDateTime.ofInstant(
                Instant.ofEpochMilli(millis), value.getTimeZone().toZoneId()));
    }
}
