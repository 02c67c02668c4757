package dev.thaw.internal.binding;

import dev.thaw.internal.binding.hibernate.HibernateAnnotations;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.lang.annotation.Annotation;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What the four association annotations have in common.
 *
 * @param target {@code void} if the attribute's type decides
 */
record Association(
        Kind kind,
        Class<?> target,
        List<CascadeType> cascade,
        FetchType fetch,
        boolean optional,
        String mappedBy,
        boolean orphanRemoval) {
    enum Kind {
        MANY_TO_ONE,
        ONE_TO_ONE,
        ONE_TO_MANY,
        MANY_TO_MANY
    }

    static @Nullable Association of(Annotated annotations) {
        Association found = null;
        for (Annotation annotation : annotations.all()) {
            Association association = of(annotation);
            if (association != null) {
                if (found != null || annotations.has(ElementCollection.class)) {
                    throw new Fault("has more than one kind of association. Keep one.");
                }
                found = association;
            }
        }
        return found;
    }

    private static @Nullable Association of(Annotation annotation) {
        if (annotation instanceof ManyToOne a) {
            return new Association(
                    Kind.MANY_TO_ONE, a.targetEntity(), List.of(a.cascade()), a.fetch(), a.optional(), "", false);
        }
        if (annotation instanceof OneToOne a) {
            return new Association(
                    Kind.ONE_TO_ONE,
                    a.targetEntity(),
                    List.of(a.cascade()),
                    a.fetch(),
                    a.optional(),
                    a.mappedBy(),
                    a.orphanRemoval());
        }
        if (annotation instanceof OneToMany a) {
            return new Association(
                    Kind.ONE_TO_MANY,
                    a.targetEntity(),
                    List.of(a.cascade()),
                    a.fetch(),
                    true,
                    a.mappedBy(),
                    a.orphanRemoval());
        }
        if (annotation instanceof ManyToMany a) {
            return new Association(
                    Kind.MANY_TO_MANY, a.targetEntity(), List.of(a.cascade()), a.fetch(), true, a.mappedBy(), false);
        }
        return null;
    }

    boolean isPlural() {
        return kind == Kind.ONE_TO_MANY || kind == Kind.MANY_TO_MANY;
    }

    boolean isInverse() {
        return !mappedBy.isEmpty();
    }

    /** The target class, or null for a raw collection that names none. */
    @Nullable
    Class<?> target(GenericType declared) {
        if (target != void.class) {
            return target;
        }
        GenericType element =
                isPlural() ? declared.argument(declared.arguments().size() == 2 ? 1 : 0) : declared;
        return element == null ? null : element.raw();
    }

    boolean removesOrphans(HibernateAnnotations hibernate) {
        return orphanRemoval || hibernate.deletesOrphans();
    }

    Set<CascadeType> cascades(HibernateAnnotations hibernate, boolean persistByDefault) {
        Set<CascadeType> cascades = new TreeSet<>(cascade);
        cascades.addAll(hibernate.cascades());
        if (cascades.contains(CascadeType.ALL)) {
            Collections.addAll(cascades, CascadeType.values());
            cascades.remove(CascadeType.ALL);
        }
        if (removesOrphans(hibernate)) {
            cascades.add(CascadeType.REMOVE);
        }
        if (persistByDefault) {
            cascades.add(CascadeType.PERSIST);
        }
        return Collections.unmodifiableSet(
                cascades.isEmpty() ? EnumSet.noneOf(CascadeType.class) : EnumSet.copyOf(cascades));
    }
}
