package org.hibernate.annotations;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Replaces the DELETE of an entity. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.FIELD, ElementType.METHOD})
@Repeatable(SQLDeletes.class)
public @interface SQLDelete {
    /** The statement. Its parameters are the id and then the version, if there is one. */
    String sql();

    /** The secondary table that the statement is for. */
    String table() default "";

    /** Has no effect. */
    ResultCheckStyle check() default ResultCheckStyle.NONE;
}
