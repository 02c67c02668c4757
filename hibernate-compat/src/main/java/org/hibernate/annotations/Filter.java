package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Applies a filter. Thaw does not support it: the declaration lets an unused import compile, and a use stops start-up. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
@Repeatable(Filters.class)
public @interface Filter {
    /** The name of the filter. */
    String name();

    /** The condition, in SQL. */
    String condition() default "";
}
