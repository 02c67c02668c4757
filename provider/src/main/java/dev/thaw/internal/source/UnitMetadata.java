package dev.thaw.internal.source;

import jakarta.persistence.EntityListeners;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

final class UnitMetadata implements Metadata {
    private final List<Class<?>> classes;
    private final List<Package> packages;
    private final Map<AnnotatedElement, List<Annotation>> known = new HashMap<>();

    UnitMetadata(List<Class<?>> classes, List<Package> packages) {
        this.classes = List.copyOf(classes);
        this.packages = List.copyOf(packages);
    }

    @Override
    public List<Class<?>> classes() {
        return classes;
    }

    @Override
    public List<Package> packages() {
        return packages;
    }

    @Override
    public List<Annotation> annotations(AnnotatedElement element) {
        return known.computeIfAbsent(element, DeclaredAnnotations::of);
    }

    @Override
    public List<Annotation> globals() {
        return List.of();
    }

    @Override
    public boolean isFromXml(Annotation annotation) {
        return false;
    }

    @Override
    public Defaults defaults() {
        return new Defaults("", "", false, false);
    }

    @Override
    public Defaults defaults(Class<?> type) {
        return defaults();
    }

    @Override
    public List<Listener> defaultListeners() {
        return List.of();
    }

    @Override
    public List<Listener> listeners(Class<?> type) {
        List<Listener> listeners = new ArrayList<>();
        EntityListeners named = get(type, EntityListeners.class);
        if (named != null) {
            for (Class<?> listener : named.value()) {
                listeners.add(new Listener(listener, Map.of(), true));
            }
        }
        return listeners;
    }
}
