package dev.thaw.internal.source;

import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.Id;
import jakarta.persistence.Transient;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the annotations of an element on first use into a list, which the mapping files then edit. Not thread-safe. */
final class UnitMetadata implements Metadata {
    private final Set<Class<?>> classes;
    private final List<Package> packages;
    private final Map<AnnotatedElement, List<Annotation>> known = new HashMap<>();
    private final Set<Class<?>> completeClasses = new HashSet<>();
    private final Map<Class<?>, Defaults> fileDefaults = new HashMap<>();
    private final Map<Class<?>, List<Listener>> xmlListeners = new HashMap<>();
    private final List<Listener> defaultListeners = new ArrayList<>();
    private final List<Annotation> globals = new ArrayList<>();
    private Defaults defaults = new Defaults("", "", false, false);
    private boolean complete;

    UnitMetadata(List<Class<?>> classes, List<Package> packages) {
        this.classes = new LinkedHashSet<>(classes);
        this.packages = List.copyOf(packages);
    }

    /** From now on the unit is what its mapping files say, and nothing else. */
    void ignoreAllAnnotations() {
        complete = true;
        classes.clear();
    }

    boolean isComplete() {
        return complete;
    }

    void ignoreAnnotations(Class<?> type) {
        completeClasses.add(type);
    }

    void setDefaults(Defaults defaults) {
        this.defaults = defaults;
    }

    /** Adds a class that a mapping file with this catalog and schema describes. */
    void add(Class<?> type, String catalog, String schema) {
        classes.add(type);
        fileDefaults.put(
                type,
                new Defaults(
                        catalog.isEmpty() ? defaults.catalog() : catalog,
                        schema.isEmpty() ? defaults.schema() : schema,
                        defaults.delimitedIdentifiers(),
                        defaults.cascadePersist()));
    }

    void setListeners(Class<?> type, List<Listener> listeners) {
        xmlListeners.put(type, listeners);
    }

    /** The access type that the annotations of this very class state or show by their place. */
    @Nullable
    AccessType annotatedAccess(Class<?> type) {
        Access explicit = get(type, Access.class);
        if (explicit != null) {
            return explicit.value();
        }
        int onFields = weight(type.getDeclaredFields());
        int onMethods = weight(type.getDeclaredMethods());
        if (onFields == 0 && onMethods == 0) {
            return null;
        }
        return onFields >= onMethods ? AccessType.FIELD : AccessType.PROPERTY;
    }

    /** How strongly the members claim the access type: an id counts for more than other mappings. */
    private int weight(AnnotatedElement[] members) {
        int weight = 0;
        for (AnnotatedElement member : members) {
            for (Annotation annotation : has(member, Access.class) ? List.<Annotation>of() : annotations(member)) {
                if (annotation instanceof Id || annotation instanceof EmbeddedId) {
                    return 2;
                }
                if (DeclaredAnnotations.isStandard(annotation)
                        && !(annotation instanceof Transient)
                        && !Members.CALLBACKS.contains(annotation.annotationType())) {
                    weight = 1;
                }
            }
        }
        return weight;
    }

    @Override
    public List<Class<?>> classes() {
        return List.copyOf(classes);
    }

    @Override
    public List<Package> packages() {
        return packages;
    }

    @Override
    public List<Annotation> annotations(AnnotatedElement element) {
        List<Annotation> annotations = known.get(element);
        if (annotations == null) {
            annotations = DeclaredAnnotations.of(element);
            if (areIgnoredOn(element)) {
                annotations.removeIf(annotation -> DeclaredAnnotations.isStandard(annotation)
                        || annotation.annotationType().getName().startsWith("org.hibernate.annotations."));
            }
            known.put(element, annotations);
        }
        return annotations;
    }

    private boolean areIgnoredOn(AnnotatedElement element) {
        Object owner = element instanceof Member member ? member.getDeclaringClass() : element;
        // No element of a mapping file could take the place of an enum's EnumeratedValue.
        return owner instanceof Class<?> type
                ? !type.isEnum() && (complete || completeClasses.contains(type))
                : complete;
    }

    @Override
    public List<Annotation> globals() {
        return globals;
    }

    @Override
    public boolean isFromXml(Annotation annotation) {
        return XmlAnnotation.made(annotation);
    }

    @Override
    public Defaults defaults() {
        return defaults;
    }

    @Override
    public Defaults defaults(Class<?> type) {
        return fileDefaults.getOrDefault(type, defaults);
    }

    @Override
    public void stopDelimitingIdentifiers() {
        defaults = undelimited(defaults);
        fileDefaults.replaceAll((type, ofFile) -> undelimited(ofFile));
    }

    private static Defaults undelimited(Defaults old) {
        return new Defaults(old.catalog(), old.schema(), false, old.cascadePersist());
    }

    @Override
    public List<Listener> defaultListeners() {
        return defaultListeners;
    }

    @Override
    public List<Listener> listeners(Class<?> type) {
        List<Listener> listeners = xmlListeners.get(type);
        if (listeners != null) {
            return listeners;
        }
        listeners = new ArrayList<>();
        EntityListeners named = get(type, EntityListeners.class);
        if (named != null) {
            for (Class<?> listener : named.value()) {
                listeners.add(new Listener(listener, Map.of(), true));
            }
        }
        return listeners;
    }
}
