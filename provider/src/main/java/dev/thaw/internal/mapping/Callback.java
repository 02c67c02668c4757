package dev.thaw.internal.mapping;

import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A life-cycle method.
 *
 * @param listener the entity listener to call it on, or null for the entity itself
 * @param path the embedded attributes that lead from the entity to the object to call it on; nearly always empty
 */
public record Callback(Event event, @Nullable Class<?> listener, Method method, List<Attribute> path) {
    public enum Event {
        PRE_PERSIST,
        POST_PERSIST,
        PRE_UPDATE,
        POST_UPDATE,
        PRE_REMOVE,
        POST_REMOVE,
        POST_LOAD
    }
}
