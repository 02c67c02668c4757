package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Adjusts the use of the discriminator column. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE})
public @interface DiscriminatorOptions {
    /** Whether inserts write the column. */
    boolean insert() default true;

    /** Whether queries of the root skip rows with unknown values. */
    boolean force() default false;
}
