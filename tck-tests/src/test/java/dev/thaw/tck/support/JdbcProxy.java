package dev.thaw.tck.support;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.SQLException;

/** A JDBC object whose calls pass through the data source's interceptor, then through {@link #handle}. */
abstract class JdbcProxy<T> implements InvocationHandler {
    final RecordingDataSource source;
    final T target;
    private final T proxy;

    JdbcProxy(RecordingDataSource source, Class<? extends T> type, T target) {
        this.source = source;
        this.target = target;
        this.proxy = type.cast(Proxy.newProxyInstance(JdbcProxy.class.getClassLoader(), new Class<?>[] {type}, this));
    }

    abstract Object handle(Method method, Object[] arguments) throws SQLException;

    final T proxy() {
        return proxy;
    }

    @Override
    public final Object invoke(Object self, Method method, Object[] arguments) throws SQLException {
        return switch (method.getName()) {
            case "equals" -> self == arguments[0];
            case "hashCode" -> System.identityHashCode(self);
            case "toString" -> target.toString();
            default ->
                source.interceptor()
                        .intercept(method, () -> handle(method, arguments == null ? new Object[0] : arguments));
        };
    }

    final Object forward(Method method, Object[] arguments) throws SQLException {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof SQLException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) e.getCause();
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
