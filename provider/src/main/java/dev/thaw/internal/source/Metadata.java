package dev.thaw.internal.source;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The effective annotations of a unit. What a mapping file says arrives as annotation instances, on the class, field
 * or method where the user would have written them, together with any {@code Access} needed to find them there.
 */
public interface Metadata {
    /** The listed, scanned and XML-mapped classes, each once. A listed class may turn out to have no mapping. */
    List<Class<?>> classes();

    /** The packages that the unit lists, beside those of its classes. */
    List<Package> packages();

    /**
     * The annotations declared on a package, class, field or method, Hibernate's included. The container of a
     * repeatable {@code jakarta.persistence} annotation is replaced by its contents. A container of join
     * columns stays beside them, for its foreign key.
     */
    List<Annotation> annotations(AnnotatedElement element);

    /** The generators, queries and result mappings at the top level of mapping files. They replace their namesakes. */
    List<Annotation> globals();

    /** Whether the annotation comes from a mapping file, and so replaces an annotation that declares the same name. */
    boolean isFromXml(Annotation annotation);

    /** The defaults of the unit. */
    Defaults defaults();

    /** The defaults for the tables and generators of one class: those of its mapping file, else of the unit. */
    Defaults defaults(Class<?> type);

    /** Takes back the default of delimited identifiers, for a database that was created without it. */
    void stopDelimitingIdentifiers();

    List<Listener> defaultListeners();

    /** The entity listeners that this very class names, in order. Use it in place of {@code EntityListeners}. */
    List<Listener> listeners(Class<?> type);

    default <A extends Annotation> @Nullable A get(AnnotatedElement element, Class<A> type) {
        for (Annotation annotation : annotations(element)) {
            if (type.isInstance(annotation)) {
                return type.cast(annotation);
            }
        }
        return null;
    }

    default <A extends Annotation> List<A> getAll(AnnotatedElement element, Class<A> type) {
        List<A> found = new ArrayList<>();
        for (Annotation annotation : annotations(element)) {
            if (type.isInstance(annotation)) {
                found.add(type.cast(annotation));
            }
        }
        return found;
    }

    default boolean has(AnnotatedElement element, Class<? extends Annotation> type) {
        return get(element, type) != null;
    }

    /** The metadata of a unit that has no mapping files. */
    static Metadata ofAnnotations(List<Class<?>> classes, List<Package> packages) {
        return new UnitMetadata(classes, packages);
    }

    /** The metadata of a unit with the given mapping files, by their root elements. */
    static Metadata of(
            List<Class<?>> classes, List<Package> packages, List<XmlElement> mappingFiles, ClassLoader loader) {
        UnitMetadata unit = new UnitMetadata(classes, packages);
        if (!mappingFiles.isEmpty()) {
            XmlOverlay.apply(unit, mappingFiles, loader);
        }
        return unit;
    }

    /**
     * What applies where a mapping is silent. An absent catalog or schema is empty.
     *
     * @param cascadePersist whether every association also cascades {@code PERSIST}
     */
    record Defaults(String catalog, String schema, boolean delimitedIdentifiers, boolean cascadePersist) {}

    /**
     * One use of an entity listener class.
     *
     * @param methodNames the methods that a mapping file names, by callback annotation
     * @param annotated whether the annotations of the class count for the other events
     */
    record Listener(Class<?> type, Map<Class<? extends Annotation>, String> methodNames, boolean annotated) {
        /** Whether a method of the listener, or of a superclass, is its callback for an event such as {@code PrePersist}. */
        public boolean handles(Method method, Class<? extends Annotation> event) {
            String name = methodNames.get(event);
            if (name != null) {
                return method.getName().equals(name) && method.getParameterCount() == 1 && !method.isBridge();
            }
            return annotated && method.isAnnotationPresent(event) && !method.isBridge();
        }
    }
}
