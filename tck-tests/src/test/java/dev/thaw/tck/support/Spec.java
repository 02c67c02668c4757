package dev.thaw.tck.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The section of Jakarta Persistence 3.2 that a test checks. On a class it covers the methods that name none. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Spec {
    /** Number and title, such as {@code "3.3.2 Persisting an Entity Instance"}. */
    String value();
}
