package dev.thaw.spring;

import dev.thaw.ThawSession;
import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.ConnectionHandle;
import org.springframework.jdbc.support.JdbcUtils;

/**
 * The transaction's connection, taken only when JDBC code asks for it. Spring keeps this handle bound during the
 * after-commit callbacks, when that connection is already back in the pool, so those borrow another.
 */
final class SharedConnection implements ConnectionHandle {
    private static final List<String> DATA_SOURCE_KEYS =
            List.of("jakarta.persistence.nonJtaDataSource", "jakarta.persistence.dataSource");

    private final EntityManager manager;
    private @Nullable Connection borrowed;

    SharedConnection(EntityManager manager) {
        this.manager = manager;
    }

    @Override
    public Connection getConnection() {
        if (manager.getTransaction().isActive()) {
            return manager.unwrap(ThawSession.class).connection();
        }
        if (borrowed == null) {
            borrowed = borrow();
        }
        return borrowed;
    }

    private Connection borrow() {
        Map<String, Object> properties = manager.getEntityManagerFactory().getProperties();
        for (String key : DATA_SOURCE_KEYS) {
            if (properties.get(key) instanceof DataSource dataSource) {
                try {
                    return dataSource.getConnection();
                } catch (SQLException e) {
                    throw new CannotGetJdbcConnectionException(
                            "Cannot get a connection after the transaction's end", e);
                }
            }
        }
        throw new CannotGetJdbcConnectionException(
                "The transaction has ended, and the unit has no DataSource to borrow from");
    }

    @Override
    public void releaseConnection(Connection connection) {
        closeBorrowed();
    }

    void closeBorrowed() {
        JdbcUtils.closeConnection(borrowed);
        borrowed = null;
    }
}
