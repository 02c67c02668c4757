package dev.thaw.tck.support;

import java.lang.reflect.Method;
import java.sql.SQLException;

/** Stands between the provider and the driver, to inject a fault or change an answer. */
@FunctionalInterface
public interface JdbcInterceptor {
    /**
     * Handles one call on the data source, or on one of its connections, statements or result sets.
     *
     * @param call makes the real call
     */
    Object intercept(Method method, Call call) throws SQLException;

    /** The call that was intercepted. */
    @FunctionalInterface
    interface Call {
        Object proceed() throws SQLException;
    }
}
