package org.hibernate.annotations;

import jakarta.persistence.DiscriminatorType;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Tells the class of a row by an SQL expression in place of a column. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE})
public @interface DiscriminatorFormula {
    /** The expression. */
    String value();

    /** The type of its result. */
    DiscriminatorType discriminatorType() default DiscriminatorType.STRING;
}
