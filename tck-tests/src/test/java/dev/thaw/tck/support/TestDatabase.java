package dev.thaw.tck.support;

import jakarta.persistence.PersistenceConfiguration;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;

/**
 * The database under test, chosen by {@code -Dtck.database}. The defaults match {@code scripts/databases}; override
 * them with {@code tck.schema} (the database's name), {@code tck.mariadb.port}, {@code tck.postgresql.port},
 * {@code tck.url}, {@code tck.user} and {@code tck.password}. Everything in that database is dropped.
 */
public enum TestDatabase {
    H2,
    /** MariaDB through mysql-connector-j. */
    MYSQL,
    /** MariaDB through its own driver. */
    MARIADB,
    POSTGRESQL;

    public static TestDatabase current() {
        return valueOf(System.getProperty("tck.database", "h2").toUpperCase(Locale.ROOT));
    }

    public boolean isMySqlFamily() {
        return this == MYSQL || this == MARIADB;
    }

    public String url() {
        String name = System.getProperty("tck.schema", "thaw");
        String mariadb = "://127.0.0.1:" + Integer.getInteger("tck.mariadb.port", 13306) + "/" + name;
        String standard = switch (this) {
            case H2 -> "jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1";
            case MYSQL -> "jdbc:mysql" + mariadb;
            case MARIADB -> "jdbc:mariadb" + mariadb + "?sslMode=disable";
            case POSTGRESQL ->
                "jdbc:postgresql://127.0.0.1:" + Integer.getInteger("tck.postgresql.port", 15432) + "/" + name;
        };
        return this == current() ? System.getProperty("tck.url", standard) : standard;
    }

    public String user() {
        return System.getProperty("tck.user", "thaw");
    }

    public String password() {
        return System.getProperty("tck.password", "thaw");
    }

    /** The standard connection settings, for a unit that opens its own pool. */
    public Map<String, Object> jdbcProperties() {
        return Map.of(
                PersistenceConfiguration.JDBC_URL, url(),
                PersistenceConfiguration.JDBC_USER, user(),
                PersistenceConfiguration.JDBC_PASSWORD, password());
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url(), user(), password());
    }
}
