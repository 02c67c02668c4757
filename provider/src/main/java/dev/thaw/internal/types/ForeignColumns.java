package dev.thaw.internal.types;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;

/** Reads a time from a column of another type than the attribute's, after the driver has refused to. */
final class ForeignColumns {
    private ForeignColumns() {}

    static LocalDateTime timestamp(ResultSet row, int index, SQLException refusal) throws SQLException {
        try {
            Object found = row.getObject(index);
            if (found instanceof Timestamp timestamp) {
                return timestamp.toLocalDateTime();
            }
            if (found instanceof java.sql.Date date) {
                return date.toLocalDate().atStartOfDay();
            }
            if (found instanceof Time time) {
                return time.toLocalTime().atDate(LocalDate.EPOCH);
            }
            if (found instanceof String text) {
                String iso = text.strip().replace(' ', 'T');
                return iso.contains("T")
                        ? LocalDateTime.parse(iso)
                        : LocalDate.parse(iso).atStartOfDay();
            }
        } catch (SQLException | DateTimeException e) {
            refusal.addSuppressed(e);
        }
        throw refusal;
    }

    static LocalTime time(ResultSet row, int index, SQLException refusal) throws SQLException {
        try {
            if (row.getObject(index) instanceof String text) {
                return LocalTime.parse(text.strip());
            }
        } catch (SQLException | DateTimeException e) {
            refusal.addSuppressed(e);
        }
        return timestamp(row, index, refusal).toLocalTime();
    }
}
