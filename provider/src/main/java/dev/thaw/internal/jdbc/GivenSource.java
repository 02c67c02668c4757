package dev.thaw.internal.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.HikariPoolMXBean;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The application's own data sources, which it also closes. */
final class GivenSource implements ConnectionSource {
    private static final int LOOKS_AT_FULL_POOL = 20;
    private static final long NANOS_BETWEEN_LOOKS = 5_000_000;

    private final DataSource main;
    private final @Nullable DataSource unmanaged;

    GivenSource(DataSource main, @Nullable DataSource unmanaged) {
        this.main = main;
        this.unmanaged = unmanaged;
    }

    @Override
    public Connection open() throws SQLException {
        return main.getConnection();
    }

    @Override
    public Connection openUnmanaged() throws SQLException {
        return unmanaged == null ? open() : unmanaged.getConnection();
    }

    @Override
    public @Nullable Connection spare(boolean holdingOne) throws SQLException {
        if (unmanaged == null) {
            return null;
        }
        if (!holdingOne) {
            return unmanaged.getConnection();
        }
        try {
            return staysFull(unmanaged) ? null : unmanaged.getConnection();
        } catch (SQLException e) {
            // A pool that cannot be asked beforehand has timed out. The caller still has its own connection.
            LoggerFactory.getLogger(GivenSource.class).debug("No second connection for an id generator", e);
            return null;
        }
    }

    private static boolean staysFull(DataSource source) {
        HikariDataSource pool = poolBehind(source);
        HikariPoolMXBean state = pool == null ? null : pool.getHikariPoolMXBean();
        if (pool == null || state == null) {
            return false;
        }
        for (int i = 0; i < LOOKS_AT_FULL_POOL; i++) {
            if (state.getActiveConnections() < pool.getMaximumPoolSize()) {
                return false;
            }
            LockSupport.parkNanos(NANOS_BETWEEN_LOOKS);
        }
        return true;
    }

    private static @Nullable HikariDataSource poolBehind(DataSource source) {
        try {
            return source.isWrapperFor(HikariDataSource.class) ? source.unwrap(HikariDataSource.class) : null;
        } catch (SQLException | RuntimeException cannotUnwrap) {
            return null;
        }
    }

    @Override
    public void close() {}
}
