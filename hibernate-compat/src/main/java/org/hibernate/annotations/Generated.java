package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.hibernate.generator.EventType;

/** Marks a column whose value the database makes, so that it is read back after writing. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface Generated {
    /** When the value is made. It must include INSERT. */
    EventType[] event() default {EventType.INSERT};
}
