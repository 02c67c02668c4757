package dev.thaw.internal.jdbc;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.PropertyElf;
import dev.thaw.internal.config.Settings;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The unit's own HikariCP pool. Id generators get a pool of one connection beside it, so that transactions which hold
 * every connection of the first never wait for each other.
 */
final class PooledSource implements ConnectionSource {
    private static final int DEFAULT_SIZE = 20;
    private static final long IDLE_MILLIS = 60_000;
    private static final AtomicInteger POOLS = new AtomicInteger();

    private final DriverSource driver;
    private final HikariDataSource pool;
    private final @Nullable Connection keeper;
    private @Nullable HikariDataSource sidePool;

    PooledSource(DriverSource driver, Settings settings, boolean connectNow) throws SQLException {
        this.driver = driver;
        HikariConfig config = configuration(settings);
        if (connectNow) {
            driver.connectAhead();
        } else {
            config.setInitializationFailTimeout(-1);
        }
        try {
            // The pool retires a connection before it opens the next, and such a database dies with its last one.
            keeper = driver.isEmbedded() ? driver.connect() : null;
        } catch (SQLException | RuntimeException e) {
            driver.close();
            throw e;
        }
        try {
            pool = new HikariDataSource(config);
        } catch (RuntimeException e) {
            Lease.closeQuietly(keeper);
            driver.close();
            throw new PersistenceException("Cannot start the connection pool: " + e.getMessage(), e);
        }
    }

    private HikariConfig configuration(Settings settings) {
        int size = settings.getInt(Settings.POOL_SIZE, DEFAULT_SIZE);
        if (size < 1) {
            throw settings.invalid(Settings.POOL_SIZE, "at least 1");
        }
        HikariConfig config = base("thaw-" + POOLS.incrementAndGet(), size);
        config.setMinimumIdle(1);
        Properties given = new Properties();
        for (Map.Entry<String, Object> entry :
                settings.withPrefix(Settings.POOL_PREFIX).entrySet()) {
            if (!DriverSource.takes(entry.getKey())) {
                given.put(entry.getKey(), entry.getValue());
            }
        }
        try {
            if (!given.isEmpty()) {
                PropertyElf.setTargetFromProperties(config, given);
            }
        } catch (RuntimeException e) {
            throw new PersistenceException(
                    "A setting under " + Settings.POOL_PREFIX + " is wrong: " + e.getMessage(), e);
        }
        if (config.getMinimumIdle() < config.getMaximumPoolSize() && !given.containsKey("idleTimeout")) {
            config.setIdleTimeout(IDLE_MILLIS);
        }
        return config;
    }

    private HikariConfig base(String name, int size) {
        HikariConfig config = new HikariConfig();
        config.setDataSource(driver);
        config.setPoolName(name);
        config.setMaximumPoolSize(size);
        return config;
    }

    @Override
    public Connection open() throws SQLException {
        return pool.getConnection();
    }

    @Override
    public Connection spare(boolean holdingOne) throws SQLException {
        return sidePool().getConnection();
    }

    private synchronized HikariDataSource sidePool() throws SQLException {
        if (pool.isClosed()) {
            throw new SQLException("The connection pool is closed", "08003");
        }
        if (sidePool == null) {
            HikariConfig config = new HikariConfig();
            pool.copyStateTo(config);
            config.setPoolName(pool.getPoolName() + "-ids");
            config.setMaximumPoolSize(1);
            config.setMinimumIdle(0);
            config.setInitializationFailTimeout(-1);
            sidePool = new HikariDataSource(config);
        }
        return sidePool;
    }

    @Override
    public synchronized void close() {
        pool.close();
        if (sidePool != null) {
            sidePool.close();
        }
        Lease.closeQuietly(keeper);
    }
}
