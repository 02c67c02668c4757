package dev.thaw.internal.container;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import javax.sql.DataSource;

/**
 * Makes a JTA data source serve work that must outlive a rollback, such as taking ids from a table: the thread's
 * transaction is suspended for as long as the connection is open.
 */
final class SuspendingDataSource {
    private SuspendingDataSource() {}

    /** {@code suspend} returns what resumes the transaction. */
    static DataSource around(DataSource managed, Supplier<Runnable> suspend) {
        return proxy(DataSource.class, (self, method, arguments) -> {
            if (!method.getName().equals("getConnection")) {
                return call(managed, method, arguments);
            }
            Runnable resume = suspend.get();
            try {
                return resumingOnClose((Connection) call(managed, method, arguments), resume);
            } catch (Throwable failure) {
                resume.run();
                throw failure;
            }
        });
    }

    private static Connection resumingOnClose(Connection connection, Runnable resume) {
        AtomicBoolean closed = new AtomicBoolean();
        return proxy(Connection.class, (self, method, arguments) -> {
            try {
                return call(connection, method, arguments);
            } finally {
                if (method.getName().equals("close") && !closed.getAndSet(true)) {
                    resume.run();
                }
            }
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(
                Proxy.newProxyInstance(SuspendingDataSource.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static Object call(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw requireNonNull(e.getCause());
        }
    }
}
