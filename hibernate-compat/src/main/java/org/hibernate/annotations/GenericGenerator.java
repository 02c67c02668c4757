package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares an id generator by the name of a strategy. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PACKAGE, ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
@Repeatable(GenericGenerators.class)
public @interface GenericGenerator {
    /** The name that {@code GeneratedValue} refers to. */
    String name();

    /** One of native, identity, sequence, enhanced-sequence, enhanced-table, uuid, uuid2, foreign, increment and assigned. */
    String strategy() default "native";

    /** The parameters of the strategy. */
    Parameter[] parameters() default {};
}
