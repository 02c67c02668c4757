package dev.thaw.internal.dialect;

import org.jspecify.annotations.Nullable;

/** What a JDBC URL tells before there is a connection. */
public final class Drivers {
    private Drivers() {}

    /** The class of the driver that usually serves the URL. */
    public static @Nullable String classFor(String url) {
        return switch (url.substring(0, Math.max(0, url.indexOf(':', "jdbc:".length())))) {
            case "jdbc:h2" -> "org.h2.Driver";
            case "jdbc:postgresql" -> "org.postgresql.Driver";
            case "jdbc:mysql" -> "com.mysql.cj.jdbc.Driver";
            case "jdbc:mariadb" -> "org.mariadb.jdbc.Driver";
            default -> null;
        };
    }

    /** Whether the data is lost when no connection is open. */
    public static boolean diesWithLastConnection(String url) {
        return url.contains(":h2:") && url.contains("mem:");
    }
}
