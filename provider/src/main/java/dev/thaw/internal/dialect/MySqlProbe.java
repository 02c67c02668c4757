package dev.thaw.internal.dialect;

import dev.thaw.internal.config.Settings;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Asks a MySQL or MariaDB connection for what its metadata does not tell, in one statement. */
final class MySqlProbe {
    private static final LocalDateTime WINTER = LocalDateTime.of(2025, 1, 15, 12, 0);
    private static final LocalDateTime SUMMER = LocalDateTime.of(2025, 7, 15, 12, 0);
    private static final String PROBE = "select version(), @@sql_mode, cast('2025-01-15 12:00:00' as datetime),"
            + " cast('2025-07-15 12:00:00' as datetime), @@time_zone, @@innodb_rollback_on_timeout";

    private MySqlProbe() {}

    static Dialect dialect(Connection connection, Product reported, @Nullable Product named, Settings settings)
            throws SQLException {
        DatabaseMetaData metadata = connection.getMetaData();
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(PROBE)) {
            row.next();
            String version = row.getString(1);
            boolean mariaDb = version.contains("MariaDB");
            Product believed = named == Product.MYSQL || named == Product.MARIADB ? named : reported;
            ZoneId zone = settings.get(Settings.TIME_ZONE) != null
                    ? null
                    : driverZone(
                            row.getTimestamp(3).toInstant(),
                            row.getTimestamp(4).toInstant(),
                            metadata.getURL(),
                            row.getString(5));
            MySqlDialect.Traits traits = new MySqlDialect.Traits(
                    mariaDb && believed == Product.MARIADB,
                    !metadata.getDriverName().contains("MariaDB"),
                    row.getString(2),
                    row.getBoolean(6),
                    zone);
            String[] numbers = version.split("\\.", -1);
            return new MySqlDialect(
                    mariaDb ? Product.MARIADB : Product.MYSQL,
                    Dialect.version(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1])),
                    traits);
        }
    }

    /**
     * With an option such as {@code serverTimezone=UTC}, the driver shifts every {@code Timestamp}, and so it has shifted
     * the rows that Hibernate wrote. The two sample times show whether it does, and which zone explains it.
     */
    private static @Nullable ZoneId driverZone(Instant winter, Instant summer, String url, String sessionZone) {
        if (explains(ZoneId.systemDefault(), winter, summer)) {
            return null;
        }
        Matcher option = Pattern.compile("(?i)timezone=([^&;]+)").matcher(url);
        String inUrl =
                option.find() ? option.group(1).replaceAll("(?i)%2F", "/").replaceAll("(?i)%2B", "+") : "";
        for (String name : List.of(inUrl, sessionZone)) {
            ZoneId zone = zoneNamed(name);
            if (zone != null && explains(zone, winter, summer)) {
                return zone;
            }
        }
        ZoneId fixed =
                ZoneOffset.ofTotalSeconds((int) (WINTER.toEpochSecond(ZoneOffset.UTC) - winter.getEpochSecond()));
        if (!explains(fixed, winter, summer)) {
            throw new PersistenceException(
                    "The JDBC driver shifts timestamps to a zone with daylight saving that the URL does"
                            + " not name. Set " + Settings.TIME_ZONE + " to that zone");
        }
        return fixed;
    }

    private static @Nullable ZoneId zoneNamed(String name) {
        try {
            return ZoneId.of(name, ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static boolean explains(ZoneId zone, Instant winter, Instant summer) {
        return WINTER.atZone(zone).toInstant().equals(winter)
                && SUMMER.atZone(zone).toInstant().equals(summer);
    }
}
