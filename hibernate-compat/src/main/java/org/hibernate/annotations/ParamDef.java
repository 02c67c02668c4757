package org.hibernate.annotations;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A parameter of a {@link FilterDef}. */
@Retention(RetentionPolicy.RUNTIME)
@Target({})
public @interface ParamDef {
    /** The name. */
    String name();

    /** The type. */
    Class<?> type();
}
