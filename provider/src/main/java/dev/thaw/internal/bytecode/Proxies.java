package dev.thaw.internal.bytecode;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** Operations on objects that may be proxies. The generated classes call some of them. */
public final class Proxies {
    private Proxies() {}

    public static Class<?> entityClass(Object entity) {
        if (!(entity instanceof Proxied proxy)) {
            return entity.getClass();
        }
        Object target = proxy.thaw$target();
        return target == null ? entity.getClass().getSuperclass() : target.getClass();
    }

    /** The instance that holds the state: the one behind a proxy that is loaded, else the argument. */
    public static Object plain(Object entity) {
        if (entity instanceof Proxied proxy && proxy.thaw$loader() == null) {
            Object target = proxy.thaw$target();
            return target == null ? entity : target;
        }
        return entity;
    }

    /** Loads a proxy, and returns the instance behind it. Any other object is returned as it is. */
    public static Object unproxy(Object entity) {
        Object target = entity instanceof Proxied proxy ? target(proxy) : null;
        return target == null ? entity : target;
    }

    public static boolean isUnloaded(@Nullable Object value) {
        return value instanceof Proxied proxy && proxy.thaw$loader() != null;
    }

    /** The instance to forward to, loaded if need be. Null while the proxy is being made. */
    public static @Nullable Object target(Proxied proxy) {
        ProxyLoader loader = proxy.thaw$loader();
        if (loader != null && proxy.thaw$target() == null) {
            loader.load();
        }
        return proxy.thaw$target();
    }

    /** The instance to forward to, or null if the proxy is not loaded. */
    public static @Nullable Object targetIfLoaded(Proxied proxy) {
        return proxy.thaw$loader() == null ? proxy.thaw$target() : null;
    }

    /** Links a call of a protected method, which a subclass in another package may not make on a plain instance. */
    public static CallSite link(MethodHandles.Lookup proxy, String name, MethodType type)
            throws ReflectiveOperationException {
        Class<?> entity = type.parameterType(0);
        return new ConstantCallSite(MethodHandles.privateLookupIn(entity, proxy)
                .findVirtual(entity, name, type.dropParameterTypes(0, 1))
                .asFixedArity()
                .asType(type));
    }

    /** What is serialized in place of a proxy, whose class the reading JVM may not have. */
    public static Object replaceForSerialization(Proxied proxy, String ids) {
        ProxyLoader loader = proxy.thaw$loader();
        return loader == null ? plain(proxy) : SerializedProxy.of(proxy, IdMembers.parse(ids), loader);
    }
}
