package dev.thaw.internal.binding;

import dev.thaw.internal.mapping.Attribute;
import dev.thaw.internal.mapping.Callback;
import dev.thaw.internal.mapping.EmbeddedValue;
import dev.thaw.internal.source.Metadata;
import jakarta.persistence.ExcludeDefaultListeners;
import jakarta.persistence.ExcludeSuperclassListeners;
import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lists the life-cycle methods of an entity in the order of calling: default listeners, listeners, its own methods. */
final class CallbackBinder {
    /** In the order of {@link Callback.Event}. */
    private static final List<Class<? extends Annotation>> ANNOTATIONS = List.of(
            PrePersist.class,
            PostPersist.class,
            PreUpdate.class,
            PostUpdate.class,
            PreRemove.class,
            PostRemove.class,
            PostLoad.class);

    private static final List<Callback.Event> EVENTS = List.of(Callback.Event.values());

    private final Unit unit;
    private final Metadata metadata;

    CallbackBinder(Unit unit) {
        this.unit = unit;
        this.metadata = unit.metadata;
    }

    List<Callback> bind(EntityDraft entity) {
        List<Class<?>> classes = new ArrayList<>();
        for (EntityDraft above = entity; above != null; above = above.parent) {
            classes.addAll(0, above.classes);
        }
        List<Metadata.Listener> listeners = new ArrayList<>();
        boolean withDefaults = true;
        for (Class<?> type : classes) {
            withDefaults &= !metadata.has(type, ExcludeDefaultListeners.class);
            if (metadata.has(type, ExcludeSuperclassListeners.class)) {
                listeners.clear();
            }
            listeners.addAll(metadata.listeners(type));
        }
        if (withDefaults) {
            listeners.addAll(0, metadata.defaultListeners());
        }
        List<Callback> callbacks = new ArrayList<>();
        for (Metadata.Listener listener : listeners) {
            addListener(entity.type, listener, callbacks);
        }
        addOwn(entity.type, classes, List.of(), callbacks);
        for (Slot slot : entity.slots) {
            if (slot.attribute != null) {
                addEmbedded(slot.attribute, List.of(), callbacks);
            }
        }
        return List.copyOf(callbacks);
    }

    private void addListener(Class<?> entity, Metadata.Listener listener, List<Callback> callbacks) {
        int start = callbacks.size();
        for (Class<?> type = listener.type(); type != null && type != Object.class; type = type.getSuperclass()) {
            List<Callback> declared = new ArrayList<>();
            for (Method method : type.getDeclaredMethods()) {
                for (int event = 0; event < EVENTS.size(); event++) {
                    if (listener.handles(method, ANNOTATIONS.get(event))
                            && !isOverridden(method, listener.type())
                            && isValid(method, 1)
                            && method.getParameterTypes()[0].isAssignableFrom(entity)) {
                        add(new Callback(EVENTS.get(event), listener.type(), method, List.of()), declared);
                    }
                }
            }
            callbacks.addAll(start, declared);
        }
    }

    private void addOwn(Class<?> concrete, List<Class<?>> classes, List<Attribute> path, List<Callback> callbacks) {
        for (Class<?> type : classes) {
            List<Callback> declared = new ArrayList<>();
            for (Method method : type.getDeclaredMethods()) {
                for (Annotation annotation : method.isBridge() ? List.<Annotation>of() : metadata.annotations(method)) {
                    int event = ANNOTATIONS.indexOf(annotation.annotationType());
                    if (event >= 0 && isValid(method, 0) && !isReplaced(method, concrete)) {
                        add(new Callback(EVENTS.get(event), null, method, path), declared);
                    }
                }
            }
            callbacks.addAll(declared);
        }
    }

    /** Hibernate also calls the life-cycle methods of embedded objects. */
    private void addEmbedded(Attribute attribute, List<Attribute> outer, List<Callback> callbacks) {
        if (attribute.value() instanceof EmbeddedValue embedded) {
            List<Attribute> path = new ArrayList<>(outer);
            path.add(attribute);
            addOwn(embedded.type(), List.of(embedded.type()), List.copyOf(path), callbacks);
            for (Attribute inner : embedded.attributes()) {
                addEmbedded(inner, path, callbacks);
            }
        }
    }

    private void add(Callback callback, List<Callback> ofOneClass) {
        for (Callback other : ofOneClass) {
            if (other.event() == callback.event()
                    && !other.method().getName().equals(callback.method().getName())) {
                unit.faults.add(
                        callback.method().getDeclaringClass(),
                        "has two methods for " + callback.event() + ": "
                                + new TreeSet<>(List.of(
                                        other.method().getName(),
                                        callback.method().getName())) + ". Let one call the other.");
            }
        }
        ofOneClass.add(callback);
    }

    private boolean isValid(Method method, int parameters) {
        if (method.getParameterCount() == parameters && !Modifier.isStatic(method.getModifiers())) {
            return true;
        }
        unit.faults.add(
                method,
                parameters == 0
                        ? "a callback of an entity is an instance method with no parameters. Change its signature."
                        : "a callback of a listener is an instance method whose one parameter is the entity. Change its signature.");
        return false;
    }

    /**
     * Whether a subclass overrides the method with a callback of its own. If it overrides it with a plain method, the
     * call reaches that one instead.
     */
    private boolean isReplaced(Method method, Class<?> concrete) {
        Method override = override(method, concrete);
        if (override == null) {
            return false;
        }
        for (Class<? extends Annotation> any : ANNOTATIONS) {
            if (metadata.has(override, any)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOverridden(Method method, Class<?> concrete) {
        return override(method, concrete) != null;
    }

    private static @Nullable Method override(Method method, Class<?> concrete) {
        if (Modifier.isPrivate(method.getModifiers())) {
            return null;
        }
        for (Class<?> type = concrete;
                type != null && type != method.getDeclaringClass();
                type = type.getSuperclass()) {
            for (Method candidate : type.getDeclaredMethods()) {
                if (!candidate.isBridge()
                        && candidate.getName().equals(method.getName())
                        && Arrays.equals(candidate.getParameterTypes(), method.getParameterTypes())) {
                    return candidate;
                }
            }
        }
        return null;
    }
}
