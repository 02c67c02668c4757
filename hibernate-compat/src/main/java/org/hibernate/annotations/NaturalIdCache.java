package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Asks to cache lookups by natural id. It has no effect, since Thaw has no such lookup. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE})
public @interface NaturalIdCache {
    /** The cache region. */
    String region() default "";
}
