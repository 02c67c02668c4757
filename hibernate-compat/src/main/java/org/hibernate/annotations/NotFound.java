package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a reference whose key may point at no row. It is eager, and gets no foreign key constraint. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface NotFound {
    /** What a missing row leads to. */
    NotFoundAction action() default NotFoundAction.EXCEPTION;
}
