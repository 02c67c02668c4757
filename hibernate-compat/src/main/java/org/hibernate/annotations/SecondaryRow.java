package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says whether the row of a secondary table exists when all its values are null. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE})
@Repeatable(SecondaryRows.class)
public @interface SecondaryRow {
    /** The secondary table, if there are several. */
    String table() default "";

    /** Whether such a row is left out. */
    boolean optional() default true;

    /** Thaw supports only true. */
    boolean owned() default true;
}
