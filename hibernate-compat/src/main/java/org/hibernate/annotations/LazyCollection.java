package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The former way to make a collection lazy or eager. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface LazyCollection {
    /** FALSE makes it eager. */
    LazyCollectionOption value() default LazyCollectionOption.TRUE;
}
