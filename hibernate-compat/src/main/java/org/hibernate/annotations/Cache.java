package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes an entity cacheable. It has no effect on a collection. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
public @interface Cache {
    /** Thaw treats all but NONE alike. */
    CacheConcurrencyStrategy usage();

    /** The name of the JCache cache to use, if there is one. */
    String region() default "";

    /** Has no effect. */
    boolean includeLazy() default true;

    /** Has no effect. */
    String include() default "all";
}
