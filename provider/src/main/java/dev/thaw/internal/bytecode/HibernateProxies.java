package dev.thaw.internal.bytecode;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Lets a proxy pass as a {@code HibernateProxy} where that interface exists, as generated equals methods expect. */
public final class HibernateProxies {
    static final String PROXY = "org.hibernate.proxy.HibernateProxy";
    static final String INITIALIZER = "org.hibernate.proxy.LazyInitializer";

    private HibernateProxies() {}

    public static Object initializerOf(Proxied proxy) {
        Class<?> initializer = requireNonNull(ProxyClass.load(INITIALIZER, proxy.getClass()));
        return Proxy.newProxyInstance(initializer.getClassLoader(), new Class<?>[] {initializer}, new Answers(proxy));
    }

    private record Answers(Proxied proxy) implements InvocationHandler {
        @Override
        public @Nullable Object invoke(Object initializer, Method method, Object[] arguments) {
            return switch (method.getName()) {
                case "getPersistentClass", "getImplementationClass" -> Proxies.entityClass(proxy);
                case "getEntityName", "getImplementationEntityName" ->
                    Proxies.entityClass(proxy).getName();
                case "getIdentifier", "getInternalIdentifier" -> id();
                case "isUninitialized" -> Proxies.isUnloaded(proxy);
                case "initialize", "getImplementation" -> Proxies.unproxy(proxy);
                case "getSession" -> null;
                case "isUnwrap" -> false;
                case "equals" -> initializer == arguments[0];
                case "hashCode" -> System.identityHashCode(initializer);
                case "toString" ->
                    "LazyInitializer of " + Proxies.entityClass(proxy).getName();
                default ->
                    throw new PersistenceException("Thaw's proxies do not offer LazyInitializer." + method.getName());
            };
        }

        private @Nullable Object id() {
            ProxyLoader loader = proxy.thaw$loader();
            if (loader != null) {
                return loader.id();
            }
            return requireNonNull(proxy.thaw$idReader()).apply(proxy);
        }
    }
}
