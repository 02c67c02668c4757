package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.hibernate.generator.EventType;

/** Sets the attribute to the current time. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD, ElementType.ANNOTATION_TYPE})
public @interface CurrentTimestamp {
    /** When the value is made. It must include INSERT. */
    EventType[] event() default {EventType.INSERT, EventType.UPDATE};

    /** Thaw always takes the time from the JVM. */
    SourceType source() default SourceType.DB;
}
