package dev.thaw.internal.binding.hibernate;

import jakarta.persistence.PersistenceException;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One annotation of Hibernate's. A member that this version of it lacks reads as empty. */
public final class HibernateAnnotation {
    static final String PACKAGE = "org.hibernate.annotations.";

    private final Annotation annotation;
    private final String name;
    private boolean honoured;
    private String refusal = "";

    HibernateAnnotation(Annotation annotation) {
        this.annotation = annotation;
        String full = annotation.annotationType().getName();
        this.name = full.startsWith(PACKAGE) ? full.substring(PACKAGE.length()) : full;
    }

    String name() {
        return name;
    }

    boolean isHonoured() {
        return honoured && refusal.isEmpty();
    }

    void honour() {
        honoured = true;
    }

    String refusal() {
        return refusal;
    }

    /** Puts the annotation on the list of unsupported ones, because of the given use of it. */
    public void refuse(String use) {
        refusal = use;
    }

    /** A text, a number or the name of an enum constant. */
    public String text(String member) {
        Object value = value(member);
        return value == null ? "" : value instanceof Enum<?> constant ? constant.name() : value.toString();
    }

    public boolean flag(String member) {
        return value(member) instanceof Boolean set && set;
    }

    public int number(String member) {
        return value(member) instanceof Integer number ? number : 0;
    }

    /** The class that a member names, or null if that is an interface, which is how Hibernate says "none". */
    public @Nullable Class<?> type(String member) {
        return value(member) instanceof Class<?> type && !type.isInterface() ? type : null;
    }

    List<String> constants(String member) {
        List<String> names = new ArrayList<>();
        if (value(member) instanceof Enum<?>[] constants) {
            for (Enum<?> constant : constants) {
                names.add(constant.name());
            }
        }
        return names;
    }

    List<HibernateAnnotation> nested(String member) {
        List<HibernateAnnotation> nested = new ArrayList<>();
        if (value(member) instanceof Annotation[] annotations) {
            for (Annotation each : annotations) {
                nested.add(new HibernateAnnotation(each));
            }
        }
        return nested;
    }

    private @Nullable Object value(String member) {
        try {
            return annotation.annotationType().getMethod(member).invoke(annotation);
        } catch (NoSuchMethodException absent) {
            return null;
        } catch (ReflectiveOperationException e) {
            throw new PersistenceException("Cannot read " + member + " of @" + name, e);
        }
    }
}
