package dev.thaw.internal.types;

import dev.thaw.internal.types.Storage.Typing;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * The time types that drivers take. None of them passes through the JVM's zone, where some local times do not exist.
 * Where times travel as text, that is because a driver would drop their fraction of a second.
 */
public final class TimeTypes {
    private TimeTypes() {}

    /** A timestamp as SQL writes it. */
    public static String text(LocalDateTime value) {
        return value.toLocalDate() + " " + text(value.toLocalTime());
    }

    /** A time as SQL writes it, with its seconds even if they are zero. */
    public static String text(LocalTime value) {
        return value.getSecond() == 0 && value.getNano() == 0 ? value + ":00" : value.toString();
    }

    /** Reads a timestamp without a zone from a driver that would otherwise move it out of a gap in the JVM's zone. */
    public static @Nullable LocalDateTime readUnshifted(ResultSet row, int index) throws SQLException {
        LocalDateTime value = row.getObject(index, LocalDateTime.class);
        if (value == null || !mayHaveLeftGap(value)) {
            return value;
        }
        Calendar utc = new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC), Locale.ROOT);
        return LocalDateTime.ofInstant(row.getTimestamp(index, utc).toInstant(), ZoneOffset.UTC);
    }

    private static boolean mayHaveLeftGap(LocalDateTime value) {
        var rules = ZoneId.systemDefault().getRules();
        return !rules.isFixedOffset()
                && rules.getOffset(value).getTotalSeconds()
                        > rules.getOffset(value.minusHours(25)).getTotalSeconds();
    }

    static final class DateType extends PlainType {
        DateType() {
            super(LocalDate.class, ColumnType.of(SqlType.DATE));
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            try {
                return row.getObject(index, LocalDate.class);
            } catch (SQLException e) {
                return ForeignColumns.timestamp(row, index, e).toLocalDate();
            }
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setObject(index, stored);
        }
    }

    static final class TimeType extends PlainType {
        private final Typing typing;

        TimeType(int digits, Typing typing) {
            super(LocalTime.class, ColumnType.of(SqlType.TIME, digits));
            this.typing = typing;
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            try {
                return row.getObject(index, LocalTime.class);
            } catch (SQLException e) {
                return ForeignColumns.time(row, index, e);
            }
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            if (typing == Typing.TEXT) {
                statement.setString(index, text((LocalTime) stored));
            } else {
                statement.setObject(index, stored);
            }
        }
    }

    static final class TimestampType extends PlainType {
        private final boolean asText;

        TimestampType(int digits, Typing typing) {
            super(LocalDateTime.class, ColumnType.of(SqlType.TIMESTAMP, digits));
            this.asText = typing == Typing.TEXT;
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            try {
                return asText ? readUnshifted(row, index) : row.getObject(index, LocalDateTime.class);
            } catch (SQLException e) {
                return ForeignColumns.timestamp(row, index, e);
            }
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            if (asText) {
                statement.setString(index, text((LocalDateTime) stored));
            } else {
                statement.setObject(index, stored);
            }
        }
    }

    /** A column without a zone holds the time in UTC. */
    static final class InstantType extends PlainType {
        private final Typing typing;

        InstantType(int digits, Typing typing) {
            super(Instant.class, ColumnType.of(SqlType.TIMESTAMP_WITH_ZONE, digits));
            this.typing = typing;
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            if (typing == Typing.OBJECTS) {
                return row.getObject(index, Instant.class);
            }
            try {
                if (typing == Typing.TEXT) {
                    LocalDateTime utc = readUnshifted(row, index);
                    return utc == null ? null : utc.toInstant(ZoneOffset.UTC);
                }
                OffsetDateTime value = row.getObject(index, OffsetDateTime.class);
                return value == null ? null : value.toInstant();
            } catch (SQLException e) {
                return ForeignColumns.timestamp(row, index, e).toInstant(ZoneOffset.UTC);
            }
        }

        @Override
        int nullType() {
            return typing == Typing.TEXT ? Types.TIMESTAMP : super.nullType();
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            if (typing == Typing.OBJECTS) {
                statement.setObject(index, stored);
                return;
            }
            LocalDateTime utc = LocalDateTime.ofInstant((Instant) stored, ZoneOffset.UTC);
            if (typing == Typing.TEXT) {
                statement.setString(index, text(utc));
            } else if (utc.getYear() < 1 || utc.getYear() > 9999) {
                statement.setObject(index, utc.atOffset(ZoneOffset.UTC));
            } else {
                // Sent with a type, the value would reach a column without a zone in the session's zone.
                statement.setObject(index, text(utc) + "+00", Types.OTHER);
            }
        }
    }

    /** An {@code OffsetDateTime} or {@code OffsetTime} in a column that keeps the offset. */
    static final class OffsetType extends PlainType {
        OffsetType(Class<?> javaType, ColumnType column) {
            super(javaType, column);
        }

        @Override
        public @Nullable Object read(ResultSet row, int index) throws SQLException {
            return row.getObject(index, javaType());
        }

        @Override
        void set(PreparedStatement statement, int index, Object stored) throws SQLException {
            statement.setObject(index, stored);
        }
    }
}
