package dev.thaw.internal.source;

import jakarta.persistence.PostLoad;
import jakarta.persistence.PostPersist;
import jakarta.persistence.PostRemove;
import jakarta.persistence.PostUpdate;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreRemove;
import jakarta.persistence.PreUpdate;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the fields and methods that a mapping file names. */
final class Members {
    static final List<Class<? extends Annotation>> CALLBACKS = List.of(
            PrePersist.class,
            PostPersist.class,
            PreRemove.class,
            PostRemove.class,
            PreUpdate.class,
            PostUpdate.class,
            PostLoad.class);

    private Members() {}

    static @Nullable Field field(Class<?> type, String name) {
        for (Field field : type.getDeclaredFields()) {
            if (field.getName().equals(name) && !Modifier.isStatic(field.getModifiers())) {
                return field;
            }
        }
        return null;
    }

    static @Nullable Method getter(Class<?> type, String name) {
        String suffix = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        for (String candidate : List.of("get" + suffix, "is" + suffix, "get" + name, "is" + name)) {
            Method getter = method(type, candidate, 0);
            if (getter != null) {
                return getter;
            }
        }
        return null;
    }

    static @Nullable Method method(Class<?> type, String name, int parameterCount) {
        for (Method method : type.getDeclaredMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == parameterCount && !method.isBridge()) {
                return method;
            }
        }
        return null;
    }

    /** Reads the {@code <entity-listener>} children of an element. */
    static List<Metadata.Listener> listeners(MappingFile file, XmlElement parent, boolean annotated) {
        List<Metadata.Listener> listeners = new ArrayList<>();
        for (XmlElement element : parent.children("entity-listener")) {
            Class<?> type = file.classNamed(element.requiredAttribute("class"), element);
            Map<Class<? extends Annotation>, String> methodNames = new HashMap<>();
            for (Class<? extends Annotation> event : CALLBACKS) {
                XmlElement callback = element.child(MappingFile.hyphenated(event.getSimpleName()));
                if (callback != null) {
                    methodNames.put(event, listenerMethod(type, callback));
                }
            }
            listeners.add(new Metadata.Listener(type, methodNames, annotated));
        }
        return listeners;
    }

    private static String listenerMethod(Class<?> listener, XmlElement callback) {
        String name = callback.requiredAttribute("method-name");
        for (Class<?> type = listener; type != null; type = type.getSuperclass()) {
            if (method(type, name, 1) != null) {
                return name;
            }
        }
        throw callback.fault(
                listener.getName() + " has no method " + name + " that takes the entity as its only parameter");
    }
}
