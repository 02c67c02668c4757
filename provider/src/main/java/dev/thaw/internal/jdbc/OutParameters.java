package dev.thaw.internal.jdbc;

import java.lang.reflect.Proxy;
import java.sql.CallableStatement;
import java.sql.ResultSet;

/** Lets a {@link BasicType} read the output parameters of a procedure. */
public final class OutParameters {
    private OutParameters() {}

    /** The parameters as the columns of one row. */
    public static ResultSet asRow(CallableStatement call) {
        return (ResultSet) Proxy.newProxyInstance(
                OutParameters.class.getClassLoader(), new Class<?>[] {ResultSet.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("getStatement")) {
                        return call;
                    }
                    return Reflection.forward(
                            call,
                            CallableStatement.class.getMethod(method.getName(), method.getParameterTypes()),
                            arguments);
                });
    }
}
