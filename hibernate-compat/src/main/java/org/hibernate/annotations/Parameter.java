package org.hibernate.annotations;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A parameter of a {@link GenericGenerator}. */
@Retention(RetentionPolicy.RUNTIME)
@Target({})
public @interface Parameter {
    /** The name, such as sequence_name. */
    String name();

    /** The value. */
    String value();
}
