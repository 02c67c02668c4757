package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Sets the attribute to the current time whenever its row is inserted or updated. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface UpdateTimestamp {
    /** Thaw always takes the time from the JVM. */
    SourceType source() default SourceType.VM;
}
