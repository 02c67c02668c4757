package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names the columns of an embedded value by a pattern. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface EmbeddedColumnNaming {
    /** The pattern, with %s for the name of the column; by default the attribute, an underscore and %s. */
    String value() default "";
}
