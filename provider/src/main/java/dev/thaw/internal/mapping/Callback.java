package dev.thaw.internal.mapping;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * A life-cycle method.
 *
 * @param listener the entity listener to call it on, or null for the entity itself
 */
public record Callback(Event event, @Nullable Class<?> listener, Method method) {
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
