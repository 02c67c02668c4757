package dev.thaw.internal.binding.hibernate;

import dev.thaw.internal.mapping.Name;
import jakarta.persistence.PersistenceException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Calls an application's own implementation of Hibernate's {@code PhysicalNamingStrategy}. */
public final class ApplicationNaming {
    private static final String PACKAGE = "org.hibernate.boot.model.naming.";

    private final Object strategy;
    private final Class<?> contract;
    private final Class<?> identifier;
    private final Class<?> environmentType;
    private final Object environment;

    /** Fails with a {@code ClassCastException} if the object is no such strategy. */
    public ApplicationNaming(Object strategy) throws ClassNotFoundException {
        ClassLoader loader = strategy.getClass().getClassLoader();
        this.contract = Class.forName(PACKAGE + "PhysicalNamingStrategy", false, loader);
        this.strategy = contract.cast(strategy);
        this.identifier = Class.forName(PACKAGE + "Identifier", false, loader);
        this.environmentType = Class.forName("org.hibernate.engine.jdbc.env.spi.JdbcEnvironment", false, loader);
        this.environment =
                Proxy.newProxyInstance(loader, new Class<?>[] {environmentType}, (proxy, method, arguments) -> {
                    throw new UnsupportedOperationException(
                            "Thaw has no JdbcEnvironment to answer " + method.getName());
                });
    }

    /** The physical form of a name; {@code kind} is "Catalog", "Schema", "Table", "Sequence" or "Column". */
    public @Nullable Name physical(String kind, @Nullable Name logical) {
        try {
            Object argument = logical == null
                    ? null
                    : identifier
                            .getConstructor(String.class, boolean.class)
                            .newInstance(logical.text(), logical.quoted());
            Object result = contract.getMethod("toPhysical" + kind + "Name", identifier, environmentType)
                    .invoke(strategy, argument, environment);
            return result == null
                    ? null
                    : new Name((String) identifier.getMethod("getText").invoke(result), (Boolean)
                            identifier.getMethod("isQuoted").invoke(result));
        } catch (ReflectiveOperationException e) {
            Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
            throw new PersistenceException(
                    "The naming strategy " + strategy.getClass().getName() + " failed on '" + logical + "': " + cause,
                    cause);
        }
    }
}
