package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names a custom type. Thaw does not support it: the declaration lets an unused import compile, and a use stops start-up. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.ANNOTATION_TYPE})
public @interface Type {
    /** The class of the type. */
    Class<?> value();

    /** Its parameters. */
    Parameter[] parameters() default {};
}
