package dev.thaw.internal.bytecode;

import jakarta.persistence.PersistenceException;
import java.io.Serial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Operations on objects that may be proxies. The generated classes call some of them. */
public final class Proxies {
    private Proxies() {}

    public static Class<?> entityClass(Object entity) {
        return entity instanceof Proxied ? entity.getClass().getSuperclass() : entity.getClass();
    }

    /** The instance that holds the state: the one behind a proxy that is loaded, else the argument. */
    public static Object plain(Object entity) {
        return entity;
    }

    public static boolean isUnloaded(@Nullable Object value) {
        return value instanceof Proxied proxy && proxy.thaw$loader() != null;
    }

    public static void load(Proxied proxy) {
        ProxyLoader loader = proxy.thaw$loader();
        if (loader != null) {
            loader.load();
        }
    }

    public static boolean equalsAsPlain(Proxied proxy, @Nullable Object other) {
        return proxy == other
                || loadedCopy(proxy)
                        .equals(
                                other instanceof Proxied second && second.getClass() == proxy.getClass()
                                        ? loadedCopy(second)
                                        : other);
    }

    public static int hashCodeAsPlain(Proxied proxy) {
        return loadedCopy(proxy).hashCode();
    }

    private static Object loadedCopy(Proxied proxy) {
        load(proxy);
        return PlainCopies.of(proxy);
    }

    /** What is serialized in place of a proxy, whose class the reading JVM may not have. */
    public static Object replaceForSerialization(Proxied proxy, String idGetters) {
        Object plain = PlainCopies.of(proxy);
        ProxyLoader loader = proxy.thaw$loader();
        return loader == null ? plain : new SerializedProxy(plain, idGetters, loader.id(), loader.describe());
    }

    private record SerializedProxy(Object fields, String idGetters, Object id, String description)
            implements Serializable {
        @Serial
        private Object readResolve() {
            ProxyClass proxyClass = ProxyClass.of(fields.getClass(), idGetters);
            if (proxyClass == null) {
                throw new PersistenceException(
                        "Cannot deserialize the unloaded " + description + ": its class no longer allows a proxy");
            }
            Proxied proxy = proxyClass.create();
            PlainCopies.copyInto(proxy, fields);
            proxy.thaw$loader(new Stranded(id, description));
            return proxy;
        }
    }

    private record Stranded(Object id, String describe) implements ProxyLoader {
        @Override
        public void load() {
            throw LazyFailures.unreachable(describe);
        }
    }
}
