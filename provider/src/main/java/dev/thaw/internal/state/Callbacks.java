package dev.thaw.internal.state;

import dev.thaw.internal.bytecode.Accessor;
import dev.thaw.internal.bytecode.Reflection;
import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Callback;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The life-cycle methods of one entity class. */
public final class Callbacks {
    private final Map<Callback.Event, List<Callback>> byEvent = new EnumMap<>(Callback.Event.class);
    private final RuntimeModel runtime;

    Callbacks(List<Callback> callbacks, RuntimeModel runtime) {
        this.runtime = runtime;
        for (Callback callback : callbacks) {
            Reflection.open(callback.method());
            byEvent.computeIfAbsent(callback.event(), event -> new ArrayList<>())
                    .add(callback);
        }
    }

    public boolean has(Callback.Event event) {
        return byEvent.containsKey(event);
    }

    /** Returns whether any method ran. What one throws reaches the application as it is. */
    public boolean run(Callback.Event event, Object entity) {
        List<Callback> callbacks = byEvent.get(event);
        if (callbacks == null) {
            return false;
        }
        for (Callback callback : callbacks) {
            call(callback, entity);
        }
        return true;
    }

    private void call(Callback callback, Object entity) {
        Class<?> listener = callback.listener();
        try {
            if (listener == null) {
                Object target = entity;
                for (Attribute embedded : callback.path()) {
                    target = target == null ? null : Accessor.of(embedded).get(target);
                }
                if (target != null) {
                    callback.method().invoke(target);
                }
            } else {
                callback.method().invoke(runtime.listener(listener), entity);
            }
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof RuntimeException thrown) {
                throw thrown;
            }
            throw Reflection.failure(callback.method(), e);
        }
    }
}
