package dev.thaw.internal.jdbc;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.dialect.Drivers;
import jakarta.persistence.PersistenceException;
import java.io.PrintWriter;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Opens connections through a driver. The URL and the password stay in here, out of the pool's log and all messages. */
final class DriverSource implements DataSource {
    private static final String DATA_SOURCE = "dataSource.";

    private final String url;
    private final Properties properties = new Properties();
    private final Driver driver;
    private final int isolation;
    private final AtomicReference<@Nullable Connection> ahead = new AtomicReference<>();
    private volatile int loginTimeout;

    DriverSource(String url, Settings settings, int isolation, ClassLoader loader) {
        this.url = url;
        this.isolation = isolation;
        for (String prefix : List.of(Settings.POOL_PREFIX + DATA_SOURCE, Settings.DRIVER_PREFIX)) {
            for (Map.Entry<String, Object> entry : settings.withPrefix(prefix).entrySet()) {
                properties.setProperty(entry.getKey(), entry.getValue().toString());
            }
        }
        properties.remove("url");
        credential("user", settings.get(Settings.POOL_PREFIX + "username"));
        credential("password", settings.value(Settings.POOL_PREFIX + "password"));
        credential("user", settings.get(Settings.JDBC_USER));
        credential("password", settings.value(Settings.JDBC_PASSWORD));
        String named = settings.get(Settings.JDBC_DRIVER, settings.get(Settings.POOL_PREFIX + "driverClassName", ""));
        driver = named.isEmpty() ? findDriver(loader) : namedDriver(named, loader);
    }

    static @Nullable String urlIn(Settings settings) {
        for (String key : List.of(
                Settings.JDBC_URL, Settings.POOL_PREFIX + "jdbcUrl", Settings.POOL_PREFIX + DATA_SOURCE + "url")) {
            if (settings.get(key) != null) {
                return settings.get(key);
            }
        }
        return null;
    }

    /** Whether a property of the pool is about connecting, and so is read here. */
    static boolean takes(String poolProperty) {
        return poolProperty.startsWith(DATA_SOURCE)
                || List.of("jdbcUrl", "username", "password", "driverClassName", "dataSourceClassName")
                        .contains(poolProperty);
    }

    private void credential(String name, @Nullable Object value) {
        if (value != null) {
            properties.setProperty(
                    name, value instanceof char[] characters ? new String(characters) : value.toString());
        }
    }

    private Driver namedDriver(String name, ClassLoader loader) {
        try {
            return instantiate(name, loader);
        } catch (ClassNotFoundException e) {
            throw new PersistenceException(
                    "The JDBC driver " + name + " is not on the class path. Add its dependency", e);
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new PersistenceException(name + " is not a usable JDBC driver: " + e, e);
        }
    }

    private static Driver instantiate(String name, ClassLoader loader) throws ReflectiveOperationException {
        return Class.forName(name, true, loader)
                .asSubclass(Driver.class)
                .getDeclaredConstructor()
                .newInstance();
    }

    /** Tries the usual driver first, because a search loads every driver there is. */
    private Driver findDriver(ClassLoader loader) {
        String usual = Drivers.classFor(url);
        try {
            return usual == null ? searchDriver(loader, "") : instantiate(usual, loader);
        } catch (ReflectiveOperationException e) {
            return searchDriver(loader, " (" + usual + ")");
        }
    }

    private Driver searchDriver(ClassLoader loader, String hint) {
        try {
            for (Driver candidate : ServiceLoader.load(Driver.class, loader)) {
                if (candidate.acceptsURL(url)) {
                    return candidate;
                }
            }
            return DriverManager.getDriver(url);
        } catch (SQLException | ServiceConfigurationError e) {
            throw new PersistenceException(
                    "No JDBC driver on the class path accepts " + this
                            + ". Check the URL, and add the driver's dependency" + hint,
                    e);
        }
    }

    boolean isEmbedded() {
        return Drivers.diesWithLastConnection(url);
    }

    /** Opens the connection that is handed out next, so that a failure is the driver's own and comes at once. */
    void connectAhead() throws SQLException {
        ahead.set(connect());
    }

    Connection connect() throws SQLException {
        Connection connection = null;
        try {
            connection = driver.connect(url, (Properties) properties.clone());
            if (connection == null) {
                throw new SQLException(
                        "The driver " + driver.getClass().getName() + " does not accept this URL", "08001");
            }
            if (isolation != Lease.DEFAULT_ISOLATION) {
                connection.setTransactionIsolation(isolation);
            }
            return connection;
        } catch (SQLException e) {
            Lease.closeQuietly(connection);
            throw withoutSecrets(e);
        }
    }

    /** Drivers quote the URL, or pieces of it, in some of their messages. */
    private SQLException withoutSecrets(SQLException e) {
        List<String> secrets = new ArrayList<>();
        Matcher inUrl = Pattern.compile("(?i)(?:password|pwd)\\d?=([^&;]+)|//[^/:@]+:([^@]+)@")
                .matcher(url);
        while (inUrl.find()) {
            secrets.add(inUrl.group(1) != null ? inUrl.group(1) : inUrl.group(2));
        }
        for (Throwable link = e; link != null; link = link.getCause()) {
            if (secrets.stream().anyMatch(String.valueOf(link.getMessage())::contains)) {
                String message = String.valueOf(e.getMessage());
                for (String secret : secrets) {
                    message = message.replace(secret, "****");
                }
                return new SQLException(message, e.getSQLState(), e.getErrorCode());
            }
        }
        return e;
    }

    void close() {
        Lease.closeQuietly(ahead.getAndSet(null));
    }

    @Override
    public Connection getConnection() throws SQLException {
        Connection opened = ahead.getAndSet(null);
        return opened != null ? opened : connect();
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        throw new SQLFeatureNotSupportedException("The user is fixed");
    }

    @Override
    public @Nullable PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter out) {}

    @Override
    public void setLoginTimeout(int seconds) {
        loginTimeout = seconds;
    }

    @Override
    public int getLoginTimeout() {
        return loginTimeout;
    }

    @Override
    public java.util.logging.Logger getParentLogger() throws SQLFeatureNotSupportedException {
        return driver.getParentLogger();
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        throw new SQLException("Not a wrapper for " + type.getName());
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return false;
    }

    /** The URL without its credentials and options. */
    @Override
    public String toString() {
        return url.replaceFirst("//[^/]*@", "//").replaceFirst("(?s)[?;(].*", "");
    }
}
