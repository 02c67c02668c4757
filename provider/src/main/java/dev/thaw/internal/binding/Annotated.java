package dev.thaw.internal.binding;

import dev.thaw.internal.binding.hibernate.HibernateAnnotations;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The effective annotations of one package, class, field or method. */
final class Annotated {
    static final Annotated NONE = new Annotated(List.of());

    private final List<Annotation> annotations;
    private final HibernateAnnotations hibernate;

    Annotated(List<Annotation> annotations) {
        this(annotations, HibernateAnnotations.among(annotations));
    }

    private Annotated(List<Annotation> annotations, HibernateAnnotations hibernate) {
        this.annotations = annotations;
        this.hibernate = hibernate;
    }

    /** These annotations, and behind them some others. */
    Annotated and(Annotated others) {
        List<Annotation> both = new ArrayList<>(annotations);
        both.addAll(others.annotations);
        return new Annotated(both, hibernate.and(others.hibernate));
    }

    List<Annotation> all() {
        return annotations;
    }

    HibernateAnnotations hibernate() {
        return hibernate;
    }

    <A extends Annotation> @Nullable A get(Class<A> type) {
        for (Annotation annotation : annotations) {
            if (type.isInstance(annotation)) {
                return type.cast(annotation);
            }
        }
        return null;
    }

    <A extends Annotation> List<A> getAll(Class<A> type) {
        List<A> found = new ArrayList<>();
        for (Annotation annotation : annotations) {
            if (type.isInstance(annotation)) {
                found.add(type.cast(annotation));
            }
        }
        return found;
    }

    boolean has(Class<? extends Annotation> type) {
        return get(type) != null;
    }
}
