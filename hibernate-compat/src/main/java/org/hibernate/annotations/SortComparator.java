package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Comparator;

/** Keeps a set or a map in the order of a comparator. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface SortComparator {
    /** The comparator, which needs a constructor without parameters. */
    Class<? extends Comparator<?>> value();
}
