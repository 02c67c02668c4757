package dev.thaw.spring;

import dev.thaw.EntityProxy;
import org.springframework.data.util.ProxyUtils.ProxyDetector;

/** Tells Spring Data the entity class behind a lazy reference. */
final class ThawProxyDetector implements ProxyDetector {
    @Override
    public Class<?> getUserType(Class<?> type) {
        Class<?> parent = type.getSuperclass();
        return parent != null && EntityProxy.class.isAssignableFrom(type) ? parent : type;
    }
}
