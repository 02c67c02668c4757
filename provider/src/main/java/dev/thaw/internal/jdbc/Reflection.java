package dev.thaw.internal.jdbc;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import org.jspecify.annotations.Nullable;

/** What the dynamic proxies of this package share. */
final class Reflection {
    private Reflection() {}

    static @Nullable Object forward(Object target, Method method, @Nullable Object @Nullable [] arguments)
            throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    /** A connection that stays open for its owner. */
    static Connection unclosable(Connection connection) {
        return (Connection) Proxy.newProxyInstance(
                Reflection.class.getClassLoader(),
                new Class<?>[] {Connection.class},
                (proxy, method, arguments) ->
                        method.getName().equals("close") ? null : forward(connection, method, arguments));
    }
}
