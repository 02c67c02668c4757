package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Holds several {@link SecondaryRow} annotations. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE})
public @interface SecondaryRows {
    /** The annotations. */
    SecondaryRow[] value();
}
