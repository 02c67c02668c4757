package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a filter. Thaw does not support it: the declaration lets an unused import compile, and a use stops start-up. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.PACKAGE})
@Repeatable(FilterDefs.class)
public @interface FilterDef {
    /** The name of the filter. */
    String name();

    /** The condition, in SQL. */
    String defaultCondition() default "";

    /** The parameters of the condition. */
    ParamDef[] parameters() default {};
}
