package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Generates a UUID, as a {@code UUID} or a {@code String}. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface UuidGenerator {
    /** The kind of UUID. */
    Style style() default Style.AUTO;

    /** The kinds of UUID. AUTO means RANDOM. */
    enum Style {
        AUTO,
        RANDOM,
        TIME,
        VERSION_6,
        VERSION_7
    }
}
