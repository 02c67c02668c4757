package dev.thaw.internal.state;

import dev.thaw.internal.bytecode.Accessor;
import dev.thaw.internal.bytecode.Proxied;
import dev.thaw.internal.bytecode.Proxies;
import dev.thaw.internal.collection.LazyContainer;
import jakarta.persistence.spi.LoadState;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Tells what is loaded from the objects alone, without a factory and without loading. */
public final class LoadStates {
    private LoadStates() {}

    public static boolean isLoaded(@Nullable Object value) {
        return value instanceof LazyContainer<?> container ? container.isLoaded() : !Proxies.isUnloaded(value);
    }

    public static void load(@Nullable Object value) {
        if (value instanceof LazyContainer<?> container) {
            container.content();
        } else if (value instanceof Proxied proxy) {
            Proxies.target(proxy);
        }
    }

    /** {@code UNKNOWN} for anything that Thaw did not make lazy. */
    public static LoadState of(@Nullable Object value) {
        if (value instanceof LazyContainer<?> || value instanceof Proxied) {
            return isLoaded(value) ? LoadState.LOADED : LoadState.NOT_LOADED;
        }
        return LoadState.UNKNOWN;
    }

    /** For {@code ProviderUtil.isLoadedWithoutReference}: it does not touch the attribute of a foreign entity. */
    public static LoadState withoutReference(Object entity, String attribute) {
        return entity instanceof Proxied ? withReference(entity, attribute) : LoadState.UNKNOWN;
    }

    public static LoadState withReference(Object entity, String attribute) {
        if (Proxies.isUnloaded(entity)) {
            return LoadState.NOT_LOADED;
        }
        LoadState state = of(valueOf(Proxies.plain(entity), attribute));
        return state == LoadState.UNKNOWN ? of(entity) : state;
    }

    public static boolean isAttributeLoaded(Object entity, String attribute) {
        return withReference(entity, attribute) != LoadState.NOT_LOADED;
    }

    private static @Nullable Object valueOf(Object entity, String attribute) {
        for (Class<?> level = Proxies.entityClass(entity); level != null; level = level.getSuperclass()) {
            for (Field field : level.getDeclaredFields()) {
                if (field.getName().equals(attribute) && field.trySetAccessible()) {
                    return new Accessor.OfField(field).get(entity);
                }
            }
            for (Method method : level.getDeclaredMethods()) {
                if (method.getParameterCount() == 0
                        && method.getName().equalsIgnoreCase("get" + attribute)
                        && method.trySetAccessible()) {
                    return new Accessor.OfProperty(method, null).get(entity);
                }
            }
        }
        return null;
    }
}
