package dev.thaw.internal.source;

import jakarta.persistence.JoinColumns;
import jakarta.persistence.MapKeyJoinColumns;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PrimaryKeyJoinColumns;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the annotations that stand in the code. */
final class DeclaredAnnotations {
    private DeclaredAnnotations() {}

    /** A new list, with the contents of the standard containers in their place. */
    static List<Annotation> of(AnnotatedElement element) {
        List<Annotation> found = new ArrayList<>();
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            Annotation[] contents = isStandard(annotation) ? contents(annotation) : null;
            if (contents == null || hasForeignKey(annotation)) {
                found.add(annotation);
            }
            if (contents != null) {
                Collections.addAll(found, contents);
            }
        }
        return found;
    }

    private static boolean hasForeignKey(Annotation container) {
        return container instanceof JoinColumns
                || container instanceof PrimaryKeyJoinColumns
                || container instanceof MapKeyJoinColumns;
    }

    static boolean isStandard(Annotation annotation) {
        return annotation.annotationType().getName().startsWith("jakarta.persistence.");
    }

    private static Annotation @Nullable [] contents(Annotation annotation) {
        // Every container's name is a plural, which spares most annotations the reflection.
        if (!annotation.annotationType().getName().endsWith("s")) {
            return null;
        }
        for (Method member : annotation.annotationType().getDeclaredMethods()) {
            if (member.getName().equals("value") && Annotation[].class.isAssignableFrom(member.getReturnType())) {
                return (Annotation[]) valueOf(annotation, member);
            }
        }
        return null;
    }

    static Object valueOf(Annotation annotation, Method member) {
        try {
            return member.invoke(annotation);
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException("Cannot read " + member.getName() + " of " + annotation, e);
        }
    }
}
